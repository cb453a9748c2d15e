// After a command, moving point out of text where the cursor cannot be: hidden, replaced or composed.
import {
  charProperty,
  currentBuffer,
  Invisibility,
  invisibilityAt,
  invisibilityOf,
  type LispBuffer,
  nextCharPropertyChange,
  nextSinglePropertyChange,
  positionProperty,
  previousCharPropertyChange,
  previousSinglePropertyChange,
  textProperty,
} from '../../buffer';
import { selectedWindow } from '../../frames';
import { charWidth, defvar, isSet, isString } from '../../lisp';
import { compositionLength, replacementOf } from '../layout/display-property';
import { Settings } from '../layout/settings';
import { compositionProperty, displayProperty, invisibleProperty } from '../layout/strings';

const disabledOnce = defvar(
  'disable-point-adjustment',
  null,
  'A command sets this to leave point inside hidden or replaced text.',
);
const disabledAlways = defvar(
  'global-disable-point-adjustment',
  null,
  'Non-nil to never move point out of hidden or replaced text.',
);

const MAX_ROUNDS = 10;
const FIRST_COMBINING = 0x300;
const ZERO_WIDTH_JOINER = 0x200d;

/** Each takes point and where it was before the command, and says where it should be. */
type Adjustment = (buffer: LispBuffer, point: number, last: number) => number;

const outOfComposition: Adjustment = (buffer, point, last) => {
  const composition = textProperty(buffer, point, compositionProperty);
  if (composition === null) return point;
  const start = previousSinglePropertyChange(buffer, point + 1, compositionProperty, buffer.pointMin);
  const end = nextSinglePropertyChange(buffer, point, compositionProperty, buffer.pointMax);
  if (start === point || end - start !== compositionLength(composition) || (last > start && last < end)) return point;
  return point < last ? start : end;
};

const outOfCluster: Adjustment = (buffer, point, last) => {
  const isJoined = (at: number): boolean => {
    const [before, char] = [buffer.charAt(at - 1), buffer.charAt(at)];
    if (char < FIRST_COMBINING || before < 32) return false;
    const isEmojiPart = before === ZERO_WIDTH_JOINER || (before >= FIRST_COMBINING && char === ZERO_WIDTH_JOINER);
    return (
      isEmojiPart ||
      (char >= 0x1f3fb && char <= 0x1f3ff) ||
      (charWidth(char) === 0 && /\p{M}/u.test(String.fromCodePoint(char)))
    );
  };
  let at = point;
  while (at > buffer.pointMin && at < buffer.pointMax && isJoined(at)) at += point < last ? -1 : 1;
  return at;
};

const outOfReplacement: Adjustment = (buffer, point, last) => {
  const window = selectedWindow;
  const display = charProperty(buffer, point, displayProperty, window);
  if (display === null || !replacementOf(new Settings(window, buffer), display, buffer, point)) return point;
  const start = previousCharPropertyChange(buffer, point + 1, displayProperty, buffer.pointMin, window);
  const isEmpty = isString(display) && display.length === 0;
  if (start === point && !isEmpty) return point;
  if (point < last) return isEmpty ? buffer.clip(start - 1) : start;
  return nextCharPropertyChange(buffer, point, displayProperty, buffer.pointMax, window);
};

function outOfInvisible(buffer: LispBuffer, point: number, last: number, wasModified: boolean): number {
  const window = selectedWindow;
  let hasEllipsis = false;
  const isHidden = (at: number): boolean => {
    const invisibility = invisibilityAt(buffer, at, window);
    hasEllipsis ||= invisibility === Invisibility.Ellipsis;
    return invisibility !== Invisibility.Visible;
  };
  let [start, end] = [point, point];
  while (end < buffer.pointMax && isHidden(end))
    end = nextCharPropertyChange(buffer, end, invisibleProperty, buffer.pointMax, window);
  while (start > buffer.pointMin && isHidden(start - 1))
    start = previousCharPropertyChange(buffer, start, invisibleProperty, buffer.pointMin, window);
  if (start === end) return point;
  const isInside = point > start && point < end;
  const [near, far] = point < last ? [end, start] : [start, end];
  const edge = !isInside ? point : last < start || last > end ? near : far;
  if (wasModified || hasEllipsis) return edge;
  // Both edges are one place on the screen: a step from one to the other would look like no motion.
  if (last === start && edge === end && end < buffer.pointMax) return end + 1;
  if (last === end && edge === start && start > buffer.pointMin) return start - 1;
  if (edge === far) return edge;
  // Prefer the edge where typed text would be seen.
  const hidesTyping = (at: number): boolean =>
    invisibilityOf(buffer, positionProperty(buffer, at, invisibleProperty, window)) !== Invisibility.Visible;
  const other = edge === start ? end : start;
  return hidesTyping(edge) && !hidesTyping(other) ? other : edge;
}

/** Adjusts point, which was at LAST before the command that has just run. */
export function adjustPointAfterCommand(last: number, wasModified: boolean): void {
  const buffer = currentBuffer();
  if (buffer.point === last || isSet(disabledOnce) || isSet(disabledAlways)) return;
  const hasProperties = buffer.contents.properties !== null || buffer.overlays !== null;
  for (let round = 0; round < MAX_ROUNDS; round++) {
    const before = buffer.point;
    for (const adjust of hasProperties ? [outOfComposition, outOfCluster, outOfReplacement] : [outOfCluster]) {
      if (buffer.point > buffer.pointMin && buffer.point < buffer.pointMax)
        buffer.point = adjust(buffer, buffer.point, last);
    }
    if (hasProperties) buffer.point = outOfInvisible(buffer, buffer.point, last, wasModified);
    if (buffer.point === before) return;
  }
}
