// Blocking reads and writes. A descriptor that is shared with another process may be non-blocking.
import { readSync, writeSync } from 'node:fs';

const RETRY_MS = 1;
const neverNotified = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));

function whenReady(transfer: () => number): number {
  for (;;) {
    try {
      return transfer();
    } catch (thrown) {
      const { code } = thrown as NodeJS.ErrnoException;
      if (code !== 'EAGAIN' && code !== 'EINTR') throw thrown;
      Atomics.wait(neverNotified, 0, 0, RETRY_MS);
    }
  }
}

export function writeFully(descriptor: number, bytes: Uint8Array): void {
  for (let written = 0; written < bytes.length;) written += whenReady(() => writeSync(descriptor, bytes, written));
}

/** Reads at least one byte into BUFFER, unless the input has ended. Returns how many. */
export function readSome(descriptor: number, buffer: Uint8Array): number {
  return whenReady(() => readSync(descriptor, buffer));
}
