import { isAscii } from 'node:buffer';
import { unibyteString } from '../../lisp';
import { Checkpoints, Measure } from './checkpoints';
import {
  charsInWord,
  decodeAscii,
  decodeChar,
  decodeText,
  encodeText,
  encodeTextAsBytes,
  isContinuationByte,
  sizeBoundOfText,
  sizeOfSequence,
} from './encoding';
import { GapBytes } from './gap-bytes';

/** Bytes between checkpoints: the index takes about 2% of the text's size. */
const CHECKPOINT_SPACING = 512;
/** A look-up this close to the previous one walks from there. */
const NEARBY = 128;
/** A scan of this many bytes is not worth building the index for. */
const SHORT_SCAN = 8192;

/**
 * The characters of a buffer. *Positions* count characters from 1, as in Lisp, and are never checked here.
 * The index is built by the first look-up that needs it; text with one byte a character needs it only for lines.
 */
export class GapBuffer extends GapBytes {
  /** The number of characters. */
  length = 0;
  multibyte = true;
  private index: Checkpoints | null = null;
  // The last place looked up.
  private knownPosition = 1;
  private knownOffset = 0;

  /** True of unibyte and of pure ASCII text, where the offset of a position is one less than it. */
  get isOneBytePerChar(): boolean {
    return this.length === this.byteLength;
  }

  /** The character at POSITION; in unibyte text, the byte. Quickest when called for neighbouring positions. */
  charAt(position: number): number {
    if (this.length === this.byteLength) return this.byteAt(position - 1);
    return decodeChar(this.bytes, this.indexOfOffset(this.seek(position)));
  }

  charAtOffset(offset: number): number {
    return this.multibyte ? decodeChar(this.bytes, this.indexOfOffset(offset)) : this.byteAt(offset);
  }

  offsetOf(position: number): number {
    return this.length === this.byteLength ? position - 1 : this.seek(position);
  }

  /** The position of the character that starts at OFFSET. */
  positionOf(offset: number): number {
    if (this.length === this.byteLength) return offset + 1;
    if (Math.abs(offset - this.knownOffset) > NEARBY * 2) this.jumpNear(Measure.Bytes, offset);
    const known = this.knownOffset;
    this.knownPosition += offset >= known ? this.countLeadBytes(known, offset) : -this.countLeadBytes(offset, known);
    this.knownOffset = offset;
    return this.knownPosition;
  }

  /** The characters from START up to END, as the text of a Lisp string. */
  textBetween(start: number, end: number): string {
    const from = this.offsetOf(start);
    const to = this.offsetOf(end);
    const isAsciiOnly = to - from === end - start;
    if (from >= this.gapStart || to <= this.gapStart) return this.decode(from, to, isAsciiOnly);
    return this.decode(from, this.gapStart, isAsciiOnly) + this.decode(this.gapStart, to, isAsciiOnly);
  }

  /** The number of newlines from START up to END. */
  countNewlines(start: number, end: number): number {
    const from = this.offsetOf(start);
    const to = this.offsetOf(end);
    if (to - from <= this.scanLimit) return this.countNewlineBytes(from, to);
    return this.newlinesBeforeOffset(to) - this.newlinesBeforeOffset(from);
  }

  /** The position of the COUNTth newline from START on, or -1 if there are fewer before LIMIT. */
  findNewline(start: number, limit: number, count = 1): number {
    let from = this.offsetOf(start);
    const stop = Math.min(from + this.scanLimit, this.byteLength);
    let found = -1;
    let left = count;
    for (; left > 0 && (found = this.firstNewlineByte(from, stop)) >= 0; left--) from = found + 1;
    if (left > 0 && stop < this.byteLength && this.positionOf(this.charStart(stop)) < limit) {
      found = this.offsetOfNewline(this.newlinesBeforeOffset(stop) + left);
    }
    const position = found < 0 ? limit : this.positionOf(found);
    return position < limit ? position : -1;
  }

