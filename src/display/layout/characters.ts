// What one character shows as: itself, an escape, a display table's entry, or part of a cluster.
import { ctlArrow } from '../../buffer';
import {
  charToText,
  isCharacter,
  isCharTable,
  isCons,
  isFixnum,
  isRawByte,
  isString,
  isSymbol,
  isVector,
  type LispSymbol,
  MAX_CHAR,
  MAX_UNICODE,
  sym,
  t,
  charWidth,
  type Value,
} from '../../lisp';
import { displayDevice } from '../device';
import type { RealizedFace } from '../faces/merging';
import { faceWithId } from '../faces/named-faces';
import * as variables from '../variables';
import { Glyph, GlyphKind, SPACE, type Span } from './glyph';
import { type Settings, TableSlot } from './settings';

export const TAB = 9;
export const NEWLINE = 10;
const DELETE = 127;
const LAST_CONTROL = 0x9f;
const FIRST_COMBINING = 0x300;
const ZERO_WIDTH_JOINER = 0x200d;
const HYPHENS = [0xad, 0x2010, 0x2011];
const MAX_CLUSTER_LENGTH = 32;
/** A glyph code keeps a face id above this many bits of character. */
const FACE_UNIT = MAX_CHAR + 1;

const escapeGlyph = sym('escape-glyph');
const glyphlessChar = sym('glyphless-char');
const FORMAT_CONTROL = /[\p{Cf}\p{Zl}\p{Zp}\p{Variation_Selector}]/u;
const MARK = /\p{M}|[\u1160-\u11ff]/u;
const EMOJI = /\p{Extended_Pictographic}/u;
const EMOJI_SUFFIX = /[\u{1f3fb}-\u{1f3ff}\u{e0020}-\u{e007f}]/u;

const isUnicode = (char: number): boolean => char <= MAX_UNICODE && (char < 0xd800 || char > 0xdfff);
const isNobreakSpace = (char: number): boolean =>
  char === 0xa0 || (char >= 0x2000 && char <= 0x200a) || char === 0x202f || char === 0x205f || char === 0x3000;
export const isPlainAscii = (char: number): boolean => char >= SPACE && char < DELETE;

/** The character and face of CODE, an element of a display table; null if it is no glyph code. */
export function decodeGlyphCode(code: Value): { char: number; face: Value } | null {
  if (isCons(code) && isCharacter(code.car) && isFixnum(code.cdr))
    return { char: code.car, face: faceWithId(code.cdr) };
  if (!isFixnum(code) || code < 0) return null;
  return { char: code % FACE_UNIT, face: code < FACE_UNIT ? null : faceWithId(Math.floor(code / FACE_UNIT)) };
}

/** Whether CHAR can go to the terminal as it is, and fill one cell. */
export function fitsOneCell(char: number): boolean {
  if (char <= LAST_CONTROL) return isPlainAscii(char);
  return isUnicode(char) && displayDevice?.showsUnicode !== false && charWidth(char) === 1;
}

export interface CharacterSource {
  charAt(index: number): number;
}

/** Turns characters into glyphs, which it adds to `glyphs`. */
export class GlyphWriter {
  glyphs: Glyph[] = [];
  /** In a mode line, a newline is a control character like any other. */
  escapesNewlines = false;
  private span!: Span;
  private position = 0;
  private index = 0;
  private isFirst = true;

  constructor(readonly settings: Settings) {}

  /** Says where the glyphs that come next are from. */
  begin(span: Span, position: number, index = 0): void {
    this.span = span;
    this.position = position;
    this.index = index;
    this.isFirst = true;
  }

  add(kind: GlyphKind, char = SPACE, width = 0, face: RealizedFace = this.span.face): void {
    const glyph = new Glyph(kind, char, width, this.position, this.index, this.span, face);
    glyph.follows = !this.isFirst;
    this.isFirst = false;
    this.glyphs.push(glyph);
  }

  /** Adds CHAR, which is at AT in SOURCE, with those before LIMIT that join it. Returns the index after them. */
  addCharacter(char: number, source: CharacterSource, at: number, limit: number): number {
    const entry = this.settings.displayTable?.get(char);
    if (isVector(entry)) {
      const first = this.glyphs.length;
      this.addGlyphCodes(entry.items);
      if (char === SPACE || char === TAB) for (const glyph of this.glyphs.slice(first)) glyph.standsForBlank = true;
    } else if (at + 1 < limit && char >= SPACE && source.charAt(at + 1) >= FIRST_COMBINING)
      return this.addCluster(char, source, at, limit);
    else this.addAlone(char, this.span.face);
    return at + 1;
  }

  addGlyphCodes(codes: readonly Value[]): void {
    for (const code of codes) {
      const decoded = decodeGlyphCode(code);
      if (decoded) this.addAlone(decoded.char, this.settings.faces.merge(this.span.face, decoded.face));
    }
  }

  addEllipsis(): void {
    const custom = this.settings.tableSlot(TableSlot.Ellipsis);
    if (isVector(custom)) this.addGlyphCodes(custom.items);
    else this.addAscii('...', this.span.face);
  }

  private addAscii(text: string, face: RealizedFace): void {
    for (let at = 0; at < text.length; at++) {
      const char = text.charCodeAt(at);
      if (isPlainAscii(char)) this.add(GlyphKind.Character, char, 1, face);
    }
  }

  private overlaid(face: RealizedFace, name: LispSymbol): RealizedFace {
    return this.settings.faces.merge(face, name);
  }

