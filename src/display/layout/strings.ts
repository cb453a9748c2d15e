// Glyphs for strings: overlay strings, display strings, prefixes, mode lines and messages.
import {
  Invisibility,
  invisibilityOf,
  lookUpProperty,
  nextPropertyChange,
  nextSinglePropertyChange,
} from '../../buffer';
import { cdrSafe, isString, type LispString, list, sym, charWidth, type Value } from '../../lisp';
import type { GlyphWriter } from './characters';
import { compositionLength, compositionText, minimumWidthOf, replacementOf } from './display-property';
import { GlyphKind, Origin, SPACE, Span } from './glyph';

export const faceProperty = sym('face');
export const displayProperty = sym('display');
export const invisibleProperty = sym('invisible');
export const compositionProperty = sym('composition');
const cursorProperty = sym('cursor');

/** Adds a stretch of blank cells, as the spec `(space . PLIST)` says, in place of a character HIDDEN_WIDTH wide. */
export function addSpace(writer: GlyphWriter, span: Span, plist: Value, hiddenWidth = 1, index = 0): void {
  span.space = plist;
  writer.begin(span, span.start, index);
  writer.add(GlyphKind.Stretch, SPACE, hiddenWidth);
}

/** Pads the glyphs from index FIRST on to the `min-width` that the `display` property VALUE asks for. */
export function padToMinimum(writer: GlyphWriter, first: number, value: Value): void {
  let missing = minimumWidthOf(writer.settings, value);
  for (let at = first; missing > 0 && at < writer.glyphs.length; at++) missing -= writer.glyphs[at].width;
  const last = writer.glyphs.at(-1);
  if (missing <= 0 || !last || last.kind === GlyphKind.Newline) return;
  const { face, references } = last.span;
  const at = last.span.origin === Origin.Text ? last.position + 1 : last.position;
  addSpace(writer, new Span(Origin.Insertion, at, at, face, references), list(sym(':width'), missing));
}

function spanWithin(outer: Span, writer: GlyphWriter, string: LispString, index: number, origin = outer.origin): Span {
  const plist = string.propertiesAt(index);
  const reference = lookUpProperty(plist, faceProperty);
  const face = writer.settings.faces.merge(outer.face, reference);
  const span = new Span(
    origin,
    outer.start,
    outer.end,
    face,
    reference === null ? outer.references : [...outer.references, reference],
  );
  span.string = string;
  span.cursor = lookUpProperty(plist, cursorProperty);
  span.cursorOffset = outer.cursorOffset;
  return span;
}

/** Adds CONTENT, a string or a `space` spec. OUTER says where it is shown, and gives the face beneath its own. */
export function addContent(writer: GlyphWriter, content: Value, outer: Span, hiddenWidth = 1, mayReplace = true): void {
  if (isString(content)) addString(writer, content, outer, mayReplace);
  else addSpace(writer, outer, cdrSafe(content), hiddenWidth);
}

/** Adds STRING. Within a display string, MAY_REPLACE is false: its own `display` properties replace nothing. */
export function addString(writer: GlyphWriter, string: LispString, outer: Span, mayReplace = true): void {
  const { settings, glyphs } = writer;
  const first = glyphs.length;
  let paddedFrom = first;
  for (let index = 0; index < string.length;) {
    const plist = string.propertiesAt(index);
    const extentOf = (property: Value): number => nextSinglePropertyChange(string, index, property, string.length);
    const display = lookUpProperty(plist, displayProperty);
    const replacement = display !== null && mayReplace ? replacementOf(settings, display, string, index) : null;
    const invisibility = invisibilityOf(settings.buffer, lookUpProperty(plist, invisibleProperty));
    const composition = lookUpProperty(plist, compositionProperty);
    const origin = replacement && replacement.origin !== Origin.Replacement ? replacement.origin : outer.origin;
    const span = spanWithin(outer, writer, string, index, origin);
    let end: number;
    if (replacement) {
      end = extentOf(displayProperty);
      if (isString(replacement.content)) addString(writer, replacement.content, span, false);
      else addSpace(writer, span, cdrSafe(replacement.content), charWidth(string.charAt(index)), index);
    } else if (invisibility !== Invisibility.Visible) {
      end = extentOf(invisibleProperty);
      writer.begin(span, span.start, index);
      if (invisibility === Invisibility.Ellipsis) writer.addEllipsis();
    } else if (
      composition !== null &&
      extentOf(compositionProperty) - index === compositionLength(composition) &&
      compositionText(composition)
    ) {
      end = extentOf(compositionProperty);
      addString(writer, compositionText(composition)!, span, false);
    } else {
      end = nextPropertyChange(string, index, string.length);
      for (let at = index; at < end;) {
        writer.begin(span, span.start, at);
        at = writer.addCharacter(string.charAt(at), string, at, end);
      }
    }
    if (display !== null && end === extentOf(displayProperty)) padToMinimum(writer, paddedFrom, display);
    if (display === null || end === extentOf(displayProperty)) paddedFrom = glyphs.length;
    index = end;
  }
  for (let at = first + 1; at < glyphs.length; at++) glyphs[at].follows = true;
}
