// Conversions between text and bytes outside the editor: file names, source files, the standard streams.
import { isAscii, isUtf8 } from 'node:buffer';
import { charInText, charToText, FIRST_RAW_BYTE, RAW_BYTE_BASE, unitsOfChar } from './characters';
import { LispString } from './string';

const asBuffer = (bytes: Uint8Array): Buffer => Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);

/** BYTES as text. Bytes that are not UTF-8 become raw bytes, so `encodeUtf8` gives them back. */
export function decodeUtf8(bytes: Uint8Array): string {
  const buffer = asBuffer(bytes);
  if (isUtf8(buffer)) return buffer.toString('utf8');
  let text = '';
  let validFrom = 0;
  for (let at = 0; at < buffer.length;) {
    const length = sequenceLength(buffer, at);
    if (length > 0) at += length;
    else {
      text += buffer.toString('utf8', validFrom, at) + charToText(RAW_BYTE_BASE + buffer[at]);
      validFrom = ++at;
    }
  }
  return text + buffer.toString('utf8', validFrom);
}

/** The length of the well-formed UTF-8 sequence at AT, or 0. */
function sequenceLength(bytes: Uint8Array, at: number): number {
  const lead = bytes[at];
  if (lead < 0x80) return 1;
  if (lead < 0xc2 || lead > 0xf4) return 0;
  const second = bytes[at + 1];
  if (!(second >= (lead === 0xe0 ? 0xa0 : lead === 0xf0 ? 0x90 : 0x80))) return 0;
  if (second > (lead === 0xed ? 0x9f : lead === 0xf4 ? 0x8f : 0xbf)) return 0;
  const length = lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
  for (let next = 2; next < length; next++) if ((bytes[at + next] & 0xc0) !== 0x80) return 0;
  return length;
}

const LONE_SURROGATE = /\p{Surrogate}/u;

/** TEXT as UTF-8. Raw bytes stand for themselves, and characters outside Unicode take extended forms. */
export function encodeUtf8(text: string): Buffer {
  if (!LONE_SURROGATE.test(text)) return Buffer.from(text, 'utf8');
  const bytes = Buffer.allocUnsafe(text.length * 3);
  let size = 0;
  for (let at = 0; at < text.length;) {
    const char = charInText(text, at);
    at += unitsOfChar(char);
    if (char < 0x80 || char >= FIRST_RAW_BYTE) bytes[size++] = char & 0xff;
    else {
      const trailing = char < 0x800 ? 1 : char < 0x10000 ? 2 : char < 0x200000 ? 3 : 4;
      bytes[size++] = ((0xff80 >> trailing) & 0xff) | (char >> (6 * trailing));
      for (let shift = 6 * (trailing - 1); shift >= 0; shift -= 6) bytes[size++] = 0x80 | ((char >> shift) & 0x3f);
    }
  }
  return bytes.subarray(0, size);
}

/** A unibyte string of BYTES. */
export function unibyteString(bytes: Uint8Array): LispString {
  if (isAscii(bytes)) return new LispString(asBuffer(bytes).toString('latin1'), false, bytes.length);
  const units = new Uint16Array(bytes.length);
  for (let at = 0; at < bytes.length; at++) units[at] = bytes[at] < 0x80 ? bytes[at] : 0xdc00 + bytes[at];
  return new LispString(Buffer.from(units.buffer).toString('utf16le'), false, bytes.length);
}

/** The bytes of a unibyte STRING, or the UTF-8 of a multibyte one. */
export function stringBytes(string: LispString): Buffer {
  return string.multibyte ? encodeUtf8(string.text) : Buffer.from(string.text, 'latin1');
}
