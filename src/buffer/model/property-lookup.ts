// Reading text properties and overlays. Positions are not checked here.
import {
  alistEntry,
  cons,
  defvar,
  findTail,
  includes,
  isCons,
  isString,
  type LispString,
  type List,
  list,
  sym,
  t,
  type Value,
  valueIn,
  valueOf,
} from '../../lisp';
import { BufferRuns, type PropertyRuns, StringRuns } from '../storage/property-runs';
import type { LispBuffer } from './buffer';
import { compareOverlays, type Overlay } from './overlay';
import { hasAliases, haveSameProperties, lookUpProperty } from './property-lists';
import { bufferInvisibilitySpec } from './variables';

/** What can have text properties. A string's positions start at 0. */
export type TextObject = LispBuffer | LispString;

export const frontSticky = sym('front-sticky');
export const rearNonsticky = sym('rear-nonsticky');
const syntaxTableSymbol = sym('syntax-table');
const invisibleSymbol = sym('invisible');

export const defaultNonsticky = defvar(
  'text-property-default-nonsticky',
  list(cons(sym('composition'), t), cons(sym('syntax-table'), t), cons(sym('display'), t)),
  'Elements (PROPERTY . NONSTICKY): if NONSTICKY is non-nil, inserted text does not inherit PROPERTY.',
);

const NO_RUNS = new BufferRuns();

/** The runs of OBJECT, for reading only. */
export const runsOf = (object: TextObject): PropertyRuns =>
  isString(object) ? new StringRuns(object) : (object.contents.properties ?? NO_RUNS);

/** Runs of OBJECT, as long as can be, that are good for looking up `syntax-table` and nothing else. */
export const syntaxRunsOf = (object: TextObject): PropertyRuns =>
  isString(object) || hasAliases(syntaxTableSymbol)
    ? runsOf(object)
    : (object.contents.properties ?? NO_RUNS).withSyntax;

export const textProperty = (object: TextObject, position: number, property: Value): Value =>
  lookUpProperty(object.propertiesAt(position), property);

/** The first position after POSITION where any text property changes, or LIMIT if that is sooner. */
export function nextPropertyChange(object: TextObject, position: number, limit: number): number {
  const runs = runsOf(object);
  const plist = runs.at(position);
  let next = runs.runEnd;
  while (next < limit && haveSameProperties(plist, runs.at(next))) next = runs.runEnd;
  return Math.min(next, limit);
}

/** The last position before POSITION where any text property changes, or LIMIT if that is later. */
export function previousPropertyChange(object: TextObject, position: number, limit: number): number {
  const runs = runsOf(object);
  const plist = runs.at(position - 1);
  let previous = runs.runStart;
  while (previous > limit && haveSameProperties(plist, runs.at(previous - 1))) previous = runs.runStart;
  return Math.max(previous, limit);
}

export function nextSinglePropertyChange(object: TextObject, position: number, property: Value, limit: number): number {
  const runs = runsOf(object);
  const value = lookUpProperty(runs.at(position), property);
  let next = runs.runEnd;
  while (next < limit && lookUpProperty(runs.at(next), property) === value) next = runs.runEnd;
  return Math.min(next, limit);
}

export function previousSinglePropertyChange(
  object: TextObject,
  position: number,
  property: Value,
  limit: number,
): number {
  const runs = runsOf(object);
  const value = lookUpProperty(runs.at(position - 1), property);
  let previous = runs.runStart;
  while (previous > limit && lookUpProperty(runs.at(previous - 1), property) === value) previous = runs.runStart;
  return Math.max(previous, limit);
}

/** The overlays that cover the character at POSITION and apply in WINDOW, weakest first. */
export function overlaysAt(buffer: LispBuffer, position: number, window: Value = null): Overlay[] {
  const overlays = buffer.overlays?.at(position) ?? [];
  return (window === null ? overlays : overlays.filter((overlay) => overlay.appliesIn(window))).sort(compareOverlays);
}

/** The overlays that overlap or touch the range FROM to TO, empty ones included, in order of start. */
export const overlaysTouching = (buffer: LispBuffer, from: number, to: number): Overlay[] =>
  buffer.overlays?.touching(from, to) ?? [];

export const nextOverlayChange = (buffer: LispBuffer, position: number, limit = buffer.pointMax): number =>
  buffer.overlays?.nextChange(position, limit) ?? limit;

export const previousOverlayChange = (buffer: LispBuffer, position: number, limit = buffer.pointMin): number =>
  buffer.overlays?.previousChange(position, limit) ?? limit;

