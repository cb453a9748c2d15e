// The poll that running code reaches every so often: quitting, the depth limit and memory headroom.
import { isFixnum, type Value } from '../values/objects';
import { t } from '../values/symbol';
import { bind, withBindingLevel } from './bindings';
import { signal, wrongType } from './errors';
import { throwTo } from './handlers';
import { checkHeadroom } from './memory';
import { DEPTH_CAPACITY, frameArguments, frameCallees, state } from './state';
import { defvar, observe, setValue } from './variables';

export const quitFlag = defvar('quit-flag', null, 'Non-nil when a quit has been asked for and has not happened yet.');
export const inhibitQuit = defvar('inhibit-quit', null, "While non-nil, a quit is put off and `quit-flag' stays set.");
export const throwOnInput = defvar(
  'throw-on-input',
  null,
  "If non-nil, a tag that is thrown to when input arrives.\nThe `while-no-input' macro binds it.",
);
const maxDepth = defvar('max-lisp-eval-depth', 1600, 'How deeply Lisp calls may nest before an error is signalled.', {
  check: (value) => (isFixnum(value) ? value : wrongType('integerp', value)),
});

/** The fuel that is kept out of the tank while every call has to take the slow path. */
let reserve = 0;

const pollSoon = (): void => void (state.fuel = reserve = 0);
observe(quitFlag, pollSoon);
observe(maxDepth, pollSoon);

const NO_ARGUMENTS: readonly Value[] = [];
const FULL_TANK = 1000;
const SMALLEST_DEPTH_LIMIT = 100;
/** Extra depth for the handlers and the debugger that run on top of an overflow. */
const OVERFLOW_ALLOWANCE = 200;
const MEMORY_CHECK_INTERVAL_MS = 20;
/** The heap cannot fill this soon after the start. */
const FIRST_MEMORY_CHECK_MS = 300;

const pollListeners = new Set<() => void>();
let nextMemoryCheck = Date.now() + FIRST_MEMORY_CHECK_MS;
let everyCallRequests = 0;

/**
 * Calls LISTENER at every poll, which may be thousands of times a second. The host sets `quit-flag`
 * from one. Returns a function that removes it.
 */
export function onPoll(listener: () => void): () => void {
  pollListeners.add(listener);
  return () => void pollListeners.delete(listener);
}

/** While any request is on, every call polls, and so compiled frames record their arguments. */
export function requestPollAtEveryCall(on: boolean): void {
  everyCallRequests += on ? 1 : -1;
  pollSoon();
}

export const isPollingAtEveryCall = (): boolean => everyCallRequests > 0;

/** Call this in any loop that can run long. COST is the work done since the last call, in loop turns. */
export function pollQuit(cost = 1): void {
  if ((state.fuel -= cost) < 0) refuel();
}

/** Called when the fuel has run out. While that happens at every call, a reserve says when to really poll. */
export function refuel(): void {
  reserve += state.fuel;
  if (reserve < 0) poll();
  else state.fuel = 0;
}

/** Polls at once: use it after a wait or a long native call. */
export function poll(): void {
  const limit = Math.min(Math.max(maxDepth.value as number, SMALLEST_DEPTH_LIMIT), DEPTH_CAPACITY);
  if (state.depth > limit) overflow(limit);
  const fuel = Math.min(FULL_TANK, limit - state.depth);
  state.fuel = everyCallRequests > 0 ? 0 : fuel;
  reserve = fuel - state.fuel;
  // Keep room for as many frames as the fuel allows, so that pushing one never has to grow the arrays.
  while (frameArguments.length <= state.depth + fuel + 1) {
    frameCallees.push(null);
    frameArguments.push(NO_ARGUMENTS);
  }
  for (const listener of pollListeners) listener();
  if (quitFlag.value !== null) quitUnlessInhibited();
  if (Date.now() < nextMemoryCheck) return;
  nextMemoryCheck = Date.now() + MEMORY_CHECK_INTERVAL_MS;
  checkHeadroom();
}

function overflow(limit: number): never {
  return withBindingLevel(() => {
    bind(maxDepth, limit + OVERFLOW_ALLOWANCE);
    return signal('excessive-lisp-nesting', state.depth);
  });
}

function quitUnlessInhibited(): void {
  if (inhibitQuit.value !== null) return pollSoon();
  const reason = quitFlag.value;
  setValue(quitFlag, null);
  if (reason === throwOnInput.value) throwTo(reason as Value, t);
  signal('quit');
}

/** Records a call of CALLEE for backtraces. The caller restores `state.depth` to the result afterwards. */
export function pushFrame(callee: Value, args: readonly Value[]): number {
  const depth = state.depth++;
  frameCallees[depth] = callee;
  frameArguments[depth] = args;
  if (--state.fuel < 0) refuel();
  return depth;
}
