// Coding systems and charsets.
import './charsets';
import './primitives';
import './properties';

export { decodeBytes, Decoder, Encoder, encodeString } from './convert';
export { decodeForBuffer, encodeFromBuffer } from './buffer-text';
export { decodeSource, HEAD_SIZE, headAndTail, TAIL_SIZE } from './cookie';
export { detectCoding, detectLosslessCoding } from './detect';
export { codingForRead, codingForWrite, codingNamed, codingSystem, type CodingSystem, lastCodingUsed } from './systems';