function strongestWith(overlays: Overlay[], property: Value, window: Value): Overlay | null {
  let best: Overlay | null = null;
  for (const overlay of overlays) {
    if (overlay.get(property) === null || !overlay.appliesIn(window)) continue;
    if (best === null || compareOverlays(overlay, best) > 0) best = overlay;
  }
  return best;
}

/** The overlay that gives the character at POSITION its PROPERTY, if one does. */
export function overlayWithProperty(
  buffer: LispBuffer,
  position: number,
  property: Value,
  window: Value = null,
): Overlay | null {
  return buffer.overlays?.size ? strongestWith(buffer.overlays.at(position), property, window) : null;
}

/** Lisp's `get-char-property`: from an overlay that applies in WINDOW, or else from the text. */
export function charProperty(buffer: LispBuffer, position: number, property: Value, window: Value = null): Value {
  const overlay = overlayWithProperty(buffer, position, property, window);
  if (overlay !== null) return overlay.get(property);
  return position < buffer.pointMax ? textProperty(buffer, position, property) : null;
}

/** The first position after POSITION where `charProperty` changes, or LIMIT if that is sooner. */
export function nextCharPropertyChange(
  buffer: LispBuffer,
  position: number,
  property: Value,
  limit: number,
  window: Value = null,
): number {
  const value = charProperty(buffer, position, property, window);
  let next = position;
  do next = nextSinglePropertyChange(buffer, next, property, nextOverlayChange(buffer, next, limit));
  while (next < limit && charProperty(buffer, next, property, window) === value);
  return next;
}

export function previousCharPropertyChange(
  buffer: LispBuffer,
  position: number,
  property: Value,
  limit: number,
  window: Value = null,
): number {
  const value = charProperty(buffer, position - 1, property, window);
  let previous = position;
  do
    previous = previousSinglePropertyChange(buffer, previous, property, previousOverlayChange(buffer, previous, limit));
  while (previous > limit && charProperty(buffer, previous - 1, property, window) === value);
  return previous;
}

/** Whether the value of `front-sticky` or `rear-nonsticky` in PLIST covers PROPERTY. */
export function stickinessCovers(plist: List, stickiness: Value, property: Value): boolean {
  const value = lookUpProperty(plist, stickiness);
  return isCons(value) ? includes(value, property) : value !== null;
}

/** Whence text inserted at POSITION would inherit PROPERTY: -1 from before, 1 from after, 0 from neither. */
export function inheritanceSide(buffer: LispBuffer, position: number, property: Value): -1 | 0 | 1 {
  const isRearSticky =
    position > buffer.pointMin &&
    (alistEntry(valueOf(defaultNonsticky), property)?.cdr ?? null) === null &&
    !stickinessCovers(buffer.propertiesAt(position - 1), rearNonsticky, property);
  const isFrontSticky =
    position < buffer.pointMax && stickinessCovers(buffer.propertiesAt(position), frontSticky, property);
  if (isRearSticky && isFrontSticky) return textProperty(buffer, position - 1, property) === null ? 1 : -1;
  return isRearSticky ? -1 : isFrontSticky ? 1 : 0;
}

/** Lisp's `get-pos-property`: the PROPERTY that a character inserted at POSITION would have. */
export function positionProperty(buffer: LispBuffer, position: number, property: Value, window: Value = null): Value {
  const enclosing = overlaysTouching(buffer, position, position).filter(
    (overlay) =>
      !(overlay.start === position && overlay.frontAdvances) && (overlay.end > position || overlay.rearAdvances),
  );
  const overlay = strongestWith(enclosing, property, window);
  if (overlay !== null) return overlay.get(property);
  const side = inheritanceSide(buffer, position, property);
  return side === 0 ? null : textProperty(buffer, side > 0 ? position : position - 1, property);
}

export const enum Invisibility {
  Visible,
  Hidden,
  Ellipsis,
}

/** What VALUE of the `invisible` property does in BUFFER. */
export function invisibilityOf(buffer: LispBuffer, value: Value): Invisibility {
  if (value === null) return Invisibility.Visible;
  const spec = valueIn(bufferInvisibilitySpec, buffer);
  if (spec === t) return Invisibility.Hidden;
  const entryFor = (atom: Value): List =>
    findTail(spec, ({ car }) => car === atom || (isCons(car) && car.car === atom));
  let entry = entryFor(value);
  for (let tail: Value = value; entry === null && isCons(tail); tail = tail.cdr) entry = entryFor(tail.car);
  if (entry === null) return Invisibility.Visible;
  return isCons(entry.car) && entry.car.cdr !== null ? Invisibility.Ellipsis : Invisibility.Hidden;
}

export const invisibilityAt = (buffer: LispBuffer, position: number, window: Value = null): Invisibility =>
  invisibilityOf(buffer, charProperty(buffer, position, invisibleSymbol, window));
