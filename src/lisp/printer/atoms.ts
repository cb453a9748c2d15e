// The read syntax of symbols, strings, characters and bool-vectors.
import {
  type BoolVector,
  charToText,
  isRawByte,
  isSet,
  type LispString,
  type LispSymbol,
  MAX_UNICODE,
  SymbolFlag,
} from '../runtime';
import { escapeControls, escapeMultibyte, escapeNewlines, printGensym } from './options';

/* oxlint-disable no-control-regex */
const SYMBOL_DELIMITERS = /["\\';#(),`[\]\0- \u00a0]/g;
/** A name that would be read as a number, a character or a dot. */
const MISLEADING_NAME = /^(?:[?.]|[-+]?(?:\d+\.?\d*|\.\d+)(?:[eE](?:[-+]?\d+|\+INF|\+NaN))?$)/;
const PLAIN_NAME = /^[a-zA-Z:&*][-\w:*/<=>+]*$/;
const PLAIN_STRING = /^[ !#-[\]-~]*$/;
/* oxlint-enable no-control-regex */

export function symbolSyntax(symbol: LispSymbol): string {
  const { name } = symbol;
  const prefix = !(symbol.flags & SymbolFlag.Interned) && isSet(printGensym) ? '#:' : '';
  if (PLAIN_NAME.test(name)) return prefix + name;
  if (name === '') return prefix || '##';
  return prefix + (MISLEADING_NAME.test(name) ? '\\' : '') + name.replace(SYMBOL_DELIMITERS, '\\$&');
}

const isControl = (char: number): boolean => char < 0x20 || char === 0x7f;

/** BYTE as an escape, with all three digits only if NEXT would otherwise be read as one more. */
function octalEscape(byte: number, next: number): string {
  return `\\${byte.toString(8).padStart(next >= 0x30 && next <= 0x37 ? 3 : 1, '0')}`;
}

/** CHAR as it is written between double quotes. NEXT is the character after it, or 0. */
function escapeChar(char: number, next: number): string {
  if (char === 0x22 || char === 0x5c) return `\\${charToText(char)}`;
  if (isRawByte(char)) return octalEscape(char & 0xff, next);
  if (char >= 0x80 && isSet(escapeMultibyte)) {
    return `\\x${char.toString(16).padStart(4, '0')}${/[\da-f]/i.test(charToText(next)) ? '\\ ' : ''}`;
  }
  if (!isControl(char)) return charToText(char);
  if ((char === 0x0a || char === 0x0c) && isSet(escapeNewlines)) return char === 0x0a ? '\\n' : '\\f';
  return isSet(escapeControls) ? octalEscape(char, next) : charToText(char);
}

/** STRING in double quotes, without its properties. */
export function stringSyntax(string: LispString): string {
  if (PLAIN_STRING.test(string.text)) return `"${string.text}"`;
  let quoted = '"';
  let plainFrom = 0;
  for (let index = 0; index < string.length; index++) {
    const char = string.charAt(index);
    if (char >= 0x20 && char < 0x7f && char !== 0x22 && char !== 0x5c) continue;
    quoted +=
      string.textBetween(plainFrom, index) + escapeChar(char, index + 1 < string.length ? string.charAt(index + 1) : 0);
    plainFrom = index + 1;
  }
  return `${quoted}${string.textBetween(plainFrom, string.length)}"`;
}

export function boolVectorSyntax(vector: BoolVector, byteLimit: number): string {
  const bytes = vector.bytes.subarray(0, byteLimit);
  let quoted = '';
  bytes.forEach((byte, index) => {
    const next = bytes[index + 1] ?? 0;
    quoted += byte >= 0x80 ? octalEscape(byte, next) : escapeChar(byte, next);
  });
  return `#&${vector.length}"${quoted}${bytes.length < vector.bytes.length ? ' ...' : ''}"`;
}

const NAMED_CHARS: Record<string, string> = { '\b': 'b', '\t': 't', '\n': 'n', '\f': 'f', '\r': 'r', ' ': 's' };

/** CODE as `?C`, or null if it is no character that can be told at sight. */
export function characterSyntax(code: number, escape: boolean): string | null {
  if (code < 0 || code > MAX_UNICODE) return null;
  const char = String.fromCodePoint(code);
  if (char in NAMED_CHARS) return `?\\${NAMED_CHARS[char]}`;
  if (/[\p{M}\p{Z}\p{C}]/u.test(char)) return null;
  return escape && /[;"'\\(){}[\]]/.test(char) ? `?\\${char}` : `?${char}`;
}
