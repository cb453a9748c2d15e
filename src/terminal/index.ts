// The terminal: its capabilities, drawing on it, and decoding what it sends. This layer knows no Lisp.
export { InputDecoder } from './input-decoder';
export { BACKGROUND_QUERY, giveBackSequence, mouseTracking, takeOverSequence } from './modes';
export { readProfile, type TerminalProfile } from './profile';
export type { InputItem } from './reports';
export { Screen } from './screen';
