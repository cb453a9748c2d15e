// How the process ends: on request, by a signal, or when either thread crashes.
import { writeSync } from 'node:fs';
import type { Worker } from 'node:worker_threads';
import type { LispLink } from './lisp-link';
import { rescueTexts } from './rescue';

const FATAL_SIGNALS = ['SIGTERM', 'SIGHUP', 'SIGINT'] as const;
const USER_SIGNALS = ['SIGUSR1', 'SIGUSR2'] as const;
/** Lisp notices a signal at its next poll, unless it is stuck in a system call. */
const ACKNOWLEDGE_DEADLINE_MS = 10_000;
/** A script that is reading its standard input stays stuck, and has less to lose. */
const BATCH_ACKNOWLEDGE_DEADLINE_MS = 2000;
const SAVE_DEADLINE_MS = 60_000;
const CRASH_STATUS = 70;

const cleanups: (() => void)[] = [];
let pendingSignal: NodeJS.Signals | undefined;
let deadline: NodeJS.Timeout | undefined;

/** Has CLEANUP called once, however the process ends. */
export function atExit(cleanup: () => void): void {
  cleanups.push(cleanup);
}

function cleanUp(): void {
  for (const cleanup of cleanups.splice(0)) {
    try {
      cleanup();
    } catch {
      // The terminal may be gone already; the other cleanups still matter.
    }
  }
}

export function exit(status: number, complaint?: string): never {
  cleanUp();
  try {
    if (complaint) writeSync(2, `tsemacs: ${complaint}\n`);
  } finally {
    process.exit(status);
  }
}

/** Ends without the Lisp thread's help. `process.exit` would wait for a system call that it is blocked in. */
function dieOfSignal(): void {
  rescueTexts();
  cleanUp();
  process.removeAllListeners(pendingSignal);
  process.kill(process.pid, pendingSignal);
}

function setDeadline(milliseconds: number): void {
  clearTimeout(deadline);
  deadline = setTimeout(dieOfSignal, milliseconds);
}

export const acknowledgeSignal = (): void => setDeadline(SAVE_DEADLINE_MS);

/** Asks Lisp to save what it can and exit, because of the signal NAME. */
export function terminate(link: LispLink, name: NodeJS.Signals, patienceMs = ACKNOWLEDGE_DEADLINE_MS): void {
  if (pendingSignal) return;
  pendingSignal = name;
  setDeadline(patienceMs);
  link.post({ kind: 'signal', name });
}

export function superviseWorker(worker: Worker, link: LispLink, batch: boolean): void {
  for (const name of FATAL_SIGNALS) {
    process.on(name, () => terminate(link, name, batch ? BATCH_ACKNOWLEDGE_DEADLINE_MS : undefined));
  }
  for (const name of USER_SIGNALS) process.on(name, () => link.post({ kind: 'signal', name }));
  worker.on('error', (thrown: NodeJS.ErrnoException) => {
    // After any other crash, the Lisp thread has auto-saved by itself.
    if (thrown.code !== 'ERR_WORKER_OUT_OF_MEMORY') exit(CRASH_STATUS, `internal error: ${thrown.stack ?? thrown}`);
    exit(CRASH_STATUS, `out of memory${rescueTexts() > 0 ? '; M-x recover-file gets unsaved changes back' : ''}`);
  });
  worker.on('exit', (status) => exit(status));
  process.on('uncaughtException', (thrown) => {
    atExit(() => writeSync(2, `tsemacs: internal error: ${thrown.stack}\n`));
    terminate(link, 'SIGABRT');
  });
}
