// A codec converts between bytes and text, apart from line ends and signatures.
// Every codec is lossless: bytes that it cannot decode become raw bytes, which encode as themselves.
import { charsToText, decodeUtf8, encodeUtf8, FIRST_RAW_BYTE, RAW_BYTE_BASE, unibyteString } from '../../lisp';

export interface Codec {
  /** How many of BYTES can be decoded without knowing what follows them. */
  completeLength(bytes: Buffer): number;
  decode(bytes: Buffer): string;
  /** Characters that fail `canEncode` become a substitute, which is usually a space. */
  encode(text: string): Buffer;
  canEncode(char: number): boolean;
  /** Converts to and from the bytes of a multibyte buffer with no string between. Bytes under 128 are ASCII. */
  readonly direct?: { decode(bytes: Buffer): Buffer; encode(bytes: Uint8Array): Buffer };
}

export const SPACE = 0x20;

export const asBuffer = (bytes: Uint8Array): Buffer => Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);

export const viewOf = (bytes: Uint8Array): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

/** Bytes stay bytes. Other characters are written as the editor holds them. */
export const rawCodec: Codec = {
  completeLength: (bytes) => bytes.length,
  decode: (bytes) => unibyteString(bytes).text,
  encode: encodeUtf8,
  canEncode: () => true,
};

const trailingCount = (lead: number): number => (lead < 0xe0 ? 1 : lead < 0xf0 ? 2 : lead < 0xf8 ? 3 : 4);
const SMALLEST_CHAR_BY_TRAILING = [0, 0x80, 0x800, 0x10000, 0x200000];

function completeUtf8Length(bytes: Buffer): number {
  for (let at = bytes.length - 1; at >= Math.max(0, bytes.length - 4) && bytes[at] >= 0x80; at--) {
    if (bytes[at] >= 0xc0) return at + trailingCount(bytes[at]) >= bytes.length ? at : bytes.length;
  }
  return bytes.length;
}

export const utf8Codec: Codec = { ...rawCodec, completeLength: completeUtf8Length, decode: decodeUtf8 };

/** The character whose shortest form in extended UTF-8 starts at AT, or -1. */
function extendedCharAt(bytes: Buffer, at: number): number {
  const lead = bytes[at];
  if (lead < 0xc2 || lead > 0xf8) return -1;
  const trailing = trailingCount(lead);
  let char = lead & (0x3f >> trailing);
  for (let next = 1; next <= trailing; next++) {
    if ((bytes[at + next] & 0xc0) !== 0x80) return -1;
    char = (char << 6) | (bytes[at + next] & 0x3f);
  }
  return char >= SMALLEST_CHAR_BY_TRAILING[trailing] && char < FIRST_RAW_BYTE ? char : -1;
}

/** UTF-8 that also holds surrogates and the characters beyond Unicode. */
export const extendedUtf8Codec: Codec = {
  ...utf8Codec,
  decode(bytes) {
    const chars = new Int32Array(bytes.length);
    let count = 0;
    for (let at = 0; at < bytes.length; at++) {
      const char = bytes[at] < 0x80 ? bytes[at] : extendedCharAt(bytes, at);
      chars[count++] = char < 0 ? RAW_BYTE_BASE + bytes[at] : char;
      if (char >= 0x80) at += trailingCount(bytes[at]);
    }
    return charsToText(chars, 0, count);
  },
};
