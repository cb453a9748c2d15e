import fc from 'fast-check';
import { expect, test } from 'vitest';
import { GapBuffer } from '../../src/buffer';
import { findDifferences } from '../../src/buffer/editing/differences';
import { charsToText } from '../../src/lisp';

const NEWLINE = 10;
const ASCII = [NEWLINE, 97, 98, 32];
/** One character of each encoded size, a surrogate, and a raw byte. */
const MIXED = [...ASCII, 0xe9, 0x65e5, 0x1f600, 0xd800, 0x200000, 0x3fffc8, 0xfffd];

const edit = (alphabet: number[]) =>
  fc.record({
    place: fc.nat(),
    deleted: fc.oneof(fc.nat(3), fc.nat(3000)),
    piece: fc.array(fc.constantFrom(...alphabet), { maxLength: 6 }),
    repeats: fc.oneof(fc.constant(1), fc.nat(2500)),
    probes: fc.tuple(fc.nat(), fc.nat(), fc.integer({ min: 1, max: 900 })),
  });

function checkLookUps(text: GapBuffer, model: number[], [a, b, count]: number[]): void {
  const [start, end] = [a % (model.length + 1), b % (model.length + 1)].sort((x, y) => x - y);
  const newlines = model.flatMap((char, at) => (char === NEWLINE && at >= start && at < end ? [at + 1] : []));
  if (start < model.length) expect(text.charAt(start + 1)).toBe(model[start]);
  const offset = text.offsetOf(end + 1);
  expect(text.textBetween(start + 1, end + 1) === charsToText(model, start, end)).toBe(true);
  expect(text.countNewlines(start + 1, end + 1)).toBe(newlines.length);
  for (const nth of [1, count]) {
    expect(text.findNewline(start + 1, end + 1, nth)).toBe(newlines[nth - 1] ?? -1);
    expect(text.findNewlineBackward(end + 1, start + 1, nth)).toBe(newlines.at(-nth) ?? -1);
  }
  expect(text.positionOf(offset)).toBe(end + 1);
}

test.each([
  ['ASCII text', ASCII, false],
  ['mixed text', MIXED, false],
  ['mixed text in shared memory', MIXED, true],
])('%s behaves as an array of characters', (_, alphabet, isShared) => {
  const property = fc.property(fc.array(edit(alphabet), { maxLength: 25, size: 'max' }), (edits) => {
    const text = new GapBuffer();
    if (isShared) text.share(() => {});
    let model: number[] = [];
    for (const { place, deleted, piece, repeats, probes } of edits) {
      const start = place % (model.length + 1);
      const end = Math.min(start + deleted, model.length);
      const inserted = Array.from({ length: repeats }, () => piece).flat();
      if (end > start) text.delete(start + 1, end + 1);
      text.insert(start + 1, charsToText(inserted), inserted.length);
      model = [...model.slice(0, start), ...inserted, ...model.slice(end)];
      expect(text.length).toBe(model.length);
      checkLookUps(text, model, probes);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 25 });
});

function commonLength(a: number[], b: number[]): number {
  let row = new Array<number>(b.length + 1).fill(0);
  for (const item of a) {
    const next = [0];
    b.forEach((other, at) => next.push(item === other ? row[at] + 1 : Math.max(row[at + 1], next[at])));
    row = next;
  }
  return row[b.length];
}

test('differences turn the old text into the new, as briefly as the cost allows', () => {
  const chars = fc.array(fc.nat(3), { maxLength: 30, size: 'max' });
  const property = fc.property(chars, chars, fc.constantFrom(2, 100), (old, wanted, maxCost) => {
    const result = [...old];
    let kept = old.length;
    for (const part of findDifferences(Int32Array.from(old), Int32Array.from(wanted), Infinity, maxCost)!.reverse()) {
      result.splice(part.start, part.end - part.start, ...wanted.slice(part.newStart, part.newEnd));
      kept -= part.end - part.start;
    }
    expect(result).toEqual(wanted);
    if (maxCost === 100) expect(kept).toBe(commonLength(old, wanted));
  });
  fc.assert(property, { seed: 1, numRuns: 1500 });
});
