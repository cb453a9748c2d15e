// Reading key sequences written as "C-x 4 f".
import {
  any,
  charsToText,
  defun,
  error,
  isFixnum,
  isString,
  Modifier,
  str,
  sym,
  text,
  textToChars,
  type Value,
  vector,
} from '../../lisp';
import { DELETE, ESCAPE, prefixBit } from './events';

const NAMED_CHARACTERS = new Map([
  ['NUL', 0],
  ['TAB', 9],
  ['LFD', 10],
  ['RET', 13],
  ['ESC', ESCAPE],
  ['SPC', 32],
  ['DEL', DELETE],
]);

/** The character that a word like RET stands for. */
export const namedCharacter = (name: string): number | undefined => NAMED_CHARACTERS.get(name);

// A name in angle brackets may hold spaces.
const WORD = /<[^ <>\t\n\f][^>\t\n\f]*>|[^ \t\n\f]+/g;
const BRACKETED = /^((?:[ACHMsS]-)*)<(.+)>$/s;
const ENDS_IN_NAMED_CHARACTER = /\b(?:NUL|RET|LFD|ESC|SPC|DEL)$/;
const HAS_CONTROL_CODE = /^[@-_a-z]$/;

/** The events of WORD, which is characters or the name of one, after any modifier prefixes. */
function characterEvents(word: string): Value[] {
  let modifiers = 0;
  let keys = word;
  for (let bit; keys.length > 2 && keys[1] === '-' && (bit = prefixBit(keys.slice(0, 2))); keys = keys.slice(2)) {
    modifiers |= bit;
  }
  if (keys.length === 2 && keys[0] === '^') {
    modifiers |= Modifier.Control;
    keys = keys[1];
  }
  if (modifiers & Modifier.Control && HAS_CONTROL_CODE.test(keys)) {
    return [(modifiers & ~Modifier.Control) | (keys.charCodeAt(0) & 31)];
  }
  if (keys.length === 1) return [modifiers | textToChars(keys)[0]];
  const single = /^\\[0-7]+$/.test(keys) ? parseInt(keys.slice(1), 8) : namedCharacter(keys);
  const chars = single === undefined ? [...textToChars(keys)] : [single];
  if (chars.length > 1 && modifiers !== 0 && !(modifiers === Modifier.Meta && /^-?\d+$/.test(keys))) {
    error(`${word.slice(0, -keys.length)} must prefix a single character, not ${keys}`);
  }
  return chars.map((char) => char | modifiers);
}

function wordEvents(word: string): Value[] {
  if (!word.endsWith('>')) return characterEvents(word);
  const command = /^<<(.+)>>$/.exec(word);
  if (command) return [Modifier.Meta | 'x'.charCodeAt(0), ...textToChars(command[1]), 13];
  const bracketed = BRACKETED.exec(word);
  if (!bracketed) return characterEvents(word);
  const name = bracketed[1] + bracketed[2];
  return ENDS_IN_NAMED_CHARACTER.test(name) ? characterEvents(name) : [sym(name)];
}

export function parseKeys(keys: string): Value[] {
  const events: Value[] = [];
  const hasComment = keys.includes(';;') || keys.includes('REM');
  const code = hasComment ? keys.replace(/(?<![^ \t\n\f])(?:;;|REM(?![^ \t\n\f])).*/g, '') : keys;
  for (const word of code.match(WORD) ?? []) {
    const repeated = word.includes('*') ? /^(\d+)\*(.+)$/s.exec(word) : null;
    const once = wordEvents(repeated ? repeated[2] : word);
    for (let count = repeated ? Number(repeated[1]) : 1; count > 0; count--)
      for (const event of once) events.push(event);
  }
  return events;
}

const VALID_KEY =
  /^(?:A-)?(?:C-)?(?:H-)?(?:M-)?(?:S-)?(?:s-)?(?:[^\0- \x7f]|<(?![ACHMSs]-)[-\w]+>|NUL|RET|TAB|LFD|ESC|SPC|DEL)$/u;

export const isValidKeyText = (keys: string): boolean => keys.split(' ').every((key) => VALID_KEY.test(key));

defun('key-parse', [text], "Return the vector of events that KEYS, in the notation of `kbd', stands for.", (keys) =>
  vector(parseKeys(keys)),
);

defun(
  'kbd',
  [text],
  'Return the key sequence written as KEYS, such as "C-x 4 f" or "M-<left>".\n' +
    'It is a string if every event is an ASCII character, and otherwise a vector.',
  (keys) => {
    const events = parseKeys(keys);
    const isAscii = events.every((event) => isFixnum(event) && event <= DELETE);
    return isAscii ? str(charsToText(events as number[])) : vector(events);
  },
);

defun(
  'key-valid-p',
  [any],
  "Return t if KEYS is a key sequence in the strict notation of `keymap-set'.\n" +
    'Keys are one space apart. Each is a character, a <name>, or one of NUL, RET, TAB,\n' +
    'LFD, ESC, SPC and DEL, after modifiers in the order A- C- H- M- S- s-.',
  (keys) => isString(keys) && isValidKeyText(keys.text),
);
