// Coding systems and charsets.
import './charsets';
import './properties';

export { decodeBytes, Decoder, Encoder, encodeString } from './convert';
export { decodeSource } from './cookie';
export { codingForRead, codingForWrite, codingNamed, codingSystem, type CodingSystem, lastCodingUsed } from './systems';
