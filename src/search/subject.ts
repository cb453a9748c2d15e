// The text that a search or scan walks over: bytes of extended UTF-8, perhaps with a gap in them.
//
// An "index" is an offset into the bytes. The place at the gap always has the index of the gap's end,
// so indexes are ordered as positions are, and `bytes[index]` is the start of the next character.
import { decodeChar, isContinuationByte, sizeOfSequence } from '../buffer';
import { RAW_BYTE_BASE } from '../lisp';
import type { SyntaxCodes } from './syntax/table';

/** The string or buffer behind a subject. */
export interface TextSource {
  positionOf(index: number): number;
  indexOf(position: number): number;
  /** The syntax in force at INDEX, and a stretch of indexes around it that has the same. */
  syntaxRunAt(index: number): SyntaxRun;
}

export interface SyntaxRun {
  codes: SyntaxCodes;
  start: number;
  end: number;
}

export const NO_GAP = -1;
/** A native search costs about as much to start as looking at this many bytes. */
const NATIVE_SEARCH_BYTES = 96;

const isPlain = (code: number, classes: number): boolean => code < 16 && ((classes >> code) & 1) !== 0;

export class Subject {
  /** The index at which `\=` matches, if any. */
  point = -1;
  private runStart = 0;
  private runEnd = 0;
  private codes: SyntaxCodes | null = null;
  private asciiCodes: Int32Array | null = null;

  /** BEGIN and END are the indexes that bound the accessible text. */
  constructor(
    readonly source: TextSource,
    readonly bytes: Uint8Array,
    readonly begin: number,
    readonly end: number,
    readonly gapStart: number,
    readonly gapEnd: number,
    readonly multibyte: boolean,
  ) {}

  charAt(index: number): number {
    const lead = this.bytes[index];
    return lead < 0x80 ? lead : this.decode(index, lead);
  }

  private decode(index: number, lead: number): number {
    return this.multibyte ? decodeChar(this.bytes, index) : RAW_BYTE_BASE + lead;
  }

  /** The index after the character at INDEX. */
  next(index: number): number {
    const lead = this.bytes[index];
    const after = index + (lead < 0xc0 || !this.multibyte ? 1 : sizeOfSequence(lead));
    return after === this.gapStart ? this.gapEnd : after;
  }

  /** The index of the character before INDEX. */
  previous(index: number): number {
    let before = (index === this.gapEnd ? this.gapStart : index) - 1;
    if (this.multibyte) while (isContinuationByte(this.bytes[before])) before--;
    return before;
  }

  byteBefore(index: number): number {
    return this.bytes[(index === this.gapEnd ? this.gapStart : index) - 1];
  }

  /** The first index from FROM and before LIMIT that holds BYTE, or -1. */
  indexOfByte(byte: number, from: number, limit: number): number {
    const { bytes, gapStart } = this;
    const meetsGap = from < gapStart && gapStart < limit;
    const end = meetsGap ? gapStart : limit;
    const near = Math.min(end, from + NATIVE_SEARCH_BYTES);
    for (let at = from; at < near; at++) if (bytes[at] === byte) return at;
    const found = near < end ? Buffer.from(bytes.buffer, bytes.byteOffset, end).indexOf(byte, near) : -1;
    return found < 0 && meetsGap ? this.indexOfByte(byte, this.gapEnd, limit) : found;
  }

  /** The syntax code of the character at INDEX, heeding the `syntax-table` property when that is on. */
  syntaxAt(index: number): number {
    if (index < this.runStart || index >= this.runEnd) this.enterRun(index);
    const lead = this.bytes[index];
    return lead < 0x80 ? this.asciiCodes![lead] : this.codes!.codeOf(this.decode(index, lead));
  }

  /** The first index from FROM on, up to LIMIT, whose character has flags or a class that is no bit of CLASSES. */
  skipClasses(from: number, limit: number, classes: number): number {
    const { bytes, gapStart } = this;
    let index = from;
    while (index < limit && isPlain(this.syntaxAt(index), classes)) {
      index = this.next(index);
      const ascii = this.asciiCodes!;
      const stop = Math.min(limit, this.runEnd, index < gapStart ? gapStart : limit);
      for (let byte; index < stop && (byte = bytes[index]) < 0x80; index++)
        if (!isPlain(ascii[byte], classes)) return index;
      if (index === gapStart) index = this.gapEnd;
    }
    return index;
  }

  private enterRun(index: number): void {
    const { codes, start, end } = this.source.syntaxRunAt(index);
    this.codes = codes;
    this.asciiCodes = codes.ascii;
    this.runStart = start;
    this.runEnd = end;
  }
}
