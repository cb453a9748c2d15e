// Saving text when the Lisp thread dies without warning, as it does when its heap is full.
import { writeFileSync } from 'node:fs';
import type { RescuableText, RescueServices } from './protocol';

const OWNER_ONLY = 0o600;

const texts = new Map<number, RescuableText>();

export const rescueServices: RescueServices = {
  guardText: (id, text) => void texts.set(id, text),
  releaseText: (id) => void texts.delete(id),
};

/** Multibyte text holds a raw byte as two, of which the first is 0xC0 or 0xC1. */
function narrowRawBytes(bytes: Buffer): Buffer {
  const narrow = (pair: string): string =>
    String.fromCharCode(0x80 | ((pair.charCodeAt(0) & 1) << 6) | (pair.charCodeAt(1) & 0x3f));
  return Buffer.from(bytes.toString('latin1').replace(/[\xc0\xc1][\x80-\xbf]/g, narrow), 'latin1');
}

/** Writes each guarded text to its auto-save file, and returns for how many that worked. */
export function rescueTexts(): number {
  let count = 0;
  for (const { file, gap, bytes, isMultibyte } of texts.values()) {
    const whole = Buffer.concat([bytes.subarray(0, gap[0]), bytes.subarray(gap[1])]);
    try {
      writeFileSync(Buffer.from(file, 'latin1'), isMultibyte ? narrowRawBytes(whole) : whole, { mode: OWNER_ONLY });
      count++;
    } catch {
      // The next may be in a directory that can be written.
    }
  }
  return count;
}
