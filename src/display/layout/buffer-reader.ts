// Reads a buffer as glyphs, heeding its text properties, overlays and selective display.
import {
  charProperty,
  compareOverlays,
  Invisibility,
  invisibilityAt,
  invisibilityOf,
  type LispBuffer,
  lookUpProperty,
  nextCharPropertyChange,
  nextPropertyChange,
  nextSinglePropertyChange,
  type Overlay,
  previousCharPropertyChange,
} from '../../buffer';
import { byteToChar, type List, pollQuit, charWidth, type Value } from '../../lisp';
import { selectiveDisplayEllipses } from '../variables';
import { GlyphWriter, isPlainAscii, NEWLINE, TAB } from './characters';
import { compositionLength, compositionText, replacementOf } from './display-property';
import { fontifyAt } from './fontification';
import { Glyph, GlyphKind, Origin, SPACE, Span } from './glyph';
import { overlayStringsAt } from './overlay-strings';
import type { Settings } from './settings';
import {
  addContent,
  addString,
  compositionProperty,
  displayProperty,
  faceProperty,
  invisibleProperty,
  padToMinimum,
} from './strings';

const CARRIAGE_RETURN = 13;
/** The most characters read in one go. */
const BATCH = 256;
const NO_OVERLAYS: readonly Overlay[] = [];
const NO_REFERENCES: readonly Value[] = [];

/** Whether `selective-display` hides the line that starts at START for its indentation. */
function isIndentedAway({ buffer, selective, tabWidth }: Settings, start: number): boolean {
  if (selective <= 0) return false;
  // An empty line goes with the nearest line above that has text.
  let at = start;
  while (at > buffer.pointMin && buffer.charAfter(at) === NEWLINE) at = buffer.lineStart(at - 1);
  for (let column = 0; column < selective; at++) {
    const char = buffer.charAfter(at);
    if (char !== SPACE && char !== TAB) return false;
    column += char === SPACE ? 1 : tabWidth - (column % tabWidth);
  }
  return true;
}

/** The start of the nearest line above that the newline before START joins on the screen; START if it joins none. */
export function joinedLineStart(settings: Settings, start: number): number {
  const { buffer, window } = settings;
  if (start <= buffer.pointMin) return start;
  if (isIndentedAway(settings, start)) return buffer.lineStart(start - 1);
  const display = charProperty(buffer, start - 1, displayProperty, window);
  const isReplaced = display !== null && replacementOf(settings, display, buffer, start - 1) !== null;
  if (!isReplaced && invisibilityAt(buffer, start - 1, window) === Invisibility.Visible) return start;
  const property = isReplaced ? displayProperty : invisibleProperty;
  return buffer.lineStart(
    Math.min(previousCharPropertyChange(buffer, start, property, buffer.pointMin, window), start - 1),
  );
}

export class BufferReader extends GlyphWriter {
  private readonly buffer: LispBuffer;
  /** The overlays that cover the character at `next`, weakest first, and its text properties. */
  private overlays = NO_OVERLAYS;
  private plist: List = null;
  private lastText: Span | null = null;

  constructor(
    settings: Settings,
    /** The position of the first character not read yet. */
    public next: number,
  ) {
    super(settings);
    this.buffer = settings.buffer;
  }

  private get end(): number {
    return Math.min(this.settings.end, this.buffer.pointMax);
  }

  /** Reads on, which may or may not add glyphs. */
  read(): void {
    const { buffer, next: position } = this;
    pollQuit(10);
    if (position < this.end) fontifyAt(buffer, position);
    const touching = this.lookAt(position);
    if (position >= this.end) {
      if (position === buffer.pointMax) this.addOverlayStrings(touching, position);
      this.begin(new Span(Origin.Text, position, position, this.settings.faces.plain, NO_REFERENCES), position);
      return this.add(GlyphKind.End);
    }
    const display = this.property(displayProperty);
    const replacement = display === null ? null : replacementOf(this.settings, display, buffer, position);
    const isHidden = !replacement && invisibilityOf(buffer, this.property(invisibleProperty)) !== Invisibility.Visible;
    const isHiddenByOverlay = isHidden && this.overlays.some((overlay) => overlay.get(invisibleProperty) !== null);
    if (!isHiddenByOverlay) this.addOverlayStrings(touching, position);
    if (isHidden) return this.skipInvisible(position);
    const first = this.glyphs.length;
    if (replacement) {
      this.next = this.extentOf(displayProperty, position);

      const span = this.spanAt(replacement.origin, position, this.next, this.overlays);
      addContent(this, replacement.content, span, charWidth(buffer.charAt(position)), false);
    } else if (!this.addComposition(position)) this.addText(position);
    if (display !== null && this.next === this.extentOf(displayProperty, position)) padToMinimum(this, first, display);
  }

