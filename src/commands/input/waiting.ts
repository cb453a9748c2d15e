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
  standardStreams,
  sym,
  textToChars,
  valueOf,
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
  const isOpenEnded = deadline === Infinity;
  const start = performance.now();
  let echoTime = isOpenEnded ? start + msBeforeEchoing() : Infinity;
  let autoSaveTime = isOpenEnded ? start + msBeforeAutoSave() : Infinity;
  if (isOpenEnded) inputSource.setIdle(true);
  for (;;) {
    if (redisplays && !isSet(noninteractive)) redisplay();
    const timeout = Math.max(Math.min(deadline, echoTime, autoSaveTime) - performance.now(), 0);
    if (isOpenEnded && isSet(noninteractive)) waitInBatch();
    else if (!isInputPending()) inputSource.wait(timeout);
    const taken = take();
    const now = performance.now();
    if (taken !== undefined || now >= deadline) {
      if (isOpenEnded) inputSource.setIdle(false);
      return taken;
    }
    if (now >= echoTime) {
      echoTime = Infinity;
      if (msBeforeEchoing() !== Infinity) echoKeys(true);
    }
    if (now >= autoSaveTime) {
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
