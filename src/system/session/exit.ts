// Leaving the editor: on request, by a signal, or after a crash.
import { constants } from 'node:os';
import {
  any,
  bind,
  call,
  conditionCase,
  defcommand,
  defvar,
  flag,
  forEachHookFunction,
  inhibitQuit,
  isFbound,
  isFixnum,
  optional,
  runHook,
  sym,
  t,
  type Value,
} from '../../lisp';
import { setup, tellHost } from '../events/host-link';
import { exitProcess, flushStandardOutput } from './standard-streams';

const killEmacsHook = defvar(
  'kill-emacs-hook',
  null,
  `Functions that \`kill-emacs' calls before the editor exits.
The terminal may be gone, so they should ask nothing: see \`kill-emacs-query-functions'.`,
);

const cleanups: (() => void)[] = [];
let isExiting = false;

/** Has CLEANUP called just before the process ends, after `kill-emacs-hook'. */
export function beforeExit(cleanup: () => void): void {
  cleanups.push(cleanup);
}

/** Runs STEP; nothing that goes wrong in it may keep the editor from exiting. */
function attempt(step: () => unknown): null {
  conditionCase(t, step, () => null);
  return null;
}

/** Auto-saves the modified buffers that have an auto-save file. */
export function rescueBuffers(): void {
  const doAutoSave = sym('do-auto-save');
  bind(inhibitQuit, t);
  if (isFbound(doAutoSave)) attempt(() => call(doAutoSave, t));
}

function finish(status: number): never {
  for (const cleanup of cleanups.splice(0)) attempt(cleanup);
  flushStandardOutput();
  return exitProcess(status);
}

function runExitHook(): void {
  if (isExiting) return;
  isExiting = true;
  forEachHookFunction(killEmacsHook, (hookFunction) => attempt(() => call(hookFunction)));
}

/** Exits with STATUS, as `kill-emacs' does. */
export function killEmacs(status: number): never {
  // In batch, an error in the hook is the script's failure; a user must be able to leave regardless.
  if (setup.batch && !isExiting) {
    isExiting = true;
    runHook(killEmacsHook);
  }
  runExitHook();
  if (!setup.batch) rescueBuffers();
  return finish(status);
}

export function exitOnSignal(name: NodeJS.Signals): never {
  tellHost('acknowledgeSignal');
  rescueBuffers();
  runExitHook();
  return finish(constants.signals[name]);
}

const statusOf = (arg: Value): number => (isFixnum(arg) ? arg & 0xff : 0);

defcommand(
  'kill-emacs',
  'P',
  [optional(any), flag],
  `Run \`kill-emacs-hook' and exit, without offering to save anything.
An integer ARG is the exit status. RESTART is not supported, and is ignored.`,
  (arg, _restart) => killEmacs(statusOf(arg)),
);
