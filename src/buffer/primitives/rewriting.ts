// Rewriting text in place, and comparing it.
import {
  any,
  canonicalChar,
  character,
  charsToText,
  charToText,
  concatStrings,
  defcommand,
  defun,
  error,
  flag,
  isCharacter,
  isCharTable,
  isCons,
  isSet,
  isString,
  isSymbol,
  isVector,
  LispString,
  optional,
  pollQuit,
  position,
  sym,
  toArray,
  type Value,
  wrongType,
} from '../../lisp';
import { afterChange, beforeChange } from '../editing/change-hooks';
import { overwrite, replaceRange } from '../editing/changes';
import { placeOverlay } from '../editing/overlay-changes';
import { recordOverwrite } from '../editing/undo';
import type { LispBuffer } from '../model/buffer';
import { overlaysTouching } from '../model/property-lookup';
import { checkRegion, currentBuffer, liveBuffer } from '../model/registry';
import { caseFoldSearch } from '../model/variables';

const stringOf = (char: number): LispString => new LispString(charToText(char), true, 1);

function substituteChar(start: number, end: number, from: number, to: number, noUndo: boolean): void {
  const buffer = currentBuffer();
  let first = start;
  while (first < end && buffer.charAt(first) !== from) first++;
  if (first === end || from === to) return;
  const wasModified = buffer.isModified;
  beforeChange(first, end);
  const replacement = stringOf(to);
  let last = first;
  for (let at = first; at < Math.min(end, buffer.end); at++) {
    if (buffer.charAt(at) !== from) continue;
    if (!noUndo) recordOverwrite(buffer, at, at + 1);
    overwrite(buffer, at, replacement);
    last = at + 1;
  }
  if (noUndo && !wasModified) buffer.contents.savedTick = buffer.contents.tick;
  afterChange(first, last, last - first);
}

defun(
  'subst-char-in-region',
  [any, any, character, character, flag],
  'Replace each FROMCHAR between START and END by TOCHAR.\nWith NOUNDO, record nothing for undo and leave the modified flag.',
  (start, end, fromchar, tochar, noundo) => substituteChar(...checkRegion(start, end), fromchar, tochar, noundo),
);

/** What TABLE turns the text at AT into, and how many characters that replaces; null if nothing. */
function translationAt(buffer: LispBuffer, table: Value, at: number, end: number): [Value, number] | null {
  const char = buffer.charAt(at);
  if (isString(table)) return char < table.length ? [table.elementAt(char), 1] : null;
  const entry = isCharTable(table) ? table.get(char) : wrongType('stringp', table);
  if (!isCons(entry)) return entry === null ? null : [entry, 1];
  for (const rule of toArray(entry)) {
    if (!isCons(rule) || !isVector(rule.car) || at + rule.car.items.length > end) continue;
    if (rule.car.items.every((item, index) => item === buffer.charAt(at + index)))
      return [rule.cdr, rule.car.items.length];
  }
  return null;
}

function translate(start: number, originalEnd: number, table: Value): number {
  const buffer = currentBuffer();
  let count = 0;
  for (let at = start, end = originalEnd; at < Math.min(end, buffer.pointMax); at++) {
    pollQuit();
    const [result, length] = translationAt(buffer, table, at, end) ?? [null, 1];
    if (isCharacter(result) && length === 1) {
      if (result === buffer.charAt(at)) continue;
      if (beforeChange(at, at + 1) !== at || at === buffer.pointMax) break;
      recordOverwrite(buffer, at, at + 1);
      overwrite(buffer, at, stringOf(result));
      afterChange(at, at + 1, 1);
      count++;
    } else if (result !== null) {
      const chars = (isVector(result) ? result.items : [result]).map(character);
      replaceRange(at, at + length, new LispString(charsToText(chars), true, chars.length));
      end += chars.length - length;
      at += chars.length - 1;
      count += chars.length;
    }
  }
  return count;
}

