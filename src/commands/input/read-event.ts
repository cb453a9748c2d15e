// Reading one event, from wherever the next one is.
import { clearEchoArea, showInEchoArea } from '../../display';
import { selectedFrame } from '../../frames';
import {
  any,
  bind,
  call,
  defineError,
  defun,
  defvar,
  error,
  flag,
  inhibitQuit,
  isCharacter,
  isCharTable,
  isCons,
  isFixnum,
  isSet,
  isString,
  isSymbol,
  type LispString,
  list,
  MAX_CHAR,
  Modifier,
  noninteractive,
  optional,
  quitFlag,
  real,
  setValue,
  signal,
  string,
  sym,
  t,
  type Value,
  valueOf,
  vector,
  withBindingLevel,
} from '../../lisp';
import { asKeymap, keymapMarker } from '../keymaps/keymap';
import { lookUpEvent } from '../keymaps/lookup';
import { DELETE, withControl } from '../keys/events';
import { helpForm, inhibitInteraction, lastEventFrame, lastInputEvent } from '../variables';
import { echoKeys, isHelpEvent, keyEcho, stopEchoing, stopEchoingIfReplaced } from './echo';
import { commandKeys, increment, isRecordingInhibited, rememberEvent, typedEventCount } from './history';
import { isMacroExhausted, nextMacroEvent, recordInMacro } from './macro-recorder';
import {
  nextTerminalEvent,
  popEvent,
  pushBack,
  unreadAfterInputMethod,
  unreadEvents,
  unreadForInputMethod,
} from './queue';
import { waitFor } from './waiting';

const translateTable = defvar(
  'keyboard-translate-table',
  null,
  'A char-table or string that replaces each character as it is typed, or nil.',
);
const specialEventMap = defvar(
  'special-event-map',
  list(keymapMarker),
  'A keymap of events whose commands run as soon as they are read, without disturbing other input.',
);
const inputMethodFunction = defvar(
  'input-method-function',
  sym('list'),
  'If non-nil, a function that turns a printing character into the list of events to use instead.',
);
const extraModifiers = defvar(
  'extra-keyboard-modifiers',
  0,
  'A character whose modifiers are added to all that are typed.',
);
sym('keyboard-translate-table').put(sym('char-table-extra-slots'), 0);
defineError('inhibited-interaction', 'User interaction while inhibited');

export const QUIT_CHAR = 7;
/** What reading gives when a keyboard macro has run out and there is no user to ask. */
const END_OF_MACRO = -1;
const noRecord = sym('no-record');

export interface EventRequest {
  /** When to give up, by `performance.now`. */
  readonly deadline?: number;
  /** Whether `C-g` is an event like any other, rather than a quit. */
  readonly takesQuitChar?: boolean;
  readonly usesInputMethod?: boolean;
}

const enum Origin {
  Terminal,
  Macro,
  /** Put back by Lisp, and so perhaps already among the command's keys. */
  Unread,
}

interface Arrival {
  readonly event: Value;
  readonly origin: Origin;
  readonly skipsInputMethod?: boolean;
}

/** Grows with each event read, so that a caller can tell whether some code has asked the user anything. */
export let eventsRead = 0;
let lastRecorded: Value | undefined;

function record(event: Value): void {
  lastRecorded = event;
  if (isRecordingInhibited()) return;
  rememberEvent(event);
  recordInMacro(event);
}

function takeUnread(): Arrival | undefined {
  const produced = popEvent(unreadAfterInputMethod);
  if (produced !== undefined) return { event: produced, origin: Origin.Unread, skipsInputMethod: true };
  const entry = popEvent(unreadEvents) ?? popEvent(unreadForInputMethod);
  if (entry === undefined) return undefined;
  const mark = isCons(entry) && (entry.car === t || entry.car === noRecord) ? entry.car : null;
  const event = mark && isCons(entry) ? entry.cdr : entry;
  // An event that was read and put straight back is on record already.
  if (event === lastRecorded) lastRecorded = undefined;
  else if (mark !== noRecord) {
    record(event);
    lastRecorded = undefined;
  }
  return { event, origin: mark === t ? Origin.Macro : Origin.Unread };
}

function translateTyped(char: number): Value {
  const [table, extra] = [valueOf(translateTable), valueOf(extraModifiers)];
  if (isFixnum(extra) && extra !== 0) {
    const holdsControl = (extra & Modifier.Control) !== 0 || (extra & MAX_CHAR) < 32;
    return (holdsControl ? withControl(char) : char) | (extra & Modifier.All & ~Modifier.Control);
  }
  if (isString(table)) return char < table.length ? table.elementAt(char) : char;
  return (isCharTable(table) && isCharacter(char) ? table.get(char) : null) ?? char;
}

function runIfSpecial(event: Value): boolean {
  const map = asKeymap(valueOf(specialEventMap));
  const command = map && lookUpEvent(map, event);
  if (command === null) return false;
  setValue(lastInputEvent, event);
  call(sym('command-execute'), command, null, vector([event]), t);
  return true;
}

function takeArrival(): Arrival | undefined {
  for (;;) {
    const unread = takeUnread();
    if (unread && isCons(unread.event) && runIfSpecial(unread.event)) continue;
    if (unread) return unread;
    const replayed = nextMacroEvent();
    if (replayed !== undefined) return { event: replayed, origin: Origin.Macro };
    const typed = nextTerminalEvent();
    if (typed === undefined) return undefined;
    if (!runIfSpecial(typed))
      return { event: isFixnum(typed) ? translateTyped(typed) : typed, origin: Origin.Terminal };
  }
}

