import {
  any,
  cons,
  defun,
  error,
  flag,
  instance,
  optional,
  position,
  signal,
  toArray,
  toList,
  type Value,
} from '../../lisp';
import { deleteOverlay, placeOverlay, putOverlayProperty } from '../editing/overlay-changes';
import type { LispBuffer } from '../model/buffer';
import { Overlay } from '../model/overlay';
import { nextOverlayChange, overlaysAt, overlaysTouching, previousOverlayChange } from '../model/property-lookup';
import { anyBuffer, bufferOrCurrent, currentBuffer } from '../model/registry';
import { isMarker } from './markers';

export const anyOverlay = instance(Overlay, 'overlayp');

function positionIn(buffer: LispBuffer, place: Value): number {
  return isMarker(place) && place.buffer !== buffer
    ? signal('error', 'Marker points into wrong buffer', place)
    : position(place);
}

defun('overlayp', [any], 'Return t if OBJECT is an overlay.', (object) => object instanceof Overlay);

defun(
  'make-overlay',
  [any, any, bufferOrCurrent, flag, flag],
  `Return a new overlay from BEG to END of BUFFER.
Text inserted at its start is outside it if FRONT-ADVANCE; at its end, inside it if REAR-ADVANCE.`,
  (beg, end, buffer, frontAdvance, rearAdvance) => {
    if (!buffer.isLive) error('Attempt to create overlay in a dead buffer');
    return placeOverlay(
      new Overlay(frontAdvance, rearAdvance),
      buffer,
      positionIn(buffer, beg),
      positionIn(buffer, end),
    );
  },
);

defun(
  'move-overlay',
  [anyOverlay, any, any, optional(anyBuffer)],
  'Make OVERLAY cover BEG to END of BUFFER: by default its own, or else the current one.',
  (overlay, beg, end, buffer) => {
    const target = buffer ?? overlay.buffer ?? currentBuffer();
    if (!target.isLive) error('Attempt to move overlay to a dead buffer');
    return placeOverlay(overlay, target, positionIn(target, beg), positionIn(target, end));
  },
);

defun('delete-overlay', [anyOverlay], "Take OVERLAY out of its buffer. `move-overlay' can put it back.", (overlay) =>
  deleteOverlay(overlay),
);

defun('delete-all-overlays', [bufferOrCurrent], 'Delete every overlay of BUFFER.', (buffer) =>
  overlaysTouching(buffer, 1, buffer.end).forEach(deleteOverlay),
);

defun(
  'overlay-start',
  [anyOverlay],
  'Return where OVERLAY starts, or nil if it is deleted.',
  (overlay) => overlay.buffer && overlay.start,
);
defun(
  'overlay-end',
  [anyOverlay],
  'Return where OVERLAY ends, or nil if it is deleted.',
  (overlay) => overlay.buffer && overlay.end,
);
defun(
  'overlay-buffer',
  [anyOverlay],
  'Return the buffer of OVERLAY, or nil if it is deleted.',
  (overlay) => overlay.buffer,
);
defun('overlay-get', [anyOverlay, any], 'Return the property PROP of OVERLAY.', (overlay, prop) => overlay.get(prop));

defun(
  'overlay-put',
  [anyOverlay, any, any],
  'Set the property PROP of OVERLAY to VALUE, and return that.',
  (overlay, prop, value) => {
    putOverlayProperty(overlay, prop, value);
    return value;
  },
);

defun('overlay-properties', [anyOverlay], "Return a copy of OVERLAY's property list.", (overlay) =>
  toList(toArray(overlay.plist)),
);

defun(
  'overlays-at',
  [position, flag],
  'Return the overlays that cover the character at POS; if SORTED, by decreasing priority.',
  (pos, sorted) => {
    const buffer = currentBuffer();
    return toList(sorted ? overlaysAt(buffer, pos).reverse() : (buffer.overlays?.at(pos) ?? []));
  },
);

defun(
  'overlays-in',
  [position, position],
  `Return the overlays that share a character with the text from BEG to END.
Empty ones count if they are at BEG or inside, or at END when that ends the accessible text.`,
  (beg, end) => {
    const buffer = currentBuffer();
    const overlaps = ({ start, length }: Overlay): boolean =>
      length > 0 ? start < end && start + length > beg : start === beg || start < end || end === buffer.pointMax;
    return toList(overlaysTouching(buffer, beg, end).filter(overlaps));
  },
);

defun(
  'next-overlay-change',
  [position],
  'Return the next position after POS where an overlay starts or ends, or the end of the accessible text.',
  (pos) => nextOverlayChange(currentBuffer(), pos),
);

defun(
  'previous-overlay-change',
  [position],
  'Return the last position before POS where an overlay starts or ends, or the start of the accessible text.',
  (pos) => previousOverlayChange(currentBuffer(), pos),
);

defun('overlay-lists', [], "Return a list whose one element is the list of all this buffer's overlays.", () =>
  cons(toList(overlaysTouching(currentBuffer(), 1, currentBuffer().end)), null),
);

defun(
  'overlay-recenter',
  [position],
  'Do nothing: overlays are equally quick to reach around any POS.',
  (_pos) => null,
);
