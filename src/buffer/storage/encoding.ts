// The extended UTF-8 of multibyte buffers. Unicode is plain UTF-8; surrogates and characters past #x10FFFF
// follow the same pattern, in up to five bytes; a raw byte takes the overlong forms C0 xx and C1 xx.
import { isAscii, isUtf8 } from 'node:buffer';
import { charInText, charsToText, FIRST_RAW_BYTE, RAW_BYTE_BASE, unitsOfChar } from '../../lisp';

export const NEWLINE = 10;
/** Up to this size, a loop is quicker than a call into Node. */
export const SHORT_TEXT = 24;

export const isContinuationByte = (byte: number): boolean => (byte & 0xc0) === 0x80;

/** The size of the sequence whose first byte is LEAD. */
export const sizeOfSequence = (lead: number): number =>
  lead < 0x80 ? 1 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : lead < 0xf8 ? 4 : 5;

export function sizeOfChar(char: number): number {
  if (char < 0x800) return char < 0x80 ? 1 : 2;
  return char < 0x10000 ? 3 : char < 0x200000 ? 4 : char < FIRST_RAW_BYTE ? 5 : 2;
}

/** The character whose sequence starts at index AT of BYTES. */
export function decodeChar(bytes: Uint8Array, at: number): number {
  const lead = bytes[at];
  if (lead < 0x80) return lead;
  const second = bytes[at + 1] & 0x3f;
  if (lead < 0xe0) return (lead < 0xc2 ? FIRST_RAW_BYTE : 0) + (((lead & 0x1f) << 6) | second);
  const two = (second << 6) | (bytes[at + 2] & 0x3f);
  if (lead < 0xf0) return ((lead & 0x0f) << 12) | two;
  const three = (two << 6) | (bytes[at + 3] & 0x3f);
  return lead < 0xf8 ? ((lead & 0x07) << 18) | three : (three << 6) | (bytes[at + 4] & 0x3f);
}

/** Writes CHAR at index AT of BYTES, and returns the index after it. */
export function encodeChar(bytes: Uint8Array, at: number, char: number): number {
  if (char < 0x80) {
    bytes[at] = char;
    return at + 1;
  }
  const size = sizeOfChar(char);
  let bits = char >= FIRST_RAW_BYTE ? char - FIRST_RAW_BYTE : char;
  for (let index = size - 1; index > 0; index--, bits >>= 6) bytes[at + index] = 0x80 | (bits & 0x3f);
  bytes[at] = (0xff00 >> size) | bits;
  return at + size;
}

/** Whether TEXT is all Unicode. The built-in test, which TypeScript's library lacks, is instant on Latin-1. */
const isUnicode = (text: string): boolean => (text as string & { isWellFormed(): boolean }).isWellFormed();

/** Instant too on a string that V8 keeps as Latin-1. */
const BEYOND_LATIN_1 = /[^\0-\xff]/;
/** From this length on, it pays to measure a text exactly, and to try copying it as ASCII. */
const LONG_TEXT = 1024;

/** No fewer bytes than `encodeText` will write. */
export const sizeBoundOfText = (text: string): number =>
  text.length < LONG_TEXT ? text.length * 3 : Buffer.byteLength(text);

/** Writes TEXT at index AT of BYTES, and returns the index after it. */
export function encodeText(bytes: Buffer, at: number, text: string): number {
  if (text.length >= LONG_TEXT && !BEYOND_LATIN_1.test(text)) {
    // A plain copy and a vectorised check are several times quicker than V8's UTF-8 encoder.
    const end = at + bytes.write(text, at, 'latin1');
    if (isAscii(bytes.subarray(at, end))) return end;
  }
  if (text.length > SHORT_TEXT && isUnicode(text)) return at + bytes.write(text, at);
  let end = at;
  for (let unit = 0; unit < text.length;) {
    const char = charInText(text, unit);
    end = encodeChar(bytes, end, char);
    unit += unitsOfChar(char);
  }
  return end;
}

/** Writes the low byte of each character of TEXT, and returns the index after them. */
export function encodeTextAsBytes(bytes: Buffer, at: number, text: string, length: number): number {
  if (length > SHORT_TEXT && length === text.length) return at + bytes.write(text, at, 'latin1');
  for (let unit = 0, end = at; unit < text.length;) {
    const char = charInText(text, unit);
    bytes[end++] = char;
    unit += unitsOfChar(char);
  }
  return at + length;
}

/** The text of the ASCII bytes from START up to END. */
export function decodeAscii(bytes: Buffer, start: number, end: number): string {
  if (end - start > 8) return bytes.toString('latin1', start, end);
  let text = '';
  for (let at = start; at < end; at++) text += String.fromCharCode(bytes[at]);
  return text;
}

export function decodeText(bytes: Buffer, start: number, end: number): string {
  if (end - start > SHORT_TEXT) {
    const text = bytes.toString('utf8', start, end);
    if (!text.includes('\ufffd') || isUtf8(bytes.subarray(start, end))) return text;
  }
  const chars = end - start > SHORT_TEXT ? new Int32Array(end - start) : ([] as number[]);
  let count = 0;
  for (let at = start; at < end; at += sizeOfSequence(bytes[at])) chars[count++] = decodeChar(bytes, at);
  return charsToText(chars, 0, count);
}

/** The bytes of the multibyte text BYTES as a file or a unibyte buffer holds them: raw bytes take one byte. */
export function narrowRawBytes(bytes: Uint8Array): Uint8Array {
  const result = new Uint8Array(bytes.length);
  let size = 0;
  for (let at = 0; at < bytes.length; at++) {
    result[size++] = (bytes[at] & 0xfe) === 0xc0 ? decodeChar(bytes, at++) - RAW_BYTE_BASE : bytes[at];
  }
  return result.subarray(0, size);
}

const LOW_BITS = 0x01010101;
const sumOfBytes = (word: number): number => Math.imul(word, LOW_BITS) >>> 24;

/** How many of the four bytes of WORD start a character. */
export const charsInWord = (word: number): number => sumOfBytes((~(word >>> 7) | (word >>> 6)) & LOW_BITS);

export function hasNewline(word: number): boolean {
  const differing = word ^ 0x0a0a0a0a;
  return (((differing - LOW_BITS) | 0) & ~differing & 0x80808080) !== 0;
}

export function newlinesInWord(word: number): number {
  const differing = word ^ 0x0a0a0a0a;
  return sumOfBytes(~((((differing & 0x7f7f7f7f) + 0x7f7f7f7f) | differing) >>> 7) & LOW_BITS);
}
