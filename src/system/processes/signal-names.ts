// Signals: their numbers, and the words by which sentinels are told of them.
import { constants } from 'node:os';
import { error, isFixnum, symbol, type Value } from '../../lisp';

export const SIGNALS = constants.signals;

const DESCRIPTIONS: Partial<Record<NodeJS.Signals, string>> = {
  SIGHUP: 'Hangup',
  SIGINT: 'Interrupt',
  SIGQUIT: 'Quit',
  SIGILL: 'Illegal instruction',
  SIGTRAP: 'Trace/breakpoint trap',
  SIGABRT: 'Aborted',
  SIGBUS: 'Bus error',
  SIGFPE: 'Floating point exception',
  SIGKILL: 'Killed',
  SIGUSR1: 'User defined signal 1',
  SIGSEGV: 'Segmentation fault',
  SIGUSR2: 'User defined signal 2',
  SIGPIPE: 'Broken pipe',
  SIGALRM: 'Alarm clock',
  SIGTERM: 'Terminated',
  SIGSTOP: 'Stopped (signal)',
  SIGTSTP: 'Stopped',
  SIGXCPU: 'CPU time limit exceeded',
  SIGXFSZ: 'File size limit exceeded',
  SIGSYS: 'Bad system call',
};

export function describeSignal(number: number): string {
  const entry = Object.entries(DESCRIPTIONS).find(([name]) => SIGNALS[name as NodeJS.Signals] === number);
  return entry?.[1] ?? `Unknown signal ${number}`;
}

/** A number, or a symbol such as `SIGINT` or `int`. */
export function signalNumber(value: Value): number {
  if (isFixnum(value)) return value;
  const { name } = symbol(value);
  const fullName = `SIG${name.toUpperCase().replace(/^SIG/, '')}` as NodeJS.Signals;
  return SIGNALS[fullName] ?? error(`Undefined signal name ${name}`);
}

/** Sends signal NUMBER to PID, which is a process group if negative. Returns whether it could. */
export function sendSignal(pid: number, number: number): boolean {
  try {
    return process.kill(pid, number);
  } catch {
    return false;
  }
}
