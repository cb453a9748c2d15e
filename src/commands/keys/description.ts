// Writing key sequences as "C-x 4 f".
import {
  any,
  character,
  charToText,
  defun,
  defvar,
  error,
  flag,
  isCons,
  isFixnum,
  isList,
  isString,
  isSymbol,
  MAX_CHAR,
  Modifier,
  optional,
  str,
  toArray,
  type Value,
  valueOf,
} from '../../lisp';
import { DELETE, describedEvent, ESCAPE, eventType, isMetaCharacter, keyEvents, modifierPrefix } from './events';

export const metaPrefixChar = defvar(
  'meta-prefix-char',
  ESCAPE,
  'The character that, typed before another, stands for the meta modifier.',
);

const TAB = 9;
const CHARACTER_NAMES = new Map([
  [TAB, 'TAB'],
  [13, 'RET'],
  [ESCAPE, 'ESC'],
  [32, 'SPC'],
  [DELETE, 'DEL'],
]);

function describeCharacter(event: number): string {
  const char = event & MAX_CHAR;
  const modifiers = event & Modifier.All;
  // M-TAB switches windows on most desktops, so it goes by its other name.
  const name = char === TAB && modifiers & Modifier.Meta ? undefined : CHARACTER_NAMES.get(char);
  if (name !== undefined || char > 32) return modifierPrefix(modifiers) + (name ?? charToText(char));
  return modifierPrefix(modifiers | Modifier.Control) + charToText(char + 64).toLowerCase();
}

export function describeEvent(event: Value, noAngles = false): string {
  if (isCons(event) && isFixnum(event.car) && isFixnum(event.cdr)) {
    return `${describeCharacter(event.car)}..${describeCharacter(event.cdr)}`;
  }
  const type = eventType(describedEvent(event));
  if (isFixnum(type)) return describeCharacter(type);
  if (isString(type)) return type.text;
  if (type !== null && !isSymbol(type)) error('KEY must be an integer, cons, symbol, or string');
  const name = type?.name ?? 'nil';
  return noAngles ? name : name.replace(/^((?:[ACHMSs]-(?=..))*)(.*)$/s, '$1<$2>');
}

/** EVENTS in words. An ESC before a character is shown as that character's meta modifier. */
export function describeKeys(events: readonly Value[]): string {
  const escape = valueOf(metaPrefixChar);
  const words: string[] = [];
  for (let index = 0; index < events.length; index++) {
    const next = events[index + 1];
    const joinsNext = events[index] === escape && isFixnum(next) && next !== escape && !isMetaCharacter(next);
    words.push(
      joinsNext ? describeCharacter((events[++index] as number) | Modifier.Meta) : describeEvent(events[index]),
    );
  }
  return words.join(' ');
}

const eventsOf = (keys: Value): readonly Value[] => (isList(keys) ? toArray(keys) : keyEvents(keys));

defun(
  'key-description',
  [any, optional(any)],
  'Return the key sequence KEYS in words, such as "C-x C-f", after the keys of PREFIX.',
  (keys, prefix) => str(describeKeys([...eventsOf(prefix), ...eventsOf(keys)])),
);

defun(
  'single-key-description',
  [any, flag],
  'Return the event KEY in words.\nWith NO-ANGLES, put no <> around the name of a function key.',
  (key, noAngles) => str(describeEvent(key, noAngles)),
);

defun(
  'text-char-description',
  [character],
  'Return CHARACTER as text shows it, with a caret for a control character.',
  (char) => str(char < 32 || char === DELETE ? `^${charToText(char ^ 64)}` : charToText(char)),
);
