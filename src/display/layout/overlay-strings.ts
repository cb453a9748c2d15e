// The `before-string` and `after-string` of overlays, in the order that they are shown.
import { Invisibility, invisibilityOf, type LispBuffer, type Overlay } from '../../buffer';
import { isFixnum, isString, type LispString, sym } from '../../lisp';
import { invisibleProperty } from './strings';

const beforeString = sym('before-string');
const afterString = sym('after-string');
const priorityProperty = sym('priority');

export interface OverlayString {
  readonly string: LispString;
  readonly overlay: Overlay;
}

function priorityOf({ overlay }: OverlayString): number {
  const priority = overlay.get(priorityProperty);
  return isFixnum(priority) ? priority : 0;
}

/**
 * The strings that OVERLAYS show at POSITION: those that close an overlay, then those that open one. A stronger
 * overlay's are nearer its text. An overlay that hides its text shows both of its strings where it ends.
 */
export function overlayStringsAt(buffer: LispBuffer, overlays: readonly Overlay[], position: number): OverlayString[] {
  const closing: OverlayString[] = [];
  const opening: OverlayString[] = [];
  for (const overlay of overlays) {
    const [before, after] = [overlay.get(beforeString), overlay.get(afterString)];
    if (before === null && after === null) continue;
    const isHidden = invisibilityOf(buffer, overlay.get(invisibleProperty)) !== Invisibility.Visible;
    const ends = overlay.end === position;
    const opens = isString(before) && (isHidden ? ends : overlay.start === position);
    if (opens) opening.push({ string: before, overlay });
    if (ends && isString(after)) (opens ? opening : closing).push({ string: after, overlay });
  }
  closing.sort((a, b) => priorityOf(b) - priorityOf(a));
  // An empty overlay goes before one that has text here.
  opening.sort(
    (a, b) => priorityOf(a) - priorityOf(b) || Number(b.overlay.end === position) - Number(a.overlay.end === position),
  );
  return [...closing, ...opening];
}
