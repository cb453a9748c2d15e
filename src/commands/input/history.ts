// What has been typed: the keys of the current command, the recent ones, and the dribble file.
import { closeSync, openSync, rmSync, writeSync } from 'node:fs';
import {
  any,
  call,
  charsToText,
  charToText,
  cons,
  defcommand,
  defun,
  defvar,
  encodeUtf8,
  flag,
  isCharacter,
  isCons,
  isFixnum,
  isSet,
  isSymbol,
  type LispSymbol,
  Modifier,
  natnum,
  optional,
  RAW_BYTE_BASE,
  setValue,
  signal,
  str,
  string,
  sym,
  text,
  userError,
  type Value,
  valueOf,
  vector,
} from '../../lisp';
import { eventType, keyEvents } from '../keys/events';

export const inputKeyCount = defvar('num-input-keys', 0, 'How many key sequences have been read.');
export const typedEventCount = defvar('num-nonmacro-input-events', 0, 'How many events have come from the terminal.');
const inhibitRecording = defvar('inhibit--record-char', null, 'If non-nil, events are not recorded anywhere.');

export function increment(counter: LispSymbol): void {
  const count = valueOf(counter);
  setValue(counter, isFixnum(count) ? count + 1 : 1);
}

export const commandKeys = {
  /** Everything read since the current command's key sequence began. */
  events: [] as Value[],
  /** Where in `events` the latest key sequence starts. */
  sequenceStart: 0,
  /** The latest key sequence before translation. */
  raw: [] as Value[],
};

export function clearCommandKeys(): void {
  commandKeys.events = [];
  commandKeys.sequenceStart = 0;
}

const fitsInString = (event: Value): event is number =>
  isFixnum(event) && event >= 0 && (event & ~Modifier.Meta) < 0x80;

/** EVENTS as a string if they all fit in one, and else as a vector. */
export function packEvents(events: readonly Value[]): Value {
  if (!events.every(fitsInString)) return vector([...events]);
  return str(charsToText(events.map((event) => (event < 0x80 ? event : RAW_BYTE_BASE + 0x80 + (event & 0x7f)))));
}

const SMALLEST_HISTORY = 100;
let historyLimit = 300;
/** Events, and `(nil . COMMAND)` for each command. It is trimmed only now and then. */
let history: Value[] = [];
let dribbleFile: number | undefined;

function remember(entry: Value): void {
  if (history.push(entry) > 2 * historyLimit) history = history.slice(-historyLimit);
}

export const rememberCommand = (command: Value): void => remember(cons(null, command));

export const isRecordingInhibited = (): boolean => isSet(inhibitRecording);

export function rememberEvent(event: Value): void {
  remember(event);
  if (dribbleFile === undefined) return;
  const type = eventType(event);
  const written = isCharacter(type) ? charToText(type) : isSymbol(type) ? `<${type.name}>` : ` 0x${type!.toString(16)}`;
  writeSync(dribbleFile, encodeUtf8(written));
}

defun('this-command-keys', [], 'Return the key sequence that ran this command, and any events it has read.', () =>
  packEvents(commandKeys.events),
);

defun('this-command-keys-vector', [], "Like `this-command-keys', but always return a vector.", () =>
  vector([...commandKeys.events]),
);

defun('this-single-command-keys', [], 'Return the last key sequence read, as a vector.', () =>
  vector(commandKeys.events.slice(commandKeys.sequenceStart)),
);

defun('this-single-command-raw-keys', [], 'Return the events of the last key sequence, before translation.', () =>
  vector([...commandKeys.raw]),
);

defun('set--this-command-keys', [any], "Make `this-command-keys' return the events of KEYS.", (keys) => {
  clearCommandKeys();
  commandKeys.events.push(...keyEvents(keys));
});

defun(
  'clear-this-command-keys',
  [flag],
  "Empty `this-command-keys', and also `recent-keys' unless KEEP-RECORD.",
  (keepRecord) => {
    clearCommandKeys();
    if (!keepRecord) history = [];
  },
);

defun(
  'recent-keys',
  [flag],
  'Return a vector of the latest input events.\nWith INCLUDE-CMDS, each command run appears too, as (nil . COMMAND).',
  (includeCmds) =>
    vector(history.slice(-historyLimit).filter((entry) => includeCmds || !isCons(entry) || entry.car !== null)),
);

defcommand(
  'lossage-size',
  'NNumber of keystrokes to keep: ',
  [optional(natnum)],
  "Return how many entries `recent-keys' keeps, after setting that to ARG if it is given.",
  (arg) => {
    if (arg !== null && arg < SMALLEST_HISTORY) userError(`Value must be >= ${SMALLEST_HISTORY}`);
    return (historyLimit = arg ?? historyLimit);
  },
);

defcommand(
  'open-dribble-file',
  'FOpen dribble file: ',
  [(value: Value) => (value === null ? null : string(value))],
  'Write every event typed from now on to FILE, passwords included; nil stops it.',
  (file) => {
    if (dribbleFile !== undefined) closeSync(dribbleFile);
    dribbleFile = undefined;
    if (file === null) return;
    const name = text(call(sym('expand-file-name'), file));
    try {
      rmSync(name, { force: true });
      dribbleFile = openSync(name, 'wx', 0o600);
    } catch (failure) {
      signal('file-error', 'Opening dribble', (failure as Error).message, name);
    }
  },
);