  /** The position of the COUNTth newline before START, or -1 if there are fewer from LIMIT on. */
  findNewlineBackward(start: number, limit: number, count = 1): number {
    let to = this.offsetOf(start);
    const stop = Math.max(to - this.scanLimit, 0);
    let found = -1;
    let left = count;
    for (; left > 0 && (found = this.lastNewlineByte(stop, to)) >= 0; left--) to = found;
    if (left > 0 && stop > 0 && this.positionOf(this.charStart(stop)) > limit) {
      found = this.offsetOfNewline(this.newlinesBeforeOffset(stop) - left + 1);
    }
    const position = found < 0 ? -1 : this.positionOf(found);
    return position >= limit ? position : -1;
  }

  /** The offset at which the character that holds the byte at OFFSET starts. */
  charStart(offset: number): number {
    let start = offset;
    if (this.multibyte) while (start < this.byteLength && isContinuationByte(this.byteAt(start))) start--;
    return start;
  }

  /** Moves the gap to OFFSET, which must be between characters. The text does not change. */
  moveGap(offset: number): void {
    if (offset === this.gapStart) return;
    this.index?.moveGap(offset);
    this.moveGapBytes(offset);
  }

  /** Puts a gap of at least SIZE bytes at POSITION. Write from `bytes[gapStart]` on, then call `commit`. */
  openGap(position: number, size: number): void {
    this.moveGap(this.offsetOf(position));
    if (size > this.gapSize) this.widenGap(size);
  }

  /** Makes text of the first SIZE bytes of the gap, which is at POSITION. Returns their number of characters. */
  commit(position: number, size: number, knownChars?: number): number {
    const start = this.gapStart;
    this.setGap(start + size, this.gapSize - size);
    const isPlain = knownChars === undefined && (!this.multibyte || isAscii(this.bytes.subarray(start, start + size)));
    const chars = knownChars ?? (isPlain ? size : this.countLeadBytes(start, start + size));
    this.length += chars;
    this.knownPosition = position + chars;
    this.knownOffset = start + size;
    if (this.index !== null) {
      this.addToTotals(this.index, size, chars, this.countNewlineBytes(start, start + size));
      this.extendIndex(this.index, this.gapStart);
    }
    return chars;
  }

  /** Inserts TEXT, which has LENGTH characters. Unibyte text keeps the low byte of each. */
  insert(position: number, text: string, length: number): void {
    this.openGap(position, this.multibyte ? sizeBoundOfText(text) : length);
    const { bytes, gapStart } = this;
    const end = this.multibyte ? encodeText(bytes, gapStart, text) : encodeTextAsBytes(bytes, gapStart, text, length);
    this.commit(position, end - gapStart, length);
  }

  delete(start: number, end: number): void {
    const to = this.offsetOf(end);
    const from = this.offsetOf(start);
    // Only the text that stays needs to move.
    this.moveGap(Math.min(Math.max(this.gapStart, from), to));
    if (to - from === this.byteLength) this.index = null;
    if (this.index !== null) {
      this.index.moveGap(from);
      this.index.dropUpTo(to + 1);
      this.addToTotals(this.index, from - to, start - end, -this.countNewlineBytes(from, to));
    }
    this.setGap(from, this.gapSize + to - from);
    this.length -= end - start;
    this.knownPosition = start;
    this.knownOffset = from;
    if (this.index !== null) this.extendIndex(this.index, from);
    this.trimGap();
  }

  /** Empties the text and lets go of its memory. */
  release(): void {
    this.releaseBytes();
    this.index = null;
    this.length = this.knownOffset = 0;
    this.knownPosition = 1;
  }

  private get scanLimit(): number {
    return this.index === null ? SHORT_SCAN : CHECKPOINT_SPACING * 2;
  }

  private decode(from: number, to: number, isAsciiOnly: boolean): string {
    const start = this.indexOfOffset(from);
    const end = start + to - from;
    if (!this.multibyte) return unibyteString(this.bytes.subarray(start, end)).text;
    return isAsciiOnly ? decodeAscii(this.bytes, start, end) : decodeText(this.bytes, start, end);
  }

