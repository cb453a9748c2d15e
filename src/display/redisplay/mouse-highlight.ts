// The text under the mouse that is drawn in its `mouse-face`.
import {
  charProperty,
  nextCharPropertyChange,
  nextSinglePropertyChange,
  previousCharPropertyChange,
  previousSinglePropertyChange,
  textProperty,
} from '../../buffer';
import type { Window } from '../../frames';
import { defvar, isSet, type LispString, sym, t, type Value } from '../../lisp';
import type { RealizedFace } from '../faces/merging';
import { type Glyph, Origin } from '../layout/glyph';
import type { Settings } from '../layout/settings';

const mouseHighlight = defvar(
  'mouse-highlight',
  t,
  "Non-nil to highlight text that has a `mouse-face' property when the mouse is over it.",
);
const mouseFace = sym('mouse-face');

interface Highlight {
  readonly window: Window;
  readonly face: Value;
  /** The string that START and END index, or null if they are buffer positions. */
  readonly string: LispString | null;
  readonly start: number;
  readonly end: number;
  /** The highlight goes once the buffer's text is not what it was. */
  readonly charsTick: number;
}

let highlight: Highlight | null = null;

function highlightAround(window: Window, { span, position, index }: Glyph): Highlight | null {
  const buffer = window.buffer!;
  const { string } = span;
  const { charsTick } = buffer.contents;
  const ofString = string && textProperty(string, index, mouseFace);
  if (string && ofString !== null) {
    const start = previousSinglePropertyChange(string, index + 1, mouseFace, 0);
    return {
      window,
      face: ofString,
      string,
      start,
      end: nextSinglePropertyChange(string, index, mouseFace, string.length),
      charsTick,
    };
  }
  const isBufferText = span.origin <= Origin.Replacement && position >= buffer.pointMin && position < buffer.pointMax;
  const face = isBufferText ? charProperty(buffer, position, mouseFace, window) : null;
  if (face === null) return null;
  const start = previousCharPropertyChange(buffer, position + 1, mouseFace, buffer.clip(window.start), window);
  return {
    window,
    face,
    string: null,
    start,
    end: nextCharPropertyChange(buffer, position, mouseFace, buffer.pointMax, window),
    charsTick,
  };
}

/** Says that the mouse is over GLYPH of WINDOW, or over none. */
export function highlightGlyph(window: Window | null, glyph: Glyph | null): void {
  highlight = window && glyph && isSet(mouseHighlight) ? highlightAround(window, glyph) : null;
}

export const hasMouseHighlight = (window: Window): boolean => highlight?.window === window;

/** The face to draw GLYPH in: its own, unless it is highlighted. */
export function mouseFaceOf({ window, buffer, faces }: Settings, glyph: Glyph): RealizedFace {
  if (highlight === null || highlight.window !== window || highlight.charsTick !== buffer.contents.charsTick)
    return glyph.face;
  const { string, start, end } = highlight;
  const isInSource = string ? glyph.span.string === string : glyph.span.origin <= Origin.Replacement;
  const at = string ? glyph.index : glyph.position;
  return isInSource && at >= start && at < end ? faces.merge(glyph.face, highlight.face) : glyph.face;
}
