// Changing the text of the current buffer. Every change is `beforeChange`, `splice`, `afterChange`.
import { charToText, LispString, str } from '../../lisp';
import type { LispBuffer } from '../model/buffer';
import { currentBuffer } from '../model/registry';
import { afterChange, beforeChange } from './change-hooks';
import { announceTextChange, Insertion, insertProperties, shiftForDeletion, shiftForInsertion } from './splice';
import { recordDeletion, recordInsertion, recordsUndo } from './undo';

/**
 * Replaces the text from START to END of BUFFER by STRING, with undo but without checks or hooks. Markers
 * in the old text go to its start. Point does not advance over a plain insertion.
 */
export function splice(buffer: LispBuffer, start: number, end: number, string: LispString | null, how: number): void {
  const length = string === null ? 0 : string.length;
  const deleted = start < end && recordsUndo(buffer) ? buffer.substring(start, end) : null;
  // The new text goes in first: if there is no room for it, nothing has changed.
  if (length > 0) {
    buffer.text.insert(end, string!.text, length);
    recordInsertion(buffer, end, length);
  }
  if (deleted !== null) recordDeletion(buffer, start, deleted, string === null);
  if (length > 0) shiftForInsertion(buffer, end, length, (how & Insertion.BeforeMarkers) !== 0);
  if (start < end) {
    buffer.text.delete(start, end);
    buffer.contents.properties?.delete(start, end);
    shiftForDeletion(buffer, start, end);
  }
  if (length > 0) insertProperties(buffer, start, length, string!.properties, (how & Insertion.Inherit) !== 0);
  announceTextChange(buffer, start, end, start + length);
}

/** Inserts STRING before point. HOW is a sum of `Insertion` flags. */
export function insertString(string: LispString, how: number = Insertion.Plain): void {
  if (string.length === 0) return;
  const buffer = currentBuffer();
  beforeChange(buffer.point, buffer.point);
  const start = buffer.point;
  splice(buffer, start, start, string, how);
  buffer.point = start + string.length;
  afterChange(start, buffer.point, 0);
}

export function insertText(text: string, how: number = Insertion.Plain): void {
  insertString(str(text), how);
}

export function insertChar(char: number, count = 1, how: number = Insertion.Plain): void {
  const text = charToText(char);
  if (count > 0) insertString(new LispString(count === 1 ? text : text.repeat(count), true, count), how);
}

/**
 * Inserts bytes at point without copying them, and leaves point before them. FILL gets CAPACITY bytes of the
 * gap, writes text in the buffer's own encoding, and returns how many bytes it wrote; it must not run Lisp.
 * Returns the number of characters. The caller runs `beforeChange` and `afterChange`, if it wants them.
 * IS_KNOWN_ASCII spares the bytes a scan.
 */
export function spliceBytes(capacity: number, fill: (space: Buffer) => number, isKnownAscii = false): number {
  const buffer = currentBuffer();
  const { text, point } = buffer;
  text.openGap(point, capacity);
  const size = fill(text.bytes.subarray(text.gapStart, text.gapStart + capacity));
  if (size === 0) return 0;
  const length = text.commit(point, size, isKnownAscii ? size : undefined);
  recordInsertion(buffer, point, length);
  shiftForInsertion(buffer, point, length, false);
  insertProperties(buffer, point, length, null, false);
  announceTextChange(buffer, point, point, point + length);
  return length;
}

/** Deletes the accessible part of the text from START to END. With EXTRACT, returns it. */
export function deleteRange(start: number, end: number, extract = false): LispString | null {
  const buffer = currentBuffer();
  const wantedStart = buffer.clip(start);
  const length = buffer.clip(end) - wantedStart;
  if (length <= 0) return extract ? str('') : null;
  const from = beforeChange(wantedStart, wantedStart + length);
  const to = Math.min(from + length, buffer.pointMax);
  const deleted = extract ? buffer.substring(from, to) : null;
  splice(buffer, from, to, null, Insertion.Plain);
  afterChange(from, from, to - from);
  return deleted;
}

/**
 * Replaces the text from START to END by STRING, as one change. Markers at END stay after the new text, and
 * those inside go to its start; point inside goes to its end.
 */
export function replaceRange(start: number, end: number, string: LispString, inherit = false): void {
  const buffer = currentBuffer();
  const from = beforeChange(start, end);
  const to = Math.min(from + end - start, buffer.pointMax);
  if (from === to && string.length === 0) return;
  const isPointInside = buffer.point > from && buffer.point <= to;
  splice(buffer, from, to, string, Insertion.BeforeMarkers | (inherit ? Insertion.Inherit : 0));
  if (isPointInside) buffer.point = from + string.length;
  afterChange(from, from + string.length, to - from);
}

/** Writes STRING's characters over as many at START. Markers and properties stay; no checks, hooks or undo. */
export function overwrite(buffer: LispBuffer, start: number, string: LispString): void {
  const end = start + string.length;
  buffer.text.insert(end, string.text, string.length);
  buffer.text.delete(start, end);
  announceTextChange(buffer, start, end, end);
}

/** Widens the current buffer and deletes all its text. */
export function eraseBuffer(): void {
  const buffer = currentBuffer();
  buffer.restrict(1, buffer.end);
  deleteRange(1, buffer.end);
}
