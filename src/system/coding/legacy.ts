// Code pages and East Asian encodings, through iconv-lite. It guesses where it has no answer, so a byte
// sequence and a character count as a pair only if each converts back to the other.
import type * as Iconv from 'iconv-lite';
import { decodeChar, decodeText, encodeChar, encodeText, sizeBoundOfText, sizeOfSequence } from '../../buffer';
import { isRawByte, MAX_UNICODE, RAW_BYTE_BASE } from '../../lisp';
import { type Codec, SPACE, viewOf } from './codec';

const NONE = -1;
const LONGEST_SEQUENCE = 4;
const HIGH_BITS = 0x80808080;

/** Pairs of characters and codes. A code is a sequence of bytes read as one big-endian number. */
export interface CodeTable {
  /** The length of the sequence that starts with the bytes LEAD and NEXT. */
  lengthOf(lead: number, next: number): number;
  /** The character of CODE, or -1. */
  charOf(code: number): number;
  /** The code of CHAR, or -1. */
  codeOf(char: number): number;
}

/** The first LIMIT characters, each as one byte. */
export function identityTable(limit: number): CodeTable {
  const same = (value: number): number => (value < limit ? value : NONE);
  return { lengthOf: () => 1, charOf: same, codeOf: same };
}

const sizeOfCode = (code: number): number => (code < 0x100 ? 1 : code < 0x10000 ? 2 : code < 0x1000000 ? 3 : 4);

const isLead = (byte: number): boolean => byte >= 0x81 && byte <= 0xfe;
const pairLength = (lead: number): number => (isLead(lead) ? 2 : 1);
const shiftJisLength = (lead: number): number => (lead >= 0xa0 && lead <= 0xdf ? 1 : pairLength(lead));

const SEQUENCE_LENGTHS: Record<string, CodeTable['lengthOf']> = {
  shiftjis: shiftJisLength,
  eucjp: (lead) => (lead === 0x8f ? 3 : pairLength(lead)),
  gb18030: (lead, next) => (isLead(lead) && next >= 0x30 && next <= 0x39 ? 4 : pairLength(lead)),
  cp936: pairLength,
  gbk: pairLength,
  cp949: pairLength,
  cp950: pairLength,
  big5hkscs: pairLength,
};

function memoize(compute: (key: number) => number): (key: number) => number {
  const small = new Float64Array(0x10000).fill(NaN);
  const large = new Map<number, number>();
  return (key) => {
    if (key < small.length) return Number.isNaN(small[key]) ? (small[key] = compute(key)) : small[key];
    if (!large.has(key)) large.set(key, compute(key));
    return large.get(key)!;
  };
}

const tables = new Map<string, CodeTable>();

/** The verified pairs of iconv-lite's ENCODING. */
export function iconvTable(encoding: string): CodeTable {
  let table = tables.get(encoding);
  if (table) return table;
  const iconv = require('iconv-lite') as typeof Iconv;
  const decodeOne = (code: number): number => {
    const bytes = Buffer.alloc(sizeOfCode(code));
    bytes.writeUIntBE(code, 0, bytes.length);
    const chars = [...iconv.decode(bytes, encoding, { stripBOM: false })];
    return chars.length === 1 && !/[\ufffd\p{Surrogate}]/u.test(chars[0]) ? chars[0].codePointAt(0)! : NONE;
  };
  const encodeOne = (char: number): number => {
    const bytes = iconv.encode(String.fromCodePoint(char), encoding);
    return bytes.length > 0 && bytes.length <= LONGEST_SEQUENCE ? bytes.readUIntBE(0, bytes.length) : NONE;
  };
  table = {
    lengthOf: SEQUENCE_LENGTHS[encoding] ?? ((): number => 1),
    charOf: memoize((code) => {
      const char = decodeOne(code);
      return char >= 0x80 && encodeOne(char) === code ? char : NONE;
    }),
    codeOf: memoize((char) => {
      const code = char > MAX_UNICODE ? NONE : encodeOne(char);
      return code >= 0x80 && decodeOne(code) === char ? code : NONE;
    }),
  };
  tables.set(encoding, table);
  return table;
}

/** The character that TABLE gives for the LENGTH bytes at AT, or -1. */
function charAt(table: CodeTable, bytes: Buffer, at: number, length: number): number {
  return at + length > bytes.length ? NONE : table.charOf(length === 1 ? bytes[at] : bytes.readUIntBE(at, length));
}

function decodeByTable(table: CodeTable, bytes: Buffer): Buffer {
  const result = Buffer.allocUnsafe(bytes.length * 3);
  const [from, to] = [viewOf(bytes), viewOf(result)];
  let size = 0;
  for (let at = 0; at < bytes.length;) {
    for (let word; at + 4 < bytes.length && ((word = from.getInt32(at, true)) & HIGH_BITS) === 0; at += 4, size += 4) {
      to.setInt32(size, word, true);
    }
    const lead = bytes[at];
    const length = lead < 0x80 ? 1 : table.lengthOf(lead, bytes[at + 1]);
    const char = lead < 0x80 ? lead : charAt(table, bytes, at, length);
    size = encodeChar(result, size, char === NONE ? RAW_BYTE_BASE + lead : char);
    at += char === NONE ? 1 : length;
  }
  return result.subarray(0, size);
}

function encodeByTable(table: CodeTable, bytes: Uint8Array, substitute: number): Buffer {
  const result = Buffer.allocUnsafe(bytes.length * 2);
  const [from, to] = [viewOf(bytes), viewOf(result)];
  let size = 0;
  for (let at = 0; at < bytes.length; at += sizeOfSequence(bytes[at])) {
    for (let word; at + 4 < bytes.length && ((word = from.getInt32(at, true)) & HIGH_BITS) === 0; at += 4, size += 4) {
      to.setInt32(size, word, true);
    }
    const char = decodeChar(bytes, at);
    const code = char < 0x80 || isRawByte(char) ? char & 0xff : table.codeOf(char);
    if (code < 0x100) result[size++] = code === NONE ? substitute : code;
    else size = result.writeUIntBE(code, size, sizeOfCode(code));
  }
  return result.subarray(0, size);
}

/** A codec that is ASCII for bytes under 128, and follows TABLE for the rest. */
export function tableCodec(table: CodeTable, substitute = SPACE): Codec {
  return {
    completeLength(bytes) {
      // No byte under the digits is ever part of a longer sequence, so the scan can start after one.
      let at = bytes.findLastIndex((byte) => byte < 0x30) + 1;
      while (at < bytes.length) {
        const length = table.lengthOf(bytes[at], bytes[at + 1]);
        if (at + length > bytes.length) break;
        at += length > 1 && charAt(table, bytes, at, length) !== NONE ? length : 1;
      }
      return at;
    },
    decode(bytes) {
      const decoded = decodeByTable(table, bytes);
      return decodeText(decoded, 0, decoded.length);
    },
    encode(text) {
      const bytes = Buffer.allocUnsafe(sizeBoundOfText(text));
      return encodeByTable(table, bytes.subarray(0, encodeText(bytes, 0, text)), substitute);
    },
    canEncode: (char) => char < 0x80 || isRawByte(char) || table.codeOf(char) !== NONE,
    direct: {
      decode: (bytes) => decodeByTable(table, bytes),
      encode: (bytes) => encodeByTable(table, bytes, substitute),
    },
  };
}
