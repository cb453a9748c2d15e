// Converting between the bytes of a file and the bytes of a buffer, with no string between where none is needed.
import { isAscii, isUtf8 } from 'node:buffer';
import { encodeText, type LispBuffer, narrowRawBytes, sizeBoundOfText } from '../../buffer';
import { pollQuit } from '../../lisp';
import { Decoder, type Encoder } from './convert';
import { startsWith } from './detect';
import { type CodingSystem, Eol } from './systems';

const LF = 0x0a;
const CR = 0x0d;
const CHUNK_SIZE = 1 << 22;

/** Moves the bytes from START on to the front of BYTES, with LF for each line end of the kind EOL. */
function convertInPlace(bytes: Buffer, start: number, eol: Eol): Buffer {
  if (eol === Eol.Unix) return start === 0 ? bytes : bytes.subarray(0, bytes.copy(bytes, 0, start));
  let size = 0;
  for (let at = start; at < bytes.length; at++) {
    const byte = bytes[at];
    if (byte !== CR) bytes[size++] = byte;
    else if (eol === Eol.Mac) bytes[size++] = LF;
    else if (bytes[at + 1] !== LF) bytes[size++] = CR;
  }
  return bytes.subarray(0, size);
}

/**
 * BYTES, decoded by the fully detected CODING, as a buffer holds them. Where it can, this works in place and
 * returns the front of BYTES as the only piece.
 */
export function decodeForBuffer(bytes: Buffer, coding: CodingSystem, multibyte: boolean): Buffer[] {
  const { conversion } = coding;
  if (!multibyte || (conversion.isUtf8 ? isUtf8(bytes) : conversion.keepsAscii && isAscii(bytes))) {
    const { signature } = conversion;
    return [convertInPlace(bytes, signature && startsWith(bytes, signature) ? signature.length : 0, coding.effectiveEol)];
  }
  const decoder = new Decoder(coding.withEol(coding.effectiveEol));
  const pieces: Buffer[] = [];
  for (let at = 0; at < bytes.length; at += CHUNK_SIZE) {
    const text = decoder.decode(bytes.subarray(at, at + CHUNK_SIZE), at + CHUNK_SIZE >= bytes.length);
    const piece = Buffer.allocUnsafe(sizeBoundOfText(text));
    pieces.push(piece.subarray(0, encodeText(piece, 0, text)));
    pollQuit(text.length);
  }
  return pieces;
}

function withLineEnds(bytes: Uint8Array, eol: Eol): Uint8Array {
  if (eol === Eol.Unix) return bytes;
  const result = Buffer.allocUnsafe(bytes.length * 2);
  let size = 0;
  for (let at = 0; at < bytes.length; at++) {
    const byte = bytes[at];
    if (byte === LF) result[size++] = CR;
    if (byte !== LF || eol === Eol.Dos) result[size++] = byte;
  }
  return result.subarray(0, size);
}

/** The text of BUFFER from START to END as ENCODER writes it, in pieces. Each is good until the next is asked for. */
export function* encodeFromBuffer(buffer: LispBuffer, start: number, end: number, encoder: Encoder): Generator<Uint8Array> {
  const { text } = buffer;
  const { conversion, effectiveEol } = encoder.coding;
  yield encoder.encode('');
  if (conversion.isUtf8 || conversion.isRaw || (conversion.keepsAscii && text.isOneBytePerChar)) {
    const last = text.offsetOf(end);
    for (let at = text.offsetOf(start); at < last; ) {
      const [piece] = text.segments(at, Math.min(text.charStart(Math.min(at + CHUNK_SIZE, last)), last));
      const hasRawBytes = !text.isOneBytePerChar && (piece.includes(0xc0) || piece.includes(0xc1));
      at += piece.length;
      yield withLineEnds(hasRawBytes ? narrowRawBytes(piece) : piece, effectiveEol);
    }
    return;
  }
  for (let at = start; at < end; ) {
    // Pieces end with a line, where an encoding that has shift states is in its first one.
    const newline = at + CHUNK_SIZE < end ? text.findNewline(at + CHUNK_SIZE, end) : -1;
    const stop = newline < 0 ? end : newline + 1;
    yield encoder.encode(text.textBetween(at, stop));
    at = stop;
  }
}
