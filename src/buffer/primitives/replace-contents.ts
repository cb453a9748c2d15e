import { defun, error, fixnum, optional, real } from '../../lisp';
import { afterChange, beforeChange } from '../editing/change-hooks';
import { splice } from '../editing/changes';
import { findDifferences } from '../editing/differences';
import { Insertion } from '../editing/splice';
import { currentBuffer, liveBuffer } from '../model/registry';

defun(
  'replace-buffer-contents',
  [liveBuffer, optional(real), optional(fixnum)],
  `Make the accessible text the same as that of the buffer SOURCE, changing little.
Markers, overlays and properties stay with the text that does not change.
If comparing takes over MAX-SECS, replace everything and return nil instead of t.
MAX-COSTS limits the search for the smallest change.`,
  (source, maxSecs, maxCosts) => {
    const buffer = currentBuffer();
    if (source === buffer) error('Cannot replace a buffer with itself');
    const { pointMin: start, pointMax: end, contents } = buffer;
    const wanted = source.substring(source.pointMin, source.pointMax);
    const old = buffer.plainSubstring(start, end);
    const deadline = Date.now() + (maxSecs ?? Infinity) * 1000;
    const found = findDifferences(old.charArray(), wanted.charArray(), deadline, maxCosts ?? undefined);
    if (found?.length === 0) return true;
    const { charsTick } = contents;
    beforeChange(start, end);
    const isIntact = contents.charsTick === charsTick;
    const everything = [{ start: 0, end: buffer.pointMax - buffer.pointMin, newStart: 0, newEnd: wanted.length }];
    const base = buffer.pointMin;
    for (const part of ((isIntact && found) || everything).reverse()) {
      const at = base + part.start;
      if (part.end > part.start) splice(buffer, at, base + part.end, null, Insertion.Plain);
      if (part.newEnd > part.newStart)
        splice(buffer, at, at, wanted.slice(part.newStart, part.newEnd), Insertion.Plain);
    }
    afterChange(base, base + wanted.length, everything[0].end);
    return found !== null;
  },
);
