// Converting between the bytes of a file and the bytes of a buffer, with no string between where none is needed.
import { isAscii, isUtf8 } from 'node:buffer';
import { encodeText, type LispBuffer, narrowRawBytes, sizeBoundOfText } from '../../buffer';
import { pollQuit } from '../../lisp';
import { Decoder, type Encoder } from './convert';
import { startsWith } from './detect';
import { fromLineFeeds, toLineFeeds } from './line-ends';
import type { CodingSystem, Conversion } from './systems';

const CHUNK_SIZE = 1 << 22;

/**
 * BYTES, decoded by the fully detected CODING, as a buffer holds them. Where it can, this works in place and
 * returns the front of BYTES as the only piece.
 */
export function decodeForBuffer(bytes: Buffer, coding: CodingSystem, multibyte: boolean): Buffer[] {
  const { conversion } = coding;
  // Detection leaves a coding system undecided only for ASCII.
  if (
    !multibyte ||
    conversion.isUndecided ||
    (conversion.isUtf8 ? isUtf8(bytes) : conversion.keepsAscii && isAscii(bytes))
  ) {
    const { signature } = conversion;
    return [toLineFeeds(bytes, signature && startsWith(bytes, signature) ? signature.length : 0, coding.effectiveEol)];
  }
  const { codec } = conversion;
  const pieces: Buffer[] = [];
  if (codec.direct) {
    for (let rest = toLineFeeds(bytes, 0, coding.effectiveEol); rest.length > 0; pollQuit(CHUNK_SIZE)) {
      const size = rest.length > CHUNK_SIZE ? codec.completeLength(rest.subarray(0, CHUNK_SIZE)) : rest.length;
      pieces.push(codec.direct.decode(rest.subarray(0, size)));
      rest = rest.subarray(size);
    }
    return pieces;
  }
  const decoder = new Decoder(coding.withEol(coding.effectiveEol));
  for (let at = 0; at < bytes.length; at += CHUNK_SIZE) {
    const text = decoder.decode(bytes.subarray(at, at + CHUNK_SIZE), at + CHUNK_SIZE >= bytes.length);
    const piece = Buffer.allocUnsafe(sizeBoundOfText(text));
    pieces.push(piece.subarray(0, encodeText(piece, 0, text)));
    pollQuit(text.length);
  }
  return pieces;
}

/** PIECE of a multibyte buffer, encoded by CONVERSION, which keeps ASCII. */
function encodeMultibyte(piece: Buffer, conversion: Conversion): Uint8Array {
  const { direct } = conversion.codec;
  if (direct) return direct.encode(piece);
  return piece.includes(0xc0) || piece.includes(0xc1) ? narrowRawBytes(piece) : piece;
}

/** The text of BUFFER from START to END as ENCODER writes it, in pieces. Each is good until the next is asked for. */
export function* encodeFromBuffer(
  buffer: LispBuffer,
  start: number,
  end: number,
  encoder: Encoder,
): Generator<Uint8Array> {
  const { text } = buffer;
  const { conversion, effectiveEol } = encoder.coding;
  yield encoder.encode('');
  if (conversion.keepsAscii) {
    const last = text.offsetOf(end);
    for (let at = text.offsetOf(start); at < last;) {
      const [piece] = text.segments(at, Math.min(text.charStart(Math.min(at + CHUNK_SIZE, last)), last));
      at += piece.length;
      yield fromLineFeeds(text.isOneBytePerChar ? piece : encodeMultibyte(piece, conversion), effectiveEol);
    }
    return;
  }
  for (let at = start; at < end;) {
    // Pieces end with a line, where an encoding that has shift states is in its first one.
    const newline = at + CHUNK_SIZE < end ? text.findNewline(at + CHUNK_SIZE, end) : -1;
    const stop = newline < 0 ? end : newline + 1;
    yield encoder.encode(text.textBetween(at, stop));
    at = stop;
  }
}