defcommand(
  'translate-region',
  'r\nsTranslation string: ',
  [any, any, any],
  `Replace each character between START and END by its entry in TABLE.
TABLE is a string or a char-table, or a symbol with a \`translation-table' property.
Return the number of characters changed.`,
  (start, end, table) =>
    translate(...checkRegion(start, end), isSymbol(table) ? (table.get(sym('translation-table')) ?? table) : table),
);

/** Exchanges the text from START to FIRST_END with that from SECOND_START to END. */
function transpose(start: number, firstEnd: number, secondStart: number, end: number, movesMarkers: boolean): void {
  const buffer = currentBuffer();
  if (beforeChange(start, end) !== start || end > buffer.pointMax) error('A change hook moved the text to transpose');
  const parts = [
    buffer.substring(secondStart, end),
    buffer.substring(firstEnd, secondStart),
    buffer.substring(start, firstEnd),
  ];
  const swapped = concatStrings(parts);
  recordOverwrite(buffer, start, end);
  overwrite(buffer, start, swapped);
  const runs = buffer.contents.properties;
  runs?.set(start, end, null);
  for (const run of swapped.properties ?? []) runs!.set(start + run.start, start + run.end, run.plist);
  const moved = (at: number): number => {
    if (at < start || at >= end) return at;
    if (at < firstEnd) return at + end - firstEnd;
    return at < secondStart ? at + parts[0].length - parts[2].length : at - (secondStart - start);
  };
  if (movesMarkers) {
    for (const marker of buffer.contents.markers.between(start, end - 1))
      marker.set(marker.buffer!, moved(marker.position));
    for (const overlay of overlaysTouching(buffer, start, end)) {
      const from = moved(overlay.start);
      placeOverlay(overlay, buffer, from, Math.max(from, moved(overlay.end)));
    }
    buffer.point = moved(buffer.point);
  }
  afterChange(start, end, end - start);
}

defun(
  'transpose-regions',
  [any, any, any, any, flag],
  `Exchange the text from STARTR1 to ENDR1 with that from STARTR2 to ENDR2.
They must not overlap. Markers go with their text, unless LEAVE-MARKERS.`,
  (startr1, endr1, startr2, endr2, leaveMarkers) => {
    const [first, second] = [checkRegion(startr1, endr1), checkRegion(startr2, endr2)].sort(
      (a, b) => a[0] - b[0] || a[1] - b[1],
    );
    if (second[0] < first[1]) error('Transposed regions overlap');
    const isIdle = first[1] === second[0] && (first[0] === first[1] || second[0] === second[1]);
    if (!isIdle) transpose(...first, ...second, !leaveMarkers);
  },
);

function rangeOf(buffer: LispBuffer | null, start: number | null, end: number | null): [LispBuffer, number, number] {
  const owner = buffer ?? currentBuffer();
  return [owner, ...checkRegion(start ?? owner.pointMin, end ?? owner.pointMax, owner)];
}

defun(
  'compare-buffer-substrings',
  [
    optional(liveBuffer),
    optional(position),
    optional(position),
    optional(liveBuffer),
    optional(position),
    optional(position),
  ],
  `Compare the text of BUFFER1 from START1 to END1 with that of BUFFER2 from START2 to END2.
Return 0 if they are equal. Otherwise return one more than the number of characters
that match, negated if the first text is less. \`case-fold-search' applies.`,
  (buffer1, start1, end1, buffer2, start2, end2) => {
    const [first, firstStart, firstEnd] = rangeOf(buffer1, start1, end1);
    const [second, secondStart, secondEnd] = rangeOf(buffer2, start2, end2);
    const fold = isSet(caseFoldSearch) ? canonicalChar : (char: number): number => char;
    const a = first.plainSubstring(firstStart, firstEnd);
    const b = second.plainSubstring(secondStart, secondEnd);
    const shared = Math.min(a.length, b.length);
    for (let index = 0; index < shared; index++) {
      const difference = fold(a.charAt(index)) - fold(b.charAt(index));
      if (difference !== 0) return Math.sign(difference) * (index + 1);
    }
    return Math.sign(a.length - b.length) * (shared + 1);
  },
);