  private seek(position: number): number {
    if (position === this.knownPosition) return this.knownOffset;
    if (position > this.length) return this.byteLength;
    if (position === 1) return 0;
    if (Math.abs(position - this.knownPosition) > NEARBY) this.jumpNear(Measure.Chars, position - 1);
    let offset = this.knownOffset;
    let left = position - this.knownPosition;
    if (left > 16) offset = this.skipManyChars(offset, left);
    else for (; left > 0; left--) offset += sizeOfSequence(this.byteAt(offset));
    while (left < 0) if (!isContinuationByte(this.byteAt(--offset))) left++;
    this.knownPosition = position;
    return (this.knownOffset = offset);
  }

  /** The offset of the character COUNT after the one at START. There must be one. */
  private skipManyChars(start: number, count: number): number {
    const { view, gapStart, gapSize } = this;
    let offset = start;
    let left = count;
    for (; left >= 4 && offset + 4 <= gapStart; offset += 4) left -= charsInWord(view.getInt32(offset, true));
    if (left >= 4) for (; offset < gapStart; offset++) if (!isContinuationByte(this.bytes[offset])) left--;
    if (offset >= gapStart) for (; left >= 4; offset += 4) left -= charsInWord(view.getInt32(offset + gapSize, true));
    while (isContinuationByte(this.byteAt(offset)) || left-- > 0) offset++;
    return offset;
  }

  /** Makes the known place one that is shortly before TARGET. */
  private jumpNear(measure: Measure, target: number): void {
    if (target < CHECKPOINT_SPACING || (this.index === null && target < SHORT_SCAN / 4)) {
      this.knownPosition = 1;
      this.knownOffset = 0;
      return;
    }
    const index = this.index ?? this.buildIndex();
    const slot = index.find(measure, target);
    this.knownPosition = index.get(slot, Measure.Chars) + 1;
    this.knownOffset = index.get(slot, Measure.Bytes);
  }

  private newlinesBeforeOffset(offset: number): number {
    if (offset === 0) return 0;
    const index = this.index ?? this.buildIndex();
    const slot = index.find(Measure.Bytes, offset);
    return index.get(slot, Measure.Lines) + this.countNewlineBytes(index.get(slot, Measure.Bytes), offset);
  }

  /** The offset of the text's NUMBERth newline, counting from 1, or -1 if it has none such. */
  private offsetOfNewline(number: number): number {
    const index = this.index ?? this.buildIndex();
    if (number < 1 || number > index.totals[Measure.Lines]) return -1;
    const slot = index.find(Measure.Lines, number - 1);
    let found = index.get(slot, Measure.Bytes) - 1;
    for (let left = number - index.get(slot, Measure.Lines); left > 0; left--) {
      found = this.firstNewlineByte(found + 1, this.byteLength);
    }
    return found;
  }

  private buildIndex(): Checkpoints {
    const index = new Checkpoints(Math.ceil((this.bytes.length / CHECKPOINT_SPACING) * 1.02) + 2);
    this.extendIndex(index, this.byteLength);
    const last = index.lastBeforeGap;
    const tailLines = this.countNewlineBytes(index.get(last, Measure.Bytes), this.byteLength);
    this.addToTotals(index, this.byteLength, this.length, index.get(last, Measure.Lines) + tailLines);
    index.moveGap(this.gapStart);
    return (this.index = index);
  }

  /** Adds checkpoints after the last one before the index's gap, as far as offset END. */
  private extendIndex(index: Checkpoints, end: number): void {
    const last = index.lastBeforeGap;
    let offset = index.get(last, Measure.Bytes);
    let chars = index.get(last, Measure.Chars);
    let lines = index.get(last, Measure.Lines);
    while (offset + CHECKPOINT_SPACING <= end) {
      const next = this.charStart(offset + CHECKPOINT_SPACING);
      chars += this.length === this.byteLength ? next - offset : this.countLeadBytes(offset, next);
      lines += this.countNewlineBytes(offset, next);
      index.add((offset = next), chars, lines);
    }
  }

  private addToTotals({ totals }: Checkpoints, bytes: number, chars: number, lines: number): void {
    totals[Measure.Bytes] += bytes;
    totals[Measure.Chars] += chars;
    totals[Measure.Lines] += lines;
  }
}
