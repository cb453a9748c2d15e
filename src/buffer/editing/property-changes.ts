// Changing the text properties of buffers and strings.
import { isString, type List, plistLookup, type Value } from '../../lisp';
import type { LispBuffer } from '../model/buffer';
import { ChangeKind } from '../model/contents';
import { forEachProperty, withProperty } from '../model/property-lists';
import { runsOf, type TextObject } from '../model/property-lookup';
import { currentBuffer, withBuffer } from '../model/registry';
import { BufferRuns, type PropertyRuns } from '../storage/property-runs';
import { afterChange, beforeChange } from './change-hooks';
import { recordFirstChange, recordPropertyChange, recordsUndo } from './undo';

/** Gives the new properties of a run, or its argument itself if they stay as they are. */
type Rewrite = (plist: List) => List;

/** Applies REWRITE to each run from START to END of OBJECT. Returns whether that changed anything. */
export function rewriteProperties(object: TextObject, start: number, end: number, rewrite: Rewrite): boolean {
  const runs = runsOf(object);
  if (isString(object)) return rewriteRuns(runs, start, end, rewrite, null);
  let first = start;
  for (; first < end; first = runs.runEnd) {
    const plist = runs.at(first);
    if (rewrite(plist) !== plist) break;
  }
  if (first >= end) return false;
  changeProperties(object, start, end, (own, stop) => rewriteRuns(own, start, stop, rewrite, object));
  return true;
}

function rewriteRuns(
  runs: PropertyRuns,
  start: number,
  end: number,
  rewrite: Rewrite,
  owner: LispBuffer | null,
): boolean {
  let hasChanged = false;
  for (let at = start; at < end;) {
    const old = runs.at(at);
    const stop = Math.min(runs.runEnd, end);
    const plist = rewrite(old);
    if (plist !== old) {
      if (owner !== null) recordDifferences(owner, at, stop, old, plist);
      runs.set(at, stop, plist);
      hasChanged = true;
    }
    at = stop;
  }
  return hasChanged;
}

function recordDifferences(buffer: LispBuffer, start: number, end: number, old: List, plist: List): void {
  if (!recordsUndo(buffer)) return;
  forEachProperty(old, (property, value) => {
    if (plistLookup(plist, property) !== value) recordPropertyChange(buffer, start, end, property, value);
  });
  const added: Value[] = [];
  forEachProperty(plist, (property) => plistLookup(old, property) === undefined && added.push(property));
  for (const property of added.reverse()) recordPropertyChange(buffer, start, end, property, null);
}

/** Runs CHANGE between the change hooks. It gets the end of the range, which hooks may have cut short. */
function changeProperties(
  buffer: LispBuffer,
  start: number,
  end: number,
  change: (runs: BufferRuns, end: number) => void,
): void {
  if (buffer !== currentBuffer()) return withBuffer(buffer, () => changeProperties(buffer, start, end, change));
  beforeChange(start, end);
  const { contents } = buffer;
  const stop = Math.min(end, buffer.end);
  if (start >= stop) return;
  recordFirstChange(buffer);
  contents.tick++;
  change((contents.properties ??= new BufferRuns()), stop);
  for (const sharer of contents.buffers) sharer.noteChange(ChangeKind.Properties, start, stop);
  afterChange(start, stop, stop - start);
}

export function putTextProperty(object: TextObject, start: number, end: number, name: Value, value: Value): boolean {
  return rewriteProperties(object, start, end, (plist) => withProperty(plist, name, value));
}

export function addTextProperties(object: TextObject, start: number, end: number, properties: List): boolean {
  return rewriteProperties(object, start, end, (old) => {
    let plist = old;
    forEachProperty(properties, (property, value) => (plist = withProperty(plist, property, value)));
    return plist;
  });
}

export function removeTextProperties(object: TextObject, start: number, end: number, names: Value[]): boolean {
  return rewriteProperties(object, start, end, (old) => {
    let plist = old;
    for (const name of names) plist = withProperty(plist, name, undefined);
    return plist;
  });
}

/** Makes PLIST, which must not be modified afterwards, the only properties from START to END. */
export function setTextProperties(object: TextObject, start: number, end: number, plist: List): boolean {
  if (start === end || (plist === null && runsOf(object).isEmpty)) return false;
  if (isString(object)) runsOf(object).set(start, end, plist);
  else {
    changeProperties(object, start, end, (runs, stop) => {
      for (let at = start; at < stop; at = runs.runEnd) {
        const old = runs.at(at);
        recordDifferences(object, at, Math.min(runs.runEnd, stop), old, plist);
      }
      runs.set(start, stop, plist);
    });
  }
  return true;
}
