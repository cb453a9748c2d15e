// Point, the characters around it, and narrowing.
import {
  any,
  defcommand,
  defineError,
  defun,
  error,
  FIRST_RAW_BYTE,
  fixnum,
  optional,
  outOfRange,
  position,
  signal,
  string,
  type Value,
} from '../../lisp';
import { setPoint } from '../editing/point';
import type { LispBuffer } from '../model/buffer';
import { markerAt } from '../model/marker';
import { bufferOrCurrent, currentBuffer, point, pointMax, pointMin } from '../model/registry';
import { NEWLINE } from '../storage/encoding';

defineError('beginning-of-buffer', 'Beginning of buffer');
defineError('end-of-buffer', 'End of buffer');

defun('point', [], 'Return the position of point. The start of the buffer is 1.', point);
defun('point-min', [], 'Return the first accessible position.', pointMin);
defun('point-max', [], 'Return the last accessible position.', pointMax);

defun(
  'buffer-size',
  [bufferOrCurrent],
  'Return the number of characters in BUFFER, whatever the narrowing.',
  (buffer) => buffer.text.length,
);

defcommand(
  'goto-char',
  'NGo to char: ',
  [any],
  'Move point to POS, or the nearest accessible place. Return POS.',
  (pos) => {
    setPoint(currentBuffer().clip(position(pos)));
    return pos;
  },
);

function moveBy(count: number): void {
  const buffer = currentBuffer();
  const target = buffer.point + count;
  setPoint(buffer.clip(target));
  if (target < buffer.pointMin) signal('beginning-of-buffer');
  if (target > buffer.pointMax) signal('end-of-buffer');
}

defcommand(
  'forward-char',
  '^p',
  [optional(fixnum)],
  'Move point N characters forward, or backward if N is negative.',
  (n) => moveBy(n ?? 1),
);

defcommand(
  'backward-char',
  '^p',
  [optional(fixnum)],
  'Move point N characters backward, or forward if N is negative.',
  (n) => moveBy(0 - (n ?? 1)),
);

defun(
  'char-after',
  [optional(position)],
  'Return the character at POS, or point; nil outside the accessible text.',
  (pos) => currentBuffer().charAfter(pos ?? point()),
);

defun(
  'char-before',
  [optional(position)],
  'Return the character before POS, or point; nil outside the accessible text.',
  (pos) => currentBuffer().charAfter((pos ?? point()) - 1),
);

defun(
  'following-char',
  [],
  'Return the character after point, or 0 at the end.',
  () => currentBuffer().charAfter(point()) ?? 0,
);

defun(
  'preceding-char',
  [],
  'Return the character before point, or 0 at the start.',
  () => currentBuffer().charAfter(point() - 1) ?? 0,
);

const isLineBreakOrEdge = (at: number): boolean => (currentBuffer().charAfter(at) ?? NEWLINE) === NEWLINE;

defun('bobp', [], 'Return t if point is at the start of the accessible text.', () => point() === pointMin());
defun('eobp', [], 'Return t if point is at the end of the accessible text.', () => point() === pointMax());
defun('bolp', [], 'Return t if point is at the start of a line.', () => isLineBreakOrEdge(point() - 1));
defun('eolp', [], 'Return t if point is at the end of a line.', () => isLineBreakOrEdge(point()));

defun(
  'position-bytes',
  [position],
  'Return the byte position of POSITION, or nil if it is out of range.',
  (position) => {
    const buffer = currentBuffer();
    return position >= 1 && position <= buffer.end && buffer.text.offsetOf(position) + 1;
  },
);

defun(
  'byte-to-position',
  [fixnum],
  'Return the position of the character that holds byte BYTEPOS, or nil if it is out of range.',
  (bytepos) => {
    const { text } = currentBuffer();
    return bytepos >= 1 && bytepos <= text.byteLength + 1 && text.positionOf(text.charStart(bytepos - 1));
  },
);

defun(
  'get-byte',
  [optional(position), optional(string)],
  'Return the byte at POSITION of STRING or the buffer.\nThe character there must be ASCII or a raw byte.',
  (position, string) => {
    const index = position ?? 0;
    if (string !== null && (index < 0 || index >= string.length)) outOfRange(string, position);
    const char = string?.charAt(index) ?? currentBuffer().charAfter(position ?? point());
    if (char === null) return position === null ? 0 : outOfRange(position, pointMin(), pointMax());
    const isByte = char < 0x80 || char >= FIRST_RAW_BYTE || (string === null && !currentBuffer().multibyte);
    return isByte ? char & 0xff : error(`Not an ASCII nor an 8-bit character: ${char}`);
  },
);

defun('gap-position', [], "Return the position of the gap in the current buffer's storage.", () => {
  const { text } = currentBuffer();
  return text.positionOf(text.gapStart);
});

defun(
  'gap-size',
  [],
  "Return the size in bytes of the gap in the current buffer's storage.",
  () => currentBuffer().text.gapSize,
);

/** Makes as much of BUFFER accessible as `with-restriction` allows. */
export function widen(buffer: LispBuffer): void {
  const limits = buffer.labeledRestriction;
  if (limits === null) buffer.restrict(1, buffer.end);
  else buffer.restrict(limits.start.position, limits.end.position);
}

function narrow(buffer: LispBuffer, start: Value, end: Value): void {
  const from = Math.min(position(start), position(end));
  const to = Math.max(position(start), position(end));
  if (from < 1 || to > buffer.end) outOfRange(start, end);
  const limits = buffer.labeledRestriction;
  const limited = (at: number): number =>
    limits === null ? at : Math.min(Math.max(at, limits.start.position), limits.end.position);
  buffer.restrict(limited(from), limited(to));
}

defcommand('widen', '', [], 'Make all of the buffer accessible again.', () => widen(currentBuffer()));

defcommand(
  'narrow-to-region',
  'r',
  [any, any],
  "Make only the text from START to END visible and accessible, until `widen'.",
  (start, end) => narrow(currentBuffer(), start, end),
);

defun(
  'internal--labeled-narrow-to-region',
  [any, any, any],
  "Narrow to START..END so that only `without-restriction' with LABEL can widen.",
  (start, end, label) => {
    const buffer = currentBuffer();
    narrow(buffer, start, end);
    buffer.labeledRestriction = {
      label,
      start: markerAt(buffer, buffer.pointMin),
      end: markerAt(buffer, buffer.pointMax, true),
      outer: buffer.labeledRestriction,
    };
  },
);

defun('internal--labeled-widen', [any], 'Widen, lifting the innermost restriction if it has LABEL.', (label) => {
  const buffer = currentBuffer();
  if (buffer.labeledRestriction?.label === label) buffer.labeledRestriction = buffer.labeledRestriction.outer;
  widen(buffer);
});