  /** Takes in the properties at POSITION. Returns the overlays that touch it. */
  private lookAt(position: number): readonly Overlay[] {
    const { buffer } = this;
    this.plist = position < buffer.end ? buffer.propertiesAt(position) : null;
    this.overlays = NO_OVERLAYS;
    if (!buffer.overlays?.size) return NO_OVERLAYS;
    const touching = buffer.overlays
      .touching(position, position)
      .filter((overlay) => overlay.appliesIn(this.settings.window));
    if (touching.length > 0) this.overlays = touching.filter((overlay) => overlay.end > position).sort(compareOverlays);
    return touching;
  }

  private property(name: Value): Value {
    for (let at = this.overlays.length - 1; at >= 0; at--) {
      const value = this.overlays[at].get(name);
      if (value !== null) return value;
    }
    return lookUpProperty(this.plist, name);
  }

  private extentOf(name: Value, position: number): number {
    return nextCharPropertyChange(this.buffer, position, name, this.end, this.settings.window);
  }

  private spanAt(origin: Origin, start: number, end: number, overlays: readonly Overlay[]): Span {
    const { faces } = this.settings;
    const own = lookUpProperty(this.plist, faceProperty);
    if (own === null && overlays.length === 0) return new Span(origin, start, end, faces.plain, NO_REFERENCES);
    const references = [own];
    for (const overlay of overlays) references.push(overlay.get(faceProperty));
    let face = faces.plain;
    for (const reference of references) face = faces.merge(face, reference);
    return new Span(origin, start, end, face, references);
  }

  private addOverlayStrings(overlays: readonly Overlay[], position: number): void {
    if (overlays.length === 0) return;
    for (const { string, overlay } of overlayStringsAt(this.buffer, overlays, position)) {
      const span = this.spanAt(Origin.Insertion, position, position, NO_OVERLAYS);
      span.cursorOffset = position - overlay.start;
      addString(this, string, span);
    }
  }

  private skipInvisible(start: number): void {
    const { buffer, settings } = this;
    let end = start;
    let hasEllipsis = false;
    while (end < this.end) {
      const invisibility = invisibilityAt(buffer, end, settings.window);
      if (invisibility === Invisibility.Visible) break;
      hasEllipsis ||= invisibility === Invisibility.Ellipsis;
      end = this.extentOf(invisibleProperty, end);
    }
    this.next = end;
    if (!hasEllipsis) return;
    // The dots have the face of the text before them, not of the text they hide.
    const { face = settings.faces.plain, references = NO_REFERENCES } = this.lastText ?? {};
    this.begin(new Span(Origin.Replacement, start, end, face, references), start);
    this.addEllipsis();
  }

  private addComposition(start: number): boolean {
    const composition = lookUpProperty(this.plist, compositionProperty);
    if (composition === null) return false;
    const end = nextSinglePropertyChange(this.buffer, start, compositionProperty, this.end);
    const text = end - start === compositionLength(composition) ? compositionText(composition) : null;
    if (text === null || (this.settings.point > start && this.settings.point < end)) return false;
    addString(this, text, this.spanAt(Origin.Replacement, start, end, this.overlays), false);
    this.next = end;
    return true;
  }

  /** Adds the characters from START up to the next change of properties or the end of the line. */
  private addText(start: number): void {
    const { buffer, glyphs } = this;
    const { displayTable, selective } = this.settings;
    const textEnd = this.end;
    let end = nextPropertyChange(buffer, start, Math.min(start + BATCH, textEnd));
    if (buffer.overlays?.size) end = buffer.overlays.nextChange(start, end);
    const span = this.spanAt(Origin.Text, start, end, this.overlays);
    const { face } = span;
    const { text, multibyte } = buffer;
    this.lastText = span;
    let at = start;
    for (let char = text.charAt(at); at < end;) {
      const following = at + 1 < textEnd ? text.charAt(at + 1) : 0;
      if (isPlainAscii(char) && following < 0x80 && displayTable === null) {
        glyphs.push(new Glyph(GlyphKind.Character, char, 1, at++, 0, span, face));
        char = following;
        continue;
      }
      if (selective !== 0 && this.hideSelectively(char, at, span)) return;
      this.begin(span, at);
      at = this.addCharacter(multibyte ? char : byteToChar(char), text, at, textEnd);
      if (char === NEWLINE) break;
      if (at < end) char = text.charAt(at);
    }
    this.next = at;
  }

  /** Passes over the text that `selective-display` hides from CHAR at START on, if it hides any. */
  private hideSelectively(char: number, start: number, { face, references }: Span): boolean {
    const { buffer, settings } = this;
    let end = start;
    if (char === CARRIAGE_RETURN && settings.selective < 0) end = buffer.lineEnd(start);
    else if (char === NEWLINE)
      while (end + 1 < this.end && isIndentedAway(settings, end + 1)) end = buffer.lineEnd(end + 1);
    if (end === start) return false;
    this.begin(new Span(Origin.Replacement, start, end, face, references), start);
    if (settings.value(selectiveDisplayEllipses) !== null) this.addEllipsis();
    this.next = end;
    return true;
  }
}
