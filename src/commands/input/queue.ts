// Events that are waiting to be read: those that Lisp has put back, and those from the terminal.
import { selectedFrame } from '../../frames';
import {
  cons,
  defun,
  defvar,
  flag,
  isCons,
  isSet,
  LispString,
  type LispSymbol,
  list,
  setValue,
  sym,
  toList,
  type Value,
  valueOf,
} from '../../lisp';
import { inputSource, type TerminalInput } from '../input-source';
import { definingMacro } from '../variables';
import { finishRecording } from './macro-recorder';
import { mouseEvent, trackMouse } from './mouse';

export const unreadEvents = defvar(
  'unread-command-events',
  null,
  'A list of events to be read before any other input.\n' +
    "An element (t . EVENT) counts towards `this-command-keys'; (no-record . EVENT) is not recorded.",
);
export const unreadAfterInputMethod = defvar(
  'unread-post-input-method-events',
  null,
  'A list of events that an input method has produced, which are read first of all.',
);
export const unreadForInputMethod = defvar(
  'unread-input-method-events',
  null,
  "A list of events to be read after `unread-command-events'.",
);

/** Inputs that come before those of the source. */
let setAside: TerminalInput[] = [];

export function popEvent(variable: LispSymbol): Value | undefined {
  const events = valueOf(variable);
  if (!isCons(events)) return undefined;
  setValue(variable, events.cdr);
  return events.car;
}

export function pushBack(event: Value): void {
  setValue(unreadEvents, cons(event, valueOf(unreadEvents)));
}

export function typeAhead(chars: Iterable<number>): void {
  for (const char of chars) setAside.push({ kind: 'char', char });
}

function toEvent(input: TerminalInput): Value | undefined {
  switch (input.kind) {
    case 'char':
      return input.char;
    case 'paste':
      return list(sym('xterm-paste'), new LispString(input.text, true));
    case 'focus':
      return toList([sym(input.focused ? 'focus-in' : 'focus-out'), selectedFrame]);
    case 'mouse':
      return mouseEvent(input);
  }
}

/** The next event from the terminal, without waiting. */
export function nextTerminalEvent(): Value | undefined {
  for (let input; (input = setAside.shift() ?? inputSource.next());) {
    const event = toEvent(input);
    if (event !== undefined) return event;
  }
  return undefined;
}

/** Changes of focus and idle mouse movement should not interrupt anything. */
const isDeliberate = (input: TerminalInput): boolean =>
  input.kind === 'mouse' ? input.action !== 'move' || isSet(trackMouse) : input.kind !== 'focus';

const hasTerminalInput = (): boolean => setAside.some(isDeliberate) || inputSource.hasInput(isDeliberate);

/** Keeps for later the inputs that are not deliberate, so that they do not end a wait. */
export function setAsideIdleInput(): void {
  for (let input; !hasTerminalInput() && (input = inputSource.next());) setAside.push(input);
}

export const hasUnreadEvents = (): boolean =>
  isCons(valueOf(unreadEvents)) || isCons(valueOf(unreadAfterInputMethod)) || isCons(valueOf(unreadForInputMethod));

export const isInputPending = (): boolean => hasUnreadEvents() || hasTerminalInput();

defun(
  'input-pending-p',
  [flag],
  'Return t if input is waiting to be read.\nWith CHECK-TIMERS, run the timers that are due first.',
  (checkTimers) => {
    if (checkTimers && !isInputPending()) inputSource.wait(0);
    return isInputPending();
  },
);

defun('discard-input', [], 'Drop all input that is waiting, and end any keyboard macro being recorded.', () => {
  if (isSet(definingMacro)) finishRecording();
  setValue(unreadEvents, null);
  setAside = [];
  inputSource.discardInput();
});
