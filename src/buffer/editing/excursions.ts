// Saving and restoring point, the current buffer and the narrowing.
import { defineSavingForm, recordUnwind } from '../../lisp';
import type { LabeledRestriction, LispBuffer } from '../model/buffer';
import { type Marker, markerAt } from '../model/marker';
import { currentBuffer, saveCurrentBuffer, setBuffer } from '../model/registry';

function restoreExcursion(marker: Marker): void {
  const { buffer } = marker;
  if (buffer === null) return;
  marker.detach();
  setBuffer(buffer);
  buffer.point = buffer.clip(marker.position);
}

/** Arranges for the current buffer and its point to come back when the binding stack unwinds. */
export function saveExcursion(): void {
  const buffer = currentBuffer();
  recordUnwind(restoreExcursion, markerAt(buffer, buffer.point));
}

interface SavedRestriction {
  readonly buffer: LispBuffer;
  /** Null if the buffer was not narrowed. */
  readonly bounds: [start: Marker, end: Marker] | null;
  readonly labeled: LabeledRestriction | null;
}

function restoreRestriction({ buffer, bounds, labeled }: SavedRestriction): void {
  const owner = bounds === null ? buffer : bounds[0].buffer;
  if (!owner?.isLive) return;
  owner.labeledRestriction = labeled;
  if (bounds === null) return owner.restrict(1, owner.end);
  const [start, end] = bounds;
  end.detach();
  start.detach();
  owner.restrict(start.position, Math.max(start.position, end.position));
}

/** Arranges for the current buffer's narrowing to come back when the binding stack unwinds. */
export function saveRestriction(): void {
  const buffer = currentBuffer();
  recordUnwind<SavedRestriction>(restoreRestriction, {
    buffer,
    bounds: buffer.isNarrowed ? [markerAt(buffer, buffer.pointMin), markerAt(buffer, buffer.pointMax, true)] : null,
    labeled: buffer.labeledRestriction,
  });
}

defineSavingForm('save-current-buffer', 'Run BODY, then make the same buffer current again.', saveCurrentBuffer);
defineSavingForm('save-excursion', 'Run BODY, then restore the current buffer and its point.', saveExcursion);
defineSavingForm('save-restriction', "Run BODY, then restore the current buffer's narrowing.", saveRestriction);
