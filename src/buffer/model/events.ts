// What higher layers can be told about buffers. Push a listener on the list it wants.
import type { LispBuffer } from './buffer';

type BufferListener = (buffer: LispBuffer) => void;

export const bufferEvents = {
  /** An unmodified buffer that visits a file is about to change: lock the file. It gets the base buffer. */
  firstChange: [] as BufferListener[],
  /** Lisp has set or cleared the modified flag of a base buffer that visits a file: lock or unlock it. */
  modifiedFlagChanged: [] as BufferListener[],
  /** A buffer's death is certain, but it is still whole. Listeners may run Lisp. */
  killing: [] as BufferListener[],
  renamed: [] as BufferListener[],
  /** Two buffers have exchanged their text, and with it their markers. */
  textSwapped: [] as ((first: LispBuffer, second: LispBuffer) => void)[],
  /** The characters from START to OLD_END now end at NEW_END. Listeners must not run Lisp. */
  textChanged: [] as ((buffer: LispBuffer, start: number, oldEnd: number, newEnd: number) => void)[],
};