  private addAlone(char: number, face: RealizedFace): void {
    if (isPlainAscii(char)) this.add(GlyphKind.Character, char, 1, face);
    else if (char === NEWLINE && !this.escapesNewlines) this.add(GlyphKind.Newline, SPACE, 0, face);
    else if (char === TAB) this.add(GlyphKind.Tab, SPACE, 0, face);
    else if (this.addGlyphless(char, this.glyphlessMethod(char), face)) return;
    else if (char <= LAST_CONTROL || isRawByte(char)) this.addEscape(char, face);
    else if (!this.addNobreak(char, face)) this.addPrintable(char, face);
  }

  private addPrintable(char: number, face: RealizedFace): void {
    const width = charWidth(char);
    if (width > 0) this.add(GlyphKind.Character, char, Math.min(width, 2), face);
    else this.add(GlyphKind.Character, displayDevice?.internCluster(` ${charToText(char)}`) ?? SPACE, 1, face);
  }

  private addCluster(base: number, source: CharacterSource, at: number, limit: number): number {
    let text = charToText(base);
    let end = at + 1;
    const canJoin =
      (isPlainAscii(base) || base > LAST_CONTROL) &&
      this.glyphlessMethod(base) === null &&
      displayDevice?.showsUnicode !== false;
    while (canJoin && !isRawByte(base) && end < limit && end - at < MAX_CLUSTER_LENGTH) {
      const next = source.charAt(end);
      if (next < FIRST_COMBINING || !isUnicode(next)) break;
      let joined = charToText(next);
      if (next === ZERO_WIDTH_JOINER) {
        const partner = end + 1 < limit ? charToText(source.charAt(end + 1)) : '';
        if (!EMOJI.test(text) || !EMOJI.test(partner)) break;
        joined += partner;
        end++;
      } else if (!(charWidth(next) === 0 && MARK.test(joined)) && !(EMOJI_SUFFIX.test(joined) && EMOJI.test(text)))
        break;
      text += joined;
      end++;
    }
    if (end === at + 1) this.addAlone(base, this.span.face);
    else {
      const width = Math.min(charWidth(base), 2);
      this.add(GlyphKind.Character, displayDevice?.internCluster(width > 0 ? text : ` ${text}`) ?? base, width || 1);
    }
    return end;
  }

  private addEscape(char: number, base: RealizedFace): void {
    const { settings } = this;
    const isCaret = char <= DELETE && settings.value(ctlArrow) !== null;
    const lead = decodeGlyphCode(settings.tableSlot(isCaret ? TableSlot.Control : TableSlot.Escape));
    const face = settings.faces.merge(base, lead?.face ?? escapeGlyph);
    if (lead && fitsOneCell(lead.char)) this.add(GlyphKind.Character, lead.char, 1, face);
    else this.addAscii(isCaret ? '^' : '\\', face);
    const byte = char & 0xff;
    if (isCaret) this.addAscii(String.fromCharCode(char ^ 0x40), face);
    else if (settings.value(variables.displayRawBytesAsHex) !== null)
      this.addAscii(`x${byte.toString(16).padStart(2, '0')}`, face);
    else this.addAscii(byte.toString(8).padStart(3, '0'), face);
  }

  private addNobreak(char: number, base: RealizedFace): boolean {
    const isSpace = isNobreakSpace(char);
    const style = isSpace || HYPHENS.includes(char) ? this.settings.value(variables.nobreakCharDisplay) : null;
    if (style === null) return false;
    const face = this.overlaid(base, style !== t ? escapeGlyph : sym(isSpace ? 'nobreak-space' : 'nobreak-hyphen'));
    if (style !== t) this.addAscii('\\', face);
    if (style !== t || this.settings.value(variables.nobreakCharAsciiDisplay) !== null)
      this.addAscii(isSpace ? ' ' : '-', face);
    else this.add(GlyphKind.Character, char, Math.max(charWidth(char), 1), face);
    return true;
  }

  /** How to show CHAR in place of its own glyph, or nil. */
  private glyphlessMethod(char: number): Value {
    const table = this.settings.value(variables.glyphlessCharDisplay);
    const chosen = isCharTable(table) ? table.get(char) : null;
    const method = isCons(chosen) ? chosen.cdr : chosen;
    if (method !== null || char <= LAST_CONTROL || isRawByte(char)) return method;
    if (!isUnicode(char) || displayDevice?.showsUnicode === false) return sym('hex-code');
    return char >= 0x600 && FORMAT_CONTROL.test(charToText(char)) ? sym('thin-space') : null;
  }

  private addGlyphless(char: number, method: Value, base: RealizedFace): boolean {
    if (method === null) return false;
    const face = this.overlaid(base, glyphlessChar);
    const name = isSymbol(method) ? method.name : '';
    const hex = char.toString(16).toUpperCase();
    if (isString(method)) this.addAscii(method.length === 1 ? method.text : `[${method.text.slice(0, 6)}]`, face);
    else if (name === 'thin-space') this.addAscii(' ', face);
    else if (name === 'empty-box') this.addAscii(`[${' '.repeat(Math.max(charWidth(char), 1))}]`, face);
    else if (name === 'zero-width') return true;
    else if (char > MAX_UNICODE) this.addAscii(`\\x${hex}`, face);
    else this.addAscii(char > 0xffff ? `\\U${hex.padStart(6, '0')}` : `\\u${hex.padStart(4, '0')}`, face);
    return true;
  }
}
