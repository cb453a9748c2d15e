// Characters, and how they are held in JavaScript strings ("text" throughout the source).
//
//   Unicode scalar values        as themselves, in UTF-16
//   raw bytes #x80..#xFF         one lone surrogate, U+DC80..U+DCFF
//   surrogates, > #x10FFFF       three lone surrogates: DC00+high, DD00+middle, DE00+low byte
//
// No lone high surrogate ever appears, so texts can be joined and compared as they are.

export const MAX_CHAR = 0x3fffff;
export const MAX_UNICODE = 0x10ffff;
/** Raw byte B (128 to 255) is the character `RAW_BYTE_BASE + B`. */
export const RAW_BYTE_BASE = 0x3fff00;
export const FIRST_RAW_BYTE = RAW_BYTE_BASE + 0x80;

/** The modifier bits of a character event. */
export const enum Modifier {
  Alt = 1 << 22,
  Super = 1 << 23,
  Hyper = 1 << 24,
  Shift = 1 << 25,
  Control = 1 << 26,
  Meta = 1 << 27,
  All = 0x3f << 22,
}

export const isCharacter = (value: unknown): value is number =>
  typeof value === 'number' && value >= 0 && value <= MAX_CHAR;
export const isRawByte = (char: number): boolean => char >= FIRST_RAW_BYTE;

/** The character that BYTE of a unibyte string or buffer stands for in multibyte text. */
export const byteToChar = (byte: number): number => (byte < 0x80 ? byte : RAW_BYTE_BASE + byte);

export function charToText(char: number): string {
  if (char < 0xd800) return String.fromCharCode(char);
  if (char >= FIRST_RAW_BYTE) return String.fromCharCode(0xdc00 + (char & 0xff));
  if (char > 0xdfff && char <= MAX_UNICODE) return String.fromCodePoint(char);
  return String.fromCharCode(0xdc00 + (char >> 16), 0xdd00 + ((char >> 8) & 0xff), 0xde00 + (char & 0xff));
}

/** The character that starts at UTF-16 offset AT of TEXT. */
export function charInText(text: string, at: number): number {
  const unit = text.charCodeAt(at);
  if (unit < 0xd800 || unit > 0xdfff) return unit;
  if (unit < 0xdc00) return text.codePointAt(at)!;
  if (unit >= 0xdc80) return RAW_BYTE_BASE + (unit & 0xff);
  return ((unit & 0x3f) << 16) | ((text.charCodeAt(at + 1) & 0xff) << 8) | (text.charCodeAt(at + 2) & 0xff);
}

/** How many UTF-16 units CHAR takes in text. */
export function unitsOfChar(char: number): number {
  if (char < 0xd800 || char >= FIRST_RAW_BYTE) return 1;
  if (char <= 0xdfff || char > MAX_UNICODE) return 3;
  return char > 0xffff ? 2 : 1;
}

const MULTI_UNIT = /[\ud800-\udc7f]/;

export function countChars(text: string): number {
  if (!MULTI_UNIT.test(text)) return text.length;
  let count = 0;
  for (let at = 0; at < text.length; at += unitsOfChar(charInText(text, at))) count++;
  return count;
}

export function textToChars(text: string): Int32Array {
  const chars = new Int32Array(countChars(text));
  for (let at = 0, index = 0; at < text.length; at += unitsOfChar(chars[index++])) {
    chars[index] = charInText(text, at);
  }
  return chars;
}

const CHUNK_UNITS = 4096;

export function charsToText(chars: ArrayLike<number>, start = 0, end = chars.length): string {
  let text = '';
  const units: number[] = [];
  for (let index = start; index < end; index++) {
    const char = chars[index];
    if (char < 0xd800) units.push(char);
    else {
      const encoded = charToText(char);
      for (let at = 0; at < encoded.length; at++) units.push(encoded.charCodeAt(at));
    }
    if (units.length >= CHUNK_UNITS) {
      text += String.fromCharCode(...units);
      units.length = 0;
    }
  }
  return text + String.fromCharCode(...units);
}
