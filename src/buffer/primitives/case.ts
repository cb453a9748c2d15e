// Changing the case of buffer text. Markers and text properties stay where they are.
import {
  any,
  call,
  type CaseChange,
  changeTextCase,
  charToText,
  type Cons,
  defcommand,
  flag,
  LispString,
  sym,
  toArray,
  type Value,
  valueOf,
} from '../../lisp';
import { afterChange, beforeChange } from '../editing/change-hooks';
import { overwrite } from '../editing/changes';
import { announceTextChange, insertProperties, shiftForInsertion } from '../editing/splice';
import { recordDeletion, recordInsertion, recordsUndo } from '../editing/undo';
import type { LispBuffer } from '../model/buffer';
import { checkRegion, currentBuffer } from '../model/registry';

/** Makes room after each character of OLD, at START, that CHANGED spells with several, as SS for ß. */
function expandLigatures(
  buffer: LispBuffer,
  start: number,
  old: LispString,
  changed: LispString,
  change: CaseChange,
): void {
  for (let from = 0, to = 0; from < old.length; from++, to++) {
    const char = old.charAt(from);
    if (char < 0x80 || char === changed.charAt(to)) continue;
    const spelling = [change, 'downcase' as const]
      .map((kind) => new LispString(changeTextCase(charToText(char), kind), true))
      .find(({ text, length }) => text === changed.textBetween(to, Math.min(to + length, changed.length)));
    const extra = (spelling?.length ?? 1) - 1;
    if (extra === 0) continue;
    const position = start + to + 1;
    const isPointAfter = buffer.point === position;
    buffer.text.insert(position, ' '.repeat(extra), extra);
    shiftForInsertion(buffer, position, extra, true);
    if (isPointAfter) buffer.point += extra;
    const plist = buffer.propertiesAt(position - 1);
    insertProperties(buffer, position, extra, plist && [{ start: 0, end: extra, plist }], false);
    announceTextChange(buffer, position, position, position + extra);
    to += extra;
  }
}

export function changeRegionCase(from: number, to: number, change: CaseChange): void {
  if (from === to) return;
  const buffer = currentBuffer();
  const start = beforeChange(from, to);
  const old = buffer.substring(start, Math.min(start + to - from, buffer.pointMax));
  const changed = new LispString(changeTextCase(old.text, change), buffer.multibyte);
  if (recordsUndo(buffer)) recordDeletion(buffer, start, old, false);
  recordInsertion(buffer, start, changed.length);
  if (changed.length > old.length) expandLigatures(buffer, start, old, changed, change);
  overwrite(buffer, start, changed);
  if (changed.text === old.text) return;
  let first = 0;
  let tail = 0;
  while (first < old.length && old.charAt(first) === changed.charAt(first)) first++;
  while (first + tail < old.length && old.charAt(old.length - 1 - tail) === changed.charAt(changed.length - 1 - tail))
    tail++;
  afterChange(start + first, start + changed.length - tail, old.length - first - tail);
}

function defineCaseCommand(change: CaseChange, summary: string): void {
  const changeBetween = (start: Value, end: Value): void => changeRegionCase(...checkRegion(start, end), change);
  defcommand(
    `${change}-region`,
    'r',
    [any, any, flag],
    `${summary}\nWith REGION-NONCONTIGUOUS-P, act on each piece of the region instead.`,
    (beg, end, regionNoncontiguousP) => {
      if (!regionNoncontiguousP) return changeBetween(beg, end);
      const pieces = toArray(call(valueOf(sym('region-extract-function')), sym('bounds'))) as Cons[];
      for (const piece of pieces.reverse()) changeBetween(piece.car, piece.cdr);
    },
  );
}

defineCaseCommand('upcase', 'Put the text from BEG to END in upper case.');
defineCaseCommand('downcase', 'Put the text from BEG to END in lower case.');
defineCaseCommand('capitalize', 'Give each word from BEG to END a capital initial, and lower case for the rest.');
defineCaseCommand('upcase-initials', 'Give each word from BEG to END a capital initial, leaving its other letters.');
