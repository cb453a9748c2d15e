// Asking `fontification-functions` for faces just before text is laid out.
import { type LispBuffer, markerAt, textProperty, withBuffer } from '../../buffer';
import { bind, call, forEachHookFunction, isFixnum, list, recordUnwind, sym, valueIn } from '../../lisp';
import { preservingMatchData } from '../../search';
import { guarded } from '../guarded-calls';
import { fontificationFunctions, longLineThreshold } from '../variables';

const fontified = sym('fontified');
/** How much of a long line a fontification function gets to see. */
const LONG_LINE_SLICE = 2000;

let isFontifying = false;

/** Keeps the functions, which go by whole lines, from taking on all of a very long one. */
function narrowInLongLine(buffer: LispBuffer, position: number): void {
  const threshold = valueIn(longLineThreshold, buffer);
  if (!isFixnum(threshold) || buffer.lineEnd(position) - buffer.lineStart(position) <= threshold) return;
  const start = position - (position % LONG_LINE_SLICE);
  const saved = [buffer.pointMin, buffer.pointMax, buffer.point].map((at, index) => markerAt(buffer, at, index === 1));
  const outer = buffer.labeledRestriction;
  buffer.restrict(buffer.clip(start), buffer.clip(start + LONG_LINE_SLICE));
  const bounds = { start: markerAt(buffer, buffer.pointMin), end: markerAt(buffer, buffer.pointMax, true) };
  buffer.labeledRestriction = { label: sym('long-line-optimizations-in-fontification-functions'), ...bounds, outer };
  recordUnwind(() => {
    buffer.labeledRestriction = outer;
    buffer.restrict(saved[0].position, saved[1].position);
    buffer.point = saved[2].position;
    for (const marker of [...saved, bounds.start, bounds.end]) marker.detach();
  });
}

/** Has the text at POSITION fontified if it has not been. */
export function fontifyAt(buffer: LispBuffer, position: number): void {
  if (isFontifying || valueIn(fontificationFunctions, buffer) === null) return;
  if (textProperty(buffer, position, fontified) !== null) return;
  withBuffer(buffer, () => {
    isFontifying = true;
    recordUnwind(() => (isFontifying = false));
    bind(sym('deactivate-mark'), null);
    narrowInLongLine(buffer, position);
    forEachHookFunction(fontificationFunctions, (hookFunction) => {
      guarded(list(hookFunction), () => preservingMatchData(() => call(hookFunction, position)));
      return null;
    });
  });
}
