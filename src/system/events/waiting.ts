// Waiting: the only time at which timers, filters and sentinels run.
import type { InputSource, TerminalInput } from '../../commands';
import { defun, fixnum, inhibitQuit, optional, poll, real, t, withBinding } from '../../lisp';
import { releaseSavedBuffers } from '../session/rescue';
import { exitIfSignalled } from '../session/signals';
import { flushStandardOutput } from '../session/standard-streams';
import { receiveHostEvents, sleepUntilPost } from './host-link';
import { hasJobs, runJobs } from './jobs';
import { keyboard, QUIT_GRACE_MS } from './keyboard';
import { millisecondsToNextTimer, runDueTimers, setIdle } from './timers';

let isReadingInput = false;

function sleep(timeoutMs: number): void {
  exitIfSignalled();
  flushStandardOutput();
  sleepUntilPost(timeoutMs);
  exitIfSignalled();
}

/** Sleeps until the host posts, or for TIMEOUT_MS. No Lisp runs, but the user can quit. */
export function sleepInterruptibly(timeoutMs: number): void {
  sleep(keyboard.hasQuit ? Math.min(timeoutMs, QUIT_GRACE_MS) : timeoutMs);
  poll();
}

export interface WaitOptions {
  /** Runs only the jobs of this owner. */
  readonly only?: object | null;
  readonly runsTimers?: boolean;
}

/** Runs timers and jobs until IS_DONE, or for TIMEOUT_MS; at least those that are ready. Returns IS_DONE's answer. */
export function waitUntil(isDone: () => boolean, timeoutMs: number, options: WaitOptions = {}): boolean {
  const { only = null, runsTimers = true } = options;
  const deadline = performance.now() + timeoutMs;
  for (;;) {
    isReadingInput = false;
    poll();
    if (runsTimers) runDueTimers();
    runJobs(only, () => keyboard.hasQuit);
    if (isDone()) return true;
    const leftMs = deadline - performance.now();
    if (leftMs <= 0) return false;
    if (!hasJobs(only)) sleepInterruptibly(Math.min(leftMs, runsTimers ? millisecondsToNextTimer() : Infinity));
  }
}

function hasInput(test?: (input: TerminalInput) => boolean): boolean {
  receiveHostEvents();
  return test ? keyboard.some(test) : keyboard.hasInput;
}

function runWhatIsReady(): boolean {
  isReadingInput = true;
  const ranTimers = runDueTimers();
  const ranJobs = runJobs(null, hasInput);
  isReadingInput = false;
  keyboard.requeueQuit();
  return ranTimers || ranJobs;
}

export const systemInputSource: InputSource = {
  next: () => (hasInput() ? keyboard.take() : undefined),
  hasInput,
  setIdle,

  discardInput(): void {
    receiveHostEvents();
    keyboard.discard();
  },

  wait(timeoutMs: number): void {
    if (!hasInput()) keyboard.noteReading();
    if (withBinding(inhibitQuit, t, runWhatIsReady) || keyboard.hasInput || hasJobs()) return;
    releaseSavedBuffers();
    sleep(Math.min(timeoutMs, millisecondsToNextTimer()));
    keyboard.noteReading();
  },
};

defun(
  'sleep-for',
  [real, optional(fixnum)],
  `Wait for SECONDS, plus MILLISECONDS, without redisplaying.
Timers and process filters run meanwhile. Input does not end the wait; see \`sit-for'.`,
  (seconds, milliseconds) => {
    const timeoutMs = seconds * 1000 + (milliseconds ?? 0);
    if (timeoutMs > 0) waitUntil(() => false, timeoutMs);
  },
);

defun(
  'waiting-for-user-input-p',
  [],
  'Return non-nil if the running filter, sentinel or timer was called during a wait for input.',
  () => isReadingInput,
);
