// Finding and converting line ends in bytes. These loops pass over four bytes at a time where they can.
import { viewOf } from './codec';
import { Eol } from './systems';

export const LF = 0x0a;
export const CR = 0x0d;

/** Whether one of the four bytes of WORD is BYTE. */
function hasByte(word: number, byte: number): boolean {
  const differing = word ^ Math.imul(byte, 0x01010101);
  return (((differing - 0x01010101) | 0) & ~differing & 0x80808080) !== 0;
}

/** Whether BYTES have a line feed with no carriage return before it. */
export function hasBareLineFeed(bytes: Uint8Array): boolean {
  const view = viewOf(bytes);
  for (let at = 0; at < bytes.length; at++) {
    while (at + 4 < bytes.length && !hasByte(view.getInt32(at, true), LF)) at += 4;
    if (bytes[at] === LF && (at === 0 || bytes[at - 1] !== CR)) return true;
  }
  return false;
}

/** Moves the bytes from START on to the front of BYTES, with LF for each line end of the kind EOL. */
export function toLineFeeds(bytes: Buffer, start: number, eol: Eol): Buffer {
  if (eol === Eol.Unix) return start === 0 ? bytes : bytes.subarray(0, bytes.copy(bytes, 0, start));
  const view = viewOf(bytes);
  let size = 0;
  for (let at = start; at < bytes.length; at++) {
    for (let word; at + 4 < bytes.length && !hasByte((word = view.getInt32(at, true)), CR); at += 4, size += 4) {
      view.setInt32(size, word, true);
    }
    const byte = bytes[at];
    if (byte !== CR) bytes[size++] = byte;
    else if (eol === Eol.Mac) bytes[size++] = LF;
    else if (bytes[at + 1] !== LF) bytes[size++] = CR;
  }
  return bytes.subarray(0, size);
}

/** BYTES with a line end of the kind EOL for each LF. */
export function fromLineFeeds(bytes: Uint8Array, eol: Eol): Uint8Array {
  if (eol === Eol.Unix) return bytes;
  const result = Buffer.allocUnsafe(bytes.length * 2);
  const [from, to] = [viewOf(bytes), viewOf(result)];
  let size = 0;
  for (let at = 0; at < bytes.length; at++) {
    for (let word; at + 4 < bytes.length && !hasByte((word = from.getInt32(at, true)), LF); at += 4, size += 4) {
      to.setInt32(size, word, true);
    }
    const byte = bytes[at];
    if (byte === LF) result[size++] = CR;
    if (byte !== LF || eol === Eol.Dos) result[size++] = byte;
  }
  return result.subarray(0, size);
}
