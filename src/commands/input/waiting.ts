// Waiting for input: the screen is kept up to date, timers run, and a pause echoes keys and auto-saves.
import { redisplay } from '../../display';
import {
  bool,
  call,
  defun,
  defvar,
  error,
  fixnum,
  flag,
  isFixnum,
  isNumber,
  isSet,
  noninteractive,
  poll,
  real,
  recordUnwind,
  standardStreams,
  sym,
  textToChars,
  valueOf,
  withBindingLevel,
} from '../../lisp';
import { inputSource } from '../input-source';
import { executingMacro } from '../variables';
import { echoKeys, msBeforeEchoing } from './echo';
import { typedEventCount } from './history';
import { isInputPending, setAsideIdleInput, typeAhead } from './queue';

const autoSaveInterval = defvar(
  'auto-save-interval',
  300,
  'How many input events there are between auto-saves; 0 for no limit.',
);
const autoSaveTimeout = defvar(
  'auto-save-timeout',
  30,
  'The seconds of idleness that cause an auto-save; 0 or nil for never.',
);
const autoSaveQuietly = defvar('auto-save-no-message', null, 'Non-nil to auto-save without saying so.');
const SMALLEST_AUTO_SAVE_INTERVAL = 20;

let eventCountAtAutoSave = 0;

const eventsSinceAutoSave = (): number => fixnum(valueOf(typedEventCount)) - eventCountAtAutoSave;

function autoSave(): void {
  eventCountAtAutoSave = fixnum(valueOf(typedEventCount));
  call(sym('do-auto-save'), bool(isSet(autoSaveQuietly)));
}

function msBeforeAutoSave(): number {
  const [interval, timeout] = [valueOf(autoSaveInterval), valueOf(autoSaveTimeout)];
  const count = eventsSinceAutoSave();
  if (isFixnum(interval) && interval > 0 && count > Math.max(interval, SMALLEST_AUTO_SAVE_INTERVAL)) return 0;
  return count > 0 && isNumber(timeout) && real(timeout) > 0 ? real(timeout) * 1000 : Infinity;
}

/** Without a terminal, keys are the characters of the standard input, unless a timer may yet supply some. */
function waitInBatch(): void {
  if (isSet(sym('timer-list'))) return inputSource.wait(Infinity);
  typeAhead(textToChars(`${standardStreams.readLine() ?? error('Error reading from stdin')}\n`));
}

/** Waits until TAKE gives something, and returns that; or undefined at DEADLINE, by `performance.now`. */
export function waitFor<T>(take: () => T | undefined, deadline: number, redisplays = true): T | undefined {
  if (deadline === Infinity) return withBindingLevel(() => waitForUser(take));
  for (;;) {
    pause(deadline, redisplays);
    const taken = take();
    if (taken !== undefined || performance.now() >= deadline) return taken;
  }
}

/** Sleeps until something happens, or at most until DEADLINE. */
function pause(deadline: number, redisplays: boolean): void {
  if (redisplays && !isSet(noninteractive)) redisplay();
  if (!isInputPending()) inputSource.wait(Math.max(deadline - performance.now(), 0));
}

/** A wait without a deadline is idleness, during which keys are echoed and buffers are auto-saved. */
function waitForUser<T>(take: () => T | undefined): T {
  let echoTime = performance.now() + msBeforeEchoing();
  let autoSaveTime = performance.now() + msBeforeAutoSave();
  inputSource.setIdle(true);
  recordUnwind(() => inputSource.setIdle(false));
  for (;;) {
    if (isSet(noninteractive)) waitInBatch();
    else pause(Math.min(echoTime, autoSaveTime), true);
    const taken = take();
    if (taken !== undefined) return taken;
    if (performance.now() >= echoTime) {
      echoTime = Infinity;
      if (msBeforeEchoing() !== Infinity) echoKeys(true);
    }
    if (performance.now() >= autoSaveTime) {
      autoSaveTime = Infinity;
      autoSave();
    }
  }
}

/** Lisp's `sit-for`. */
export function sitFor(seconds: number, redisplays = true): boolean {
  if (isSet(noninteractive)) {
    call(sym('sleep-for'), 0, Math.round(seconds * 1000));
    return true;
  }
  if (isInputPending() || (isSet(executingMacro) && seconds > 0)) return false;
  const hasArrived = (): true | undefined => (setAsideIdleInput(), isInputPending() || undefined);
  const arrived = waitFor(hasArrived, performance.now() + seconds * 1000, redisplays);
  poll();
  return !arrived;
}

defun(
  'sit-for',
  [real, flag],
  'Redisplay, then wait for SECONDS or until there is input.\n' +
    'Return t if the whole time passed.  With NODISP, do not redisplay.',
  (seconds, nodisp) => sitFor(seconds, !nodisp),
);
