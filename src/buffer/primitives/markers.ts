import { any, defun, flag, instance, optional, position, type Value } from '../../lisp';
import type { LispBuffer } from '../model/buffer';
import { Marker, markerAt } from '../model/marker';
import { bufferOrCurrent, currentBuffer } from '../model/registry';

export const isMarker = (value: Value | undefined): value is Marker => value instanceof Marker;
export const anyMarker = instance(Marker, 'markerp');

/** Lisp's `set-marker`. */
export function setMarker(marker: Marker, place: Value, buffer: LispBuffer): Marker {
  if (place === null || (isMarker(place) && place.buffer === null)) marker.detach();
  else marker.set(buffer, position(place));
  return marker;
}

const markerHere = (field: 'point' | 'pointMin' | 'pointMax'): Marker =>
  markerAt(currentBuffer(), currentBuffer()[field]);

defun('markerp', [any], 'Return t if OBJECT is a marker.', (object) => isMarker(object));
defun('make-marker', [], 'Return a new marker that points nowhere.', () => new Marker());
defun('point-marker', [], 'Return a new marker at point.', () => markerHere('point'));
defun('point-min-marker', [], 'Return a new marker at the start of the accessible text.', () => markerHere('pointMin'));
defun('point-max-marker', [], 'Return a new marker at the end of the accessible text.', () => markerHere('pointMax'));
defun('mark-marker', [], "Return the marker that is this buffer's mark; not a copy.", () => currentBuffer().mark);
defun('marker-buffer', [anyMarker], 'Return the buffer that MARKER points into, or nil.', (marker) => marker.buffer);

defun(
  'marker-position',
  [anyMarker],
  'Return the position of MARKER, or nil if it points nowhere.',
  (marker) => marker.buffer && marker.position,
);

defun(
  'marker-last-position',
  [anyMarker],
  'Return the position of MARKER, or the last it had if its buffer is killed.',
  (marker) => marker.position,
);

defun(
  'set-marker',
  [anyMarker, any, bufferOrCurrent],
  'Point MARKER at POSITION in BUFFER, or nowhere if POSITION is nil. Return MARKER.',
  (marker, position, buffer) => setMarker(marker, position, buffer),
);

defun(
  'copy-marker',
  [optional(any), flag],
  'Return a new marker at MARKER, which may be a position in the current buffer.\nTYPE is its insertion type.',
  (marker, type) => (isMarker(marker) ? marker.copy(type) : setMarker(new Marker(type), marker, currentBuffer())),
);

defun(
  'marker-insertion-type',
  [anyMarker],
  'Return t if MARKER moves past text inserted at it.',
  (marker) => marker.advances,
);

defun(
  'set-marker-insertion-type',
  [anyMarker, any],
  'Make MARKER move past text inserted at it if TYPE is non-nil, else stay before it.',
  (marker, type) => {
    marker.setAdvances(type !== null);
    return type;
  },
);
