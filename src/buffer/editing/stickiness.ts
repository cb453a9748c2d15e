// Which properties inserted text takes from its neighbours.
import { alistEntry, isSymbol, type List, plistLookup, sym, t, toList, type Value, valueOf } from '../../lisp';
import type { LispBuffer } from '../model/buffer';
import { forEachProperty, haveSameProperties, lookUpProperty, withProperty } from '../model/property-lists';
import { defaultNonsticky, frontSticky, rearNonsticky, stickinessCovers } from '../model/property-lookup';
import type { BufferRuns } from '../storage/property-runs';

const categorySymbol = sym('category');

/** True or false if `text-property-default-nonsticky` mentions PROPERTY. */
function isNonstickyByDefault(property: Value): boolean | undefined {
  const entry = alistEntry(valueOf(defaultNonsticky), property);
  return entry === null ? undefined : entry.cdr !== null;
}

const passesForward = (plist: List, property: Value): boolean =>
  !stickinessCovers(plist, rearNonsticky, property) && isNonstickyByDefault(property) !== true;

const passesBackward = (plist: List, property: Value): boolean =>
  stickinessCovers(plist, frontSticky, property) || isNonstickyByDefault(property) === false;

/** The properties of text inserted between characters that have LEFT and RIGHT. */
function inheritedProperties(left: List, right: List): List {
  const items: Value[] = [];
  const front: Value[] = [];
  const rear: Value[] = [];
  const take = (source: List, property: Value, value: Value): void => {
    items.push(property, value);
    if (stickinessCovers(source, frontSticky, property)) front.push(property);
    if (stickinessCovers(source, rearNonsticky, property)) rear.push(property);
  };
  const isOrdinary = (property: Value): boolean => property !== frontSticky && property !== rearNonsticky;
  forEachProperty(right, (property, value) => {
    if (!isOrdinary(property)) return;
    const leftValue = plistLookup(left, property);
    const fromRight = passesBackward(right, property);
    if (leftValue !== undefined && passesForward(left, property) && !(fromRight && leftValue === null)) {
      take(left, property, leftValue);
    } else if (fromRight) take(right, property, value);
  });
  forEachProperty(left, (property, value) => {
    if (!isOrdinary(property) || plistLookup(right, property) !== undefined) return;
    if (passesForward(left, property)) take(left, property, value);
  });
  if (rear.length > 0) items.unshift(rearNonsticky, toList(rear));
  const category = lookUpProperty(toList(items), categorySymbol);
  const isStickyByCategory = isSymbol(category) && category.get(frontSticky) === t;
  if (front.length > 0 && !isStickyByCategory) items.unshift(frontSticky, toList(front));
  return toList(items);
}

function passesEverythingForward(plist: List): boolean {
  let passes = true;
  forEachProperty(plist, (property) => (passes &&= passesForward(plist, property)));
  return passes;
}

/** Makes room in RUNS for LENGTH characters just inserted at POSITION, and gives them what they inherit. */
export function insertInheriting(buffer: LispBuffer, runs: BufferRuns, position: number, length: number): void {
  const right = position + length < buffer.end ? runs.at(position) : null;
  const left = runs.at(position - 1);
  const isInsideRun = runs.runEnd > position;
  const plist = isInsideRun && passesEverythingForward(left) ? left : inheritedProperties(left, right);
  const joinsLeft = haveSameProperties(plist, left);
  const joinsRight = !joinsLeft && right !== null && haveSameProperties(plist, right);
  runs.insert(position, length, joinsRight);
  if (!joinsLeft && !joinsRight) runs.set(position, position + length, plist);
}

/** INHERITED, with those of the inserted text's OWN properties that it lacks. */
export function mergeWithInherited(inherited: List, own: List): List {
  let merged = inherited;
  forEachProperty(own, (property, value) => {
    if (plistLookup(merged, property) === undefined) merged = withProperty(merged, property, value);
  });
  return merged;
}
