// Placing, moving and deleting overlays.
import { type Cons, cons, isCons, sym, type Value } from '../../lisp';
import type { LispBuffer } from '../model/buffer';
import { ChangeKind } from '../model/contents';
import { type Overlay, OverlaySet } from '../model/overlay';

const evaporateSymbol = sym('evaporate');

function announce(buffer: LispBuffer, overlay: Overlay): void {
  buffer.contents.overlayTick++;
  if (buffer.trackers !== null) buffer.noteChange(ChangeKind.Overlays, overlay.start, overlay.end);
}

export function deleteOverlay(overlay: Overlay): void {
  const { buffer } = overlay;
  if (buffer === null) return;
  announce(buffer, overlay);
  buffer.overlays!.remove(overlay);
  overlay.buffer = null;
}

/** Puts OVERLAY between two positions of the live BUFFER, which may be in either order or outside its text. */
export function placeOverlay(overlay: Overlay, buffer: LispBuffer, from: number, to: number): Overlay {
  const start = Math.min(Math.max(Math.min(from, to), 1), buffer.end);
  const end = Math.min(Math.max(from, to, 1), buffer.end);
  if (overlay.buffer === buffer && overlay.start === start && overlay.end === end) return overlay;
  deleteOverlay(overlay);
  if (start === end && overlay.get(evaporateSymbol) !== null) return overlay;
  overlay.buffer = buffer;
  (buffer.overlays ??= new OverlaySet()).add(overlay, start, end);
  announce(buffer, overlay);
  return overlay;
}

export function putOverlayProperty(overlay: Overlay, property: Value, value: Value): void {
  let tail: Value = overlay.plist;
  while (isCons(tail) && tail.car !== property) tail = (tail.cdr as Cons).cdr;
  const cell = isCons(tail) ? (tail.cdr as Cons) : null;
  const isChanged = value !== (cell && cell.car);
  if (cell === null) overlay.plist = cons(property, cons(value, overlay.plist));
  else cell.car = value;
  if (overlay.buffer === null) return;
  if (isChanged) announce(overlay.buffer, overlay);
  if (property === evaporateSymbol && value !== null && overlay.length === 0) deleteOverlay(overlay);
}
