// Motion by lines, and counting them.
import {
  defcommand,
  defun,
  flag,
  float,
  integer,
  type Integer,
  list,
  normalizeInteger,
  optional,
  outOfRange,
  pollQuit,
  position,
} from '../../lisp';
import { setPoint } from '../editing/point';
import type { LispBuffer } from '../model/buffer';
import { bufferOrName, currentBuffer } from '../model/registry';
import { NEWLINE } from '../storage/encoding';
import { constrainToField } from './fields';

/** The start of the line COUNT after the one that holds FROM, or -1 if the accessible text has none such. */
export function findLineStart(buffer: LispBuffer, from: number, count: number): number {
  const { text } = buffer;
  const newline =
    count > 0
      ? text.findNewline(from, buffer.pointMax, count)
      : text.findNewlineBackward(from, buffer.pointMin, 1 - count);
  return newline < 0 ? -1 : newline + 1;
}

/** Lisp's `forward-line`. */
export function forwardLine(count: number): number {
  const buffer = currentBuffer();
  const { point, pointMin, pointMax, text } = buffer;
  const start = findLineStart(buffer, point, count);
  setPoint(start >= 0 ? start : count > 0 ? pointMax : pointMin);
  if (start >= 0) return 0;
  if (count <= 0) return count + text.countNewlines(pointMin, point);
  const crossesLastLine = point < pointMax && text.charAt(pointMax - 1) !== NEWLINE;
  return count - text.countNewlines(point, pointMax) - Number(crossesLastLine);
}

/** N, or 1 for nil, limited to more lines than any buffer has. */
const lineCount = (n: Integer | null): number => (typeof n === 'bigint' ? (n > 0n ? 2 ** 32 : -(2 ** 32)) : (n ?? 1));

function startOfLine(n: Integer | null): number {
  const buffer = currentBuffer();
  const count = lineCount(n) - 1;
  const start = findLineStart(buffer, buffer.point, count);
  return start >= 0 ? start : count > 0 ? buffer.pointMax : buffer.pointMin;
}

function endOfLine(n: Integer | null): number {
  const buffer = currentBuffer();
  const count = lineCount(n);
  const after = findLineStart(buffer, buffer.point, count);
  return after >= 0 ? after - 1 : count > 0 ? buffer.pointMax : buffer.pointMin;
}

const startWithinField = (n: Integer | null): number =>
  constrainToField(startOfLine(n), currentBuffer().point, lineCount(n) !== 1, true);
const endWithinField = (n: Integer | null): number =>
  constrainToField(endOfLine(n), currentBuffer().point, false, true);

defcommand(
  'forward-line',
  '^p',
  [optional(integer)],
  `Move to the start of the Nth next line, or previous line if N is negative.
Return how many lines were left to move, negated when moving back.
Reaching the end of a last line that has no newline counts as a move.`,
  (n) => {
    const left = forwardLine(lineCount(n));
    return typeof n === 'bigint' ? normalizeInteger(n - BigInt(lineCount(n) - left)) : left;
  },
);

defun('pos-bol', [optional(integer)], 'Return the start of the line N - 1 lines ahead, ignoring fields.', (n) =>
  startOfLine(n),
);

defun('pos-eol', [optional(integer)], 'Return the end of the line N - 1 lines ahead, ignoring fields.', (n) =>
  endOfLine(n),
);

defun(
  'line-beginning-position',
  [optional(integer)],
  "Return the start of the line N - 1 lines ahead, or of point's field if that is on the way.",
  (n) => startWithinField(n),
);

defun(
  'line-end-position',
  [optional(integer)],
  "Return the end of the line N - 1 lines ahead, or of point's field if that is on the way.",
  (n) => endWithinField(n),
);

defcommand('beginning-of-line', '^p', [optional(integer)], "Move point to `line-beginning-position' of N.", (n) =>
  setPoint(startWithinField(n)),
);

defcommand('end-of-line', '^p', [optional(integer)], "Move point to `line-end-position' of N.", (n) =>
  setPoint(endWithinField(n)),
);

defun(
  'line-number-at-pos',
  [optional(position), flag],
  'Return the number, from 1, of the line that holds POSITION or point.\nCount from the start of the accessible text, or with ABSOLUTE of the buffer.',
  (position, absolute) => {
    const buffer = currentBuffer();
    const at = position ?? buffer.point;
    if (at < 1 || at > buffer.end) outOfRange(at, 1, buffer.end);
    return (
      1 + (absolute ? buffer.text.countNewlines(1, at) : buffer.text.countNewlines(buffer.pointMin, buffer.clip(at)))
    );
  },
);

defun(
  'buffer-line-statistics',
  [optional(bufferOrName)],
  'Return the number of lines in BUFFER-OR-NAME, and their greatest and mean length in bytes.',
  (bufferOrName) => {
    const { text, end } = bufferOrName ?? currentBuffer();
    let lines = 0;
    let longest = 0;
    let total = 0;
    for (let start = 1; start < end; lines++) {
      const newline = text.findNewline(start, end);
      const stop = newline < 0 ? end : newline;
      const size = text.offsetOf(stop) - text.offsetOf(start);
      longest = Math.max(longest, size);
      total += size;
      start = stop + 1;
      pollQuit();
    }
    return list(lines, longest, float(lines === 0 ? 0 : total / lines));
  },
);