function acceptTyped(event: Value, request: EventRequest): void {
  increment(typedEventCount);
  setValue(lastEventFrame, selectedFrame.focus ?? selectedFrame);
  record(event);
  stopEchoingIfReplaced();
  clearEchoArea();
  if (event !== QUIT_CHAR) return;
  setValue(quitFlag, null);
  if (!request.takesQuitChar && !isSet(inhibitQuit)) signal('quit');
}

/** Gives a printing character to the input method, and returns whether it took it. */
function feedInputMethod(event: Value): boolean {
  const method = valueOf(inputMethodFunction);
  if (method === null || method === sym('list') || !isCharacter(event) || event < 32 || event === DELETE) return false;
  const saved = { ...commandKeys, events: [...commandKeys.events] };
  const events = withBindingLevel(() => {
    bind(inputMethodFunction, null);
    return call(method, event);
  });
  Object.assign(commandKeys, saved);
  setValue(unreadAfterInputMethod, call(sym('append'), events, valueOf(unreadAfterInputMethod)));
  return true;
}

/** The next event, or undefined if the deadline comes first. */
export function readEvent(request: EventRequest): Value | undefined {
  const { deadline = Infinity } = request;
  for (;;) {
    let arrival = takeArrival();
    if (!arrival) {
      if (isMacroExhausted() && isSet(noninteractive)) return END_OF_MACRO;
      if (keyEcho.isOn && deadline === Infinity) echoKeys(true);
      arrival = waitFor(takeArrival, deadline);
      if (!arrival) return undefined;
    }
    const { event, origin } = arrival;
    if (origin === Origin.Terminal) acceptTyped(event, request);
    if (request.usesInputMethod && !arrival.skipsInputMethod && feedInputMethod(event)) continue;
    if (deadline === Infinity && (origin !== Origin.Unread || commandKeys.events.length === 0)) {
      commandKeys.events.push(event);
    }
    eventsRead++;
    setValue(lastInputEvent, event);
    if (!isSet(helpForm) || !isHelpEvent(event)) return event;
    call(sym('keyboard--show-help-form'));
  }
}

export function checkInteractionAllowed(): void {
  if (isSet(inhibitInteraction)) signal('inhibited-interaction');
}

/** Reads events until CONVERT makes something of one. */
function readAccepted(
  prompt: LispString | null,
  usesInputMethod: boolean,
  seconds: number | null,
  convert: (event: Value) => Value,
): Value {
  checkInteractionAllowed();
  if (prompt) {
    stopEchoing();
    if (!isSet(noninteractive)) showInEchoArea(prompt);
  }
  const deadline = seconds === null ? Infinity : performance.now() + seconds * 1000;
  for (;;) {
    const event = readEvent({ deadline, usesInputMethod });
    if (event === undefined) return null;
    const accepted = convert(event);
    if (accepted !== null) return accepted;
  }
}

/** EVENT with the shift and control modifiers folded into the character, where ASCII has a code for that. */
function resolveModifiers(event: number): number {
  if (event < 0) return event;
  const char = event & MAX_CHAR;
  const isLetter = (char | 32) >= 97 && (char | 32) <= 122;
  const unshifted = event & Modifier.Shift && isLetter ? event & ~Modifier.Shift & ~32 : event;
  if (!(event & Modifier.Control)) return unshifted;
  const modifiers = unshifted & Modifier.All & ~Modifier.Control;
  if (char === 63) return DELETE | modifiers;
  return isLetter || char === 32 || (char >= 64 && char <= 95) ? (char & 31) | modifiers : unshifted;
}

function characterOf(event: Value): Value {
  const char = isSymbol(event) ? event.get(sym('ascii-character')) : event;
  return isFixnum(char) ? resolveModifiers(char) : null;
}

function rejectEvent(event: Value): never {
  pushBack(event);
  return error('Non-character input-event');
}

const READING_PARAMETERS = [optional(string), flag, optional(real)] as const;

defun(
  'read-event',
  READING_PARAMETERS,
  'Read one event and return it, showing PROMPT meanwhile.\n' +
    'With INHERIT-INPUT-METHOD, use the input method.  Return nil if SECONDS pass first.',
  (prompt, inheritInputMethod, seconds) => readAccepted(prompt, inheritInputMethod, seconds, (event) => event),
);

defun(
  'read-char',
  READING_PARAMETERS,
  "Read one character; any other event is an error.\nPROMPT, INHERIT-INPUT-METHOD and SECONDS are as for `read-event'.",
  (prompt, inheritInputMethod, seconds) =>
    readAccepted(prompt, inheritInputMethod, seconds, (event) => characterOf(event) ?? rejectEvent(event)),
);

defun(
  'read-char-exclusive',
  READING_PARAMETERS,
  "Read one character, skipping other events.\nPROMPT, INHERIT-INPUT-METHOD and SECONDS are as for `read-event'.",
  (prompt, inheritInputMethod, seconds) => readAccepted(prompt, inheritInputMethod, seconds, characterOf),
);

defun(
  'char-resolve-modifiers',
  [any],
  'Return CHAR with its shift and control modifiers folded into the code where possible.',
  (char) => characterOf(char) ?? signal('wrong-type-argument', sym('fixnump'), char),
);
