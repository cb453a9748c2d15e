// Backslash escapes in character and string literals.
import { call, charToText, error, isFixnum, MAX_UNICODE, Modifier, signal, str, sym, t } from '../runtime';
import { type CharSource, END_OF_INPUT } from './sources';

const SIMPLE_ESCAPES: Record<string, number> = { a: 7, b: 8, d: 127, e: 27, f: 12, n: 10, r: 13, t: 9, v: 11 };
const MODIFIER_ESCAPES: Record<string, Modifier> = {
  A: Modifier.Alt,
  s: Modifier.Super,
  H: Modifier.Hyper,
  S: Modifier.Shift,
  M: Modifier.Meta,
};
const BACKSLASH = 92;
const HYPHEN = 45;
const SPACE = 32;
const LARGEST_EVENT = 0xfffffff;

/** Set in an escape's result when it was written as a byte, which in a string is a raw byte if above 127. */
export const WRITTEN_AS_BYTE = 1 << 28;

export function requireChar(source: CharSource): number {
  const char = source.next();
  return char === END_OF_INPUT ? signal('end-of-file') : char;
}

/** Reads what follows a backslash, and returns the character with its modifier bits. */
export function readEscape(source: CharSource, inString: boolean): number {
  const char = requireChar(source);
  const letter = charToText(char);
  if (letter in SIMPLE_ESCAPES) return SIMPLE_ESCAPES[letter];
  if (letter === '^') return withControl(readModified(source));
  if (letter === 's' && (inString || !skipHyphen(source))) return SPACE;
  if (letter === 'C' || letter in MODIFIER_ESCAPES) {
    if (letter !== 's' && !skipHyphen(source)) error(`Invalid escape character syntax: \\${letter} needs a hyphen`);
    const base = readModified(source);
    return letter === 'C' ? withControl(base) : base | MODIFIER_ESCAPES[letter];
  }
  if (letter >= '0' && letter <= '7') {
    source.unread(char);
    const { value } = readDigits(source, 8, 3);
    return value < 0x100 ? value | WRITTEN_AS_BYTE : value;
  }
  if (letter === 'x') {
    const { value, count } = readDigits(source, 16, Infinity);
    if (count === 0) error('Invalid escape character syntax: \\x needs a hex digit');
    if (value > LARGEST_EVENT) error(`Hex character out of range: \\x${value.toString(16)}`);
    return count < 3 ? value | WRITTEN_AS_BYTE : value;
  }
  if (letter === 'u' || letter === 'U') return readCodePoint(source, letter === 'u' ? 4 : 8);
  return letter === 'N' ? readNamedChar(source) : char;
}

function skipHyphen(source: CharSource): boolean {
  const char = source.next();
  if (char !== HYPHEN && char !== END_OF_INPUT) source.unread(char);
  return char === HYPHEN;
}

function readModified(source: CharSource): number {
  const char = requireChar(source);
  return char === BACKSLASH ? readEscape(source, false) & ~WRITTEN_AS_BYTE : char;
}

function withControl(event: number): number {
  const base = event & ~Modifier.All;
  if (base === 63) return 127 | (event & Modifier.All);
  const hasControlCode = (base >= 64 && base <= 95) || (base >= 97 && base <= 122);
  return hasControlCode ? event & ~0x60 : event | Modifier.Control;
}

function readDigits(source: CharSource, radix: number, most: number): { value: number; count: number } {
  let value = 0;
  let count = 0;
  for (; count < most; count++) {
    const char = source.next();
    if (char === END_OF_INPUT) break;
    const digit = parseInt(charToText(char), radix);
    if (Number.isNaN(digit)) {
      source.unread(char);
      break;
    }
    value = value * radix + digit;
  }
  return { value, count };
}

function readCodePoint(source: CharSource, digits: number): number {
  const { value, count } = readDigits(source, 16, digits);
  if (count < digits) error(`A Unicode escape needs ${digits} hex digits`);
  return value > MAX_UNICODE ? error(`Non-Unicode character: 0x${value.toString(16)}`) : value;
}

function readNamedChar(source: CharSource): number {
  if (charToText(requireChar(source)) !== '{') signal('invalid-read-syntax', 'Expected opening brace after \\N');
  let written = '';
  for (let part = charToText(requireChar(source)); part !== '}'; part = charToText(requireChar(source)))
    written += part;
  const name = written.replace(/\s+/g, ' ');
  const char = /^U\+[\da-f]+$/i.test(name) ? parseInt(name.slice(2), 16) : call(sym('char-from-name'), str(name), t);
  const isScalar = isFixnum(char) && char <= MAX_UNICODE && (char < 0xd800 || char > 0xdfff);
  return isScalar ? char : signal('invalid-read-syntax', `\\N{${name}}`);
}
