// Moving point as Lisp does, which text properties can observe and deflect.
import { call, defvar, sym, t, type Value, valueOf } from '../../lisp';
import type { LispBuffer } from '../model/buffer';
import {
  charProperty,
  nextCharPropertyChange,
  previousCharPropertyChange,
  textProperty,
} from '../model/property-lookup';
import { currentBuffer } from '../model/registry';

const inhibitPointMotionHooks = defvar(
  'inhibit-point-motion-hooks',
  t,
  "Non-nil means the `intangible', `point-entered' and `point-left' properties have no effect.",
);

const intangible = sym('intangible');

/** Moves point to POSITION, which must be accessible. */
export function setPoint(position: number): void {
  const buffer = currentBuffer();
  if (inhibitPointMotionHooks.value === t || valueOf(inhibitPointMotionHooks) !== null) buffer.point = position;
  else if (position !== buffer.point) moveWithHooks(buffer, tangiblePosition(buffer, position));
}

/** POSITION, or the end of the intangible text around it that lies further from point. */
function tangiblePosition(buffer: LispBuffer, position: number): number {
  if (position === buffer.pointMin || position === buffer.pointMax) return position;
  const value = charProperty(buffer, position, intangible);
  if (value === null || value !== charProperty(buffer, position - 1, intangible)) return position;
  return position < buffer.point
    ? previousCharPropertyChange(buffer, position, intangible, buffer.pointMin)
    : nextCharPropertyChange(buffer, position, intangible, buffer.pointMax);
}

function moveWithHooks(buffer: LispBuffer, position: number): void {
  const old = buffer.point;
  const around = (at: number, name: string): Value[] =>
    [at - 1, at].map((side) => (buffer.charAfter(side) === null ? null : textProperty(buffer, side, sym(name))));
  const left = around(old, 'point-left');
  const entered = around(position, 'point-entered');
  buffer.point = position;
  const callChanged = (own: Value[], other: Value[]): void =>
    own.forEach((hook, side) => hook !== null && hook !== other[side] && call(hook, old, position));
  callChanged(left, entered);
  callChanged(entered, left);
}
