// Fields: stretches of text with the same `field` property, such as a prompt and the input after it.
import { any, defun, defvar, flag, isSet, optional, outOfRange, position, sym, type Value } from '../../lisp';
import { deleteRange } from '../editing/changes';
import { setPoint } from '../editing/point';
import type { LispBuffer } from '../model/buffer';
import {
  charProperty,
  nextCharPropertyChange,
  positionProperty,
  previousCharPropertyChange,
} from '../model/property-lookup';
import { currentBuffer } from '../model/registry';

const inhibitFieldMotion = defvar('inhibit-field-text-motion', null, 'Non-nil means motion commands ignore fields.');

const field = sym('field');
const boundary = sym('boundary');

const fieldAfter = (buffer: LispBuffer, at: number): Value => charProperty(buffer, at, field);
const fieldBefore = (buffer: LispBuffer, at: number): Value =>
  at > buffer.pointMin ? charProperty(buffer, at - 1, field) : null;

/** Whether AT, being between two fields, is the edge on one side of the field that text inserted there would join. */
function isAtEdge(buffer: LispBuffer, at: number, side: 'start' | 'end'): boolean {
  const own = positionProperty(buffer, at, field);
  const isStart = own !== (at > buffer.pointMin ? fieldBefore(buffer, at) : fieldAfter(buffer, at));
  const isEnd = own !== fieldAfter(buffer, at);
  // An empty field of nil between two others is no field at all.
  return own === null && isStart && isEnd ? false : side === 'start' ? isStart : isEnd;
}

function checked(buffer: LispBuffer, at: number | null): number {
  return at === null ? buffer.point : at === buffer.clip(at) ? at : outOfRange(at);
}

export function fieldStart(pos: number | null, escapeFromEdge = false, limit: number | null = null): number {
  const buffer = currentBuffer();
  const at = checked(buffer, pos);
  const stop = buffer.clip(limit ?? 0);
  const previous = (from: number): number =>
    from <= stop ? stop : previousCharPropertyChange(buffer, from, field, stop);
  if (!escapeFromEdge && isAtEdge(buffer, at, 'start')) return at;
  return previous(escapeFromEdge && fieldBefore(buffer, at) === boundary ? previous(at) : at);
}

export function fieldEnd(pos: number | null, escapeFromEdge = false, limit: number | null = null): number {
  const buffer = currentBuffer();
  const at = checked(buffer, pos);
  const stop = buffer.clip(limit ?? buffer.pointMax);
  const next = (from: number): number => (from >= stop ? stop : nextCharPropertyChange(buffer, from, field, stop));
  if (!escapeFromEdge && isAtEdge(buffer, at, 'end')) return at;
  return next(escapeFromEdge && fieldAfter(buffer, at) === boundary ? next(at) : at);
}

/** The position nearest to TARGET in the field of ORIGIN. The other arguments are those of `constrain-to-field`. */
export function constrainToField(
  target: number,
  origin: number,
  escapeFromEdge = false,
  onlyInLine = false,
  inhibitCapture: Value = null,
): number {
  const buffer = currentBuffer();
  if (target === origin || (buffer.contents.properties === null && buffer.overlays === null)) return target;
  const touchesField = (at: number): boolean => (fieldAfter(buffer, at) ?? fieldBefore(buffer, at)) !== null;
  if (isSet(inhibitFieldMotion) || !(touchesField(target) || touchesField(origin))) return target;
  if (inhibitCapture !== null) {
    if (positionProperty(buffer, origin, inhibitCapture) !== null) return target;
    const isInside = (at: number): boolean => charProperty(buffer, at, inhibitCapture) !== null;
    if (origin > buffer.pointMin && isInside(origin) && isInside(origin - 1)) return target;
  }
  const isForward = target > origin;
  const bound = (isForward ? fieldEnd : fieldStart)(origin, escapeFromEdge, target);
  if (bound < target !== isForward) return target;
  const crossesLines = onlyInLine && buffer.text.findNewline(Math.min(bound, target), Math.max(bound, target)) >= 0;
  return crossesLines ? target : bound;
}

defun(
  'field-beginning',
  [optional(position), flag, optional(position)],
  `Return the start of the field around POS, or point, but no less than LIMIT.
With ESCAPE-FROM-EDGE, at the start of a field return the start of the one before.`,
  (pos, escapeFromEdge, limit) => fieldStart(pos, escapeFromEdge, limit),
);

defun(
  'field-end',
  [optional(position), flag, optional(position)],
  `Return the end of the field around POS, or point, but no more than LIMIT.
With ESCAPE-FROM-EDGE, at the end of a field return the end of the one after.`,
  (pos, escapeFromEdge, limit) => fieldEnd(pos, escapeFromEdge, limit),
);

defun('field-string', [optional(position)], 'Return the text of the field around POS, or point.', (pos) =>
  currentBuffer().substring(fieldStart(pos), fieldEnd(pos)),
);

defun(
  'field-string-no-properties',
  [optional(position)],
  'Return the text of the field around POS, or point, without its properties.',
  (pos) => currentBuffer().plainSubstring(fieldStart(pos), fieldEnd(pos)),
);

defun('delete-field', [optional(position)], 'Delete the field around POS, or point.', (pos) => {
  deleteRange(fieldStart(pos), fieldEnd(pos));
});

defun(
  'constrain-to-field',
  [any, position, flag, flag, optional(any)],
  `Return the position closest to NEW-POS that is in the same field as OLD-POS.
If NEW-POS is nil, use point and move it. With ESCAPE-FROM-EDGE, OLD-POS between
two fields is in both. With ONLY-IN-LINE, a move to another line is left alone.
So is a move from text that has the property INHIBIT-CAPTURE-PROPERTY.`,
  (newPos, oldPos, escapeFromEdge, onlyInLine, inhibitCaptureProperty) => {
    const target = newPos === null ? currentBuffer().point : position(newPos);
    const result = constrainToField(target, oldPos, escapeFromEdge, onlyInLine, inhibitCaptureProperty);
    if (newPos === null && result !== target) setPoint(result);
    return result;
  },
);
