// The bookkeeping of a change: everything that has positions follows the text. No checks, hooks or undo.
import type { PropertyRun } from '../../lisp';
import type { LispBuffer } from '../model/buffer';
import { ChangeKind } from '../model/contents';
import { bufferEvents } from '../model/events';
import { BufferRuns } from '../storage/property-runs';
import { insertInheriting, mergeWithInherited } from './stickiness';

export const enum Insertion {
  Plain = 0,
  /** The text takes the sticky properties of its neighbours. */
  Inherit = 1,
  /** Every marker at the place ends up after the text. */
  BeforeMarkers = 2,
}

/** Moves markers, overlays, points and bounds for LENGTH characters inserted at POSITION through BUFFER. */
export function shiftForInsertion(buffer: LispBuffer, position: number, length: number, beforeMarkers: boolean): void {
  buffer.contents.markers.adjustForInsertion(position, length, beforeMarkers);
  for (const sharer of buffer.contents.buffers) {
    const movesWhenAt = beforeMarkers && sharer !== buffer;
    if (sharer.point > position || (movesWhenAt && sharer.point === position)) sharer.point += length;
    if (sharer.pointMin > position) sharer.pointMin += length;
    if (sharer.pointMax >= position) sharer.pointMax += length;
    if (sharer.overlays?.size) sharer.overlays.adjustForInsertion(position, length, beforeMarkers);
  }
}

const afterDeletion = (position: number, start: number, end: number): number =>
  position <= start ? position : Math.max(start, position - (end - start));

export function shiftForDeletion(buffer: LispBuffer, start: number, end: number): void {
  buffer.contents.markers.adjustForDeletion(start, end);
  for (const sharer of buffer.contents.buffers) {
    sharer.point = afterDeletion(sharer.point, start, end);
    sharer.pointMin = afterDeletion(sharer.pointMin, start, end);
    sharer.pointMax = afterDeletion(sharer.pointMax, start, end);
    if (sharer.overlays?.size) sharer.overlays.adjustForDeletion(start, end);
  }
}

/** Gives the LENGTH characters just inserted at POSITION their OWN properties, and those they INHERIT. */
export function insertProperties(
  buffer: LispBuffer,
  position: number,
  length: number,
  own: readonly PropertyRun[] | null,
  inherit: boolean,
): void {
  if (own === null && (buffer.contents.properties?.isEmpty ?? true)) return;
  const runs = (buffer.contents.properties ??= new BufferRuns());
  if (inherit) insertInheriting(buffer, runs, position, length);
  else {
    runs.insert(position, length);
    if (runs.at(position) !== null) runs.set(position, position + length, null);
  }
  if (own === null) return;
  const inherited = runs.at(position);
  for (const { start, end, plist } of own) {
    runs.set(position + start, position + end, inherit ? mergeWithInherited(inherited, plist) : plist);
  }
}

/** Counts a change to characters, and tells those who watch for one. */
export function announceTextChange(buffer: LispBuffer, start: number, oldEnd: number, newEnd: number): void {
  const { contents } = buffer;
  contents.charsTick = ++contents.tick;
  for (const sharer of contents.buffers) {
    sharer.noteChange(ChangeKind.Text, start, newEnd);
    for (const listener of bufferEvents.textChanged) listener(sharer, start, oldEnd, newEnd);
  }
}
