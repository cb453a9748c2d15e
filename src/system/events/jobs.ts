// Work that events from outside leave for the next time Lisp waits: filters, sentinels, file notifications.
import { saveCurrentBuffer } from '../../buffer';
import {
  bind,
  call,
  conditionCase,
  inhibitQuit,
  list,
  str,
  sym,
  t,
  valueIn,
  currentScope,
  withBindingLevel,
} from '../../lisp';
import { preservingMatchData } from '../../search';

interface Job {
  /** Jobs with one owner run in order. */
  readonly owner: object | null;
  readonly run: () => void;
}

const deactivateMark = sym('deactivate-mark');
const jobs: Job[] = [];

export function addJob(owner: object | null, run: () => void): void {
  jobs.push({ owner, run });
}

/** The index of the next job, or of ONLY's next if that is given; -1 if there is none. */
const nextJob = (only: object | null): number => jobs.findIndex((job) => only === null || job.owner === only);

export const hasJobs = (only: object | null = null): boolean => nextJob(only) >= 0;

/** Runs the jobs that are waiting now, or those of ONLY, until SHOULD_YIELD. Returns whether any ran. */
export function runJobs(only: object | null, shouldYield: () => boolean): boolean {
  let hasRun = false;
  // A job may wait, and so run later jobs itself.
  for (let left = jobs.length, index; left > 0 && (index = nextJob(only)) >= 0; left--) {
    jobs.splice(index, 1)[0].run();
    hasRun = true;
    if (shouldYield()) break;
  }
  return hasRun;
}

/** Runs BODY so that the code that is waiting does not notice, and `C-g` does not stop it. */
export function runInBackground(body: () => unknown): void {
  withBindingLevel(() => {
    saveCurrentBuffer();
    bind(inhibitQuit, t);
    bind(deactivateMark, valueIn(deactivateMark, currentScope));
    preservingMatchData(body);
  });
}

/** Like `runInBackground`, but an error only gives a message that names the CONTEXT. */
export function runCallback(context: string, body: () => unknown): void {
  runInBackground(() =>
    conditionCase(list(sym('debug'), sym('error')), body, (failure) =>
      call(sym('message'), str('error in %s: %s'), str(context), call(sym('error-message-string'), failure)),
    ),
  );
}
