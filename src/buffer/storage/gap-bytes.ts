import { error } from '../../lisp';
import { charsInWord, hasNewline, isContinuationByte, NEWLINE, newlinesInWord, SHORT_TEXT } from './encoding';

export const MAX_BUFFER_BYTES = 0x7fff0000;
const SMALLEST_BLOCK = 2048;
/** Text that arrives all at once gets as much again to grow in up to this size, and after it a quarter. */
const LARGE_BLOCK = 1 << 20;
const SPARE_BLOCK_LIMIT = 8;

/** Shared memory starts with these 32-bit words; the bytes follow them. */
export const enum SharedHeader {
  GapStart,
  GapEnd,
  Words,
}
const HEADER_SIZE = SharedHeader.Words * 4;

const NO_BYTES = Buffer.alloc(0);
/** The smallest blocks of dead buffers, which spare a temporary buffer the cost of allocating one. */
const spareBlocks: Buffer[] = [];

/** Bytes with a gap. An *offset* counts the bytes of text, from 0; an *index* is a place in `bytes`. */
export class GapBytes {
  /** Any change to the text may replace this array. */
  bytes: Buffer = NO_BYTES;
  /** The offset and index of the gap. It never splits a character. */
  gapStart = 0;
  gapSize = 0;
  byteLength = 0;
  private cachedView: DataView | null = null;
  private header: Int32Array | null = null;
  private onNewMemory: ((memory: SharedArrayBuffer) => void) | null = null;

  indexOfOffset(offset: number): number {
    return offset < this.gapStart ? offset : offset + this.gapSize;
  }

  byteAt(offset: number): number {
    return this.bytes[offset < this.gapStart ? offset : offset + this.gapSize];
  }

  /** The bytes from offset START up to END as at most two views, good until the next change. */
  segments(start: number, end: number): Buffer[] {
    const split = Math.min(Math.max(this.gapStart, start), end);
    const parts = [this.bytes.subarray(start, split), this.bytes.subarray(split + this.gapSize, end + this.gapSize)];
    return parts.filter((part) => part.length > 0);
  }

  /**
   * Keeps the bytes in shared memory from now on, laid out as `SharedHeader` says, so that another thread
   * can rescue them. ON_NEW_MEMORY gets the memory now and whenever it is replaced.
   */
  share(onNewMemory: (memory: SharedArrayBuffer) => void): void {
    this.onNewMemory = onNewMemory;
    if (this.header) onNewMemory(this.header.buffer as SharedArrayBuffer);
    else this.reallocate(this.bytes.length);
  }

  /** Lets go of the memory. */
  protected releaseBytes(): void {
    if (this.bytes.length === SMALLEST_BLOCK && !this.header && spareBlocks.length < SPARE_BLOCK_LIMIT) {
      spareBlocks.push(this.bytes);
    }
    this.bytes = NO_BYTES;
    this.gapStart = this.gapSize = this.byteLength = 0;
    this.cachedView = this.header = this.onNewMemory = null;
  }

  protected get view(): DataView {
    return (this.cachedView ??= new DataView(this.bytes.buffer, this.bytes.byteOffset, this.bytes.length));
  }

  protected moveGapBytes(offset: number): void {
    const { bytes, gapStart, gapSize } = this;
    const distance = Math.abs(offset - gapStart);
    const from = offset < gapStart ? offset : gapStart + gapSize;
    const to = offset < gapStart ? offset + gapSize : gapStart;
    if (distance <= SHORT_TEXT) {
      if (to > from) for (let at = distance - 1; at >= 0; at--) bytes[to + at] = bytes[from + at];
      else for (let at = 0; at < distance; at++) bytes[to + at] = bytes[from + at];
    } else if (this.header === null || Math.min(distance, gapSize) < SMALLEST_BLOCK) {
      bytes.copyWithin(to, from, from + distance);
    } else {
      // Pieces no larger than the gap do not overlap their destination.
      for (let done = 0; done < distance; done += gapSize) {
        const size = Math.min(gapSize, distance - done);
        const at = to > from ? distance - done - size : done;
        copyDisjoint(bytes, from + at, bytes, to + at, size);
      }
    }
    this.setGap(offset, gapSize);
  }

  protected setGap(start: number, size: number): void {
    this.gapStart = start;
    this.gapSize = size;
    this.byteLength = this.bytes.length - size;
    if (this.header === null) return;
    this.header[SharedHeader.GapStart] = start;
    this.header[SharedHeader.GapEnd] = start + size;
  }

  protected widenGap(size: number): void {
    if (this.byteLength + size > MAX_BUFFER_BYTES) error('Maximum buffer size exceeded');
    // Text that keeps growing doubles its block: copying costs more than pages that nothing has touched.
    this.reallocate(Math.max(capacityFor(this.byteLength + size), Math.min(2 * this.byteLength, MAX_BUFFER_BYTES)));
  }

  /** Gives memory back after a deletion that has left a large block mostly empty. */
  protected trimGap(): void {
    if (this.gapSize > 4 * LARGE_BLOCK && this.gapSize > 2 * this.byteLength) {
      this.reallocate(capacityFor(this.byteLength));
    }
  }

  private reallocate(capacity: number): void {
    const { bytes: old, gapStart, gapSize, byteLength } = this;
    const memory = this.onNewMemory && new SharedArrayBuffer(HEADER_SIZE + capacity);
    if (memory) {
      this.bytes = Buffer.from(memory, HEADER_SIZE);
      this.header = new Int32Array(memory, 0, SharedHeader.Words);
    } else this.bytes = (capacity === SMALLEST_BLOCK && spareBlocks.pop()) || Buffer.allocUnsafeSlow(capacity);
    const tailSize = byteLength - gapStart;
    copyDisjoint(old, 0, this.bytes, 0, gapStart);
    copyDisjoint(old, gapStart + gapSize, this.bytes, capacity - tailSize, tailSize);
    this.cachedView = null;
    this.setGap(gapStart, capacity - byteLength);
    if (memory) this.onNewMemory!(memory);
  }

  /** The number of bytes from offset START up to END that start a multibyte character. */
  protected countLeadBytes(start: number, end: number): number {
    if (start < this.gapStart && end > this.gapStart) {
      return this.countLeadBytes(start, this.gapStart) + this.countLeadBytes(this.gapStart, end);
    }
    let at = this.indexOfOffset(start);
    const stop = at + end - start;
    let count = 0;
    if (stop - at > SHORT_TEXT) {
      for (const view = this.view; at + 4 <= stop; at += 4) count += charsInWord(view.getInt32(at, true));
    }
    for (; at < stop; at++) if (!isContinuationByte(this.bytes[at])) count++;
    return count;
  }

  protected countNewlineBytes(start: number, end: number): number {
    if (start < this.gapStart && end > this.gapStart) {
      return this.countNewlineBytes(start, this.gapStart) + this.countNewlineBytes(this.gapStart, end);
    }
    let at = this.indexOfOffset(start);
    const stop = at + end - start;
    let count = 0;
    if (stop - at > SHORT_TEXT) {
      for (const view = this.view; at + 4 <= stop; at += 4) count += newlinesInWord(view.getInt32(at, true));
    }
    for (; at < stop; at++) if (this.bytes[at] === NEWLINE) count++;
    return count;
  }

  /** The offset of the first newline from START up to END, or -1. */
  protected firstNewlineByte(start: number, end: number): number {
    if (start < this.gapStart && end > this.gapStart) {
      const beforeGap = this.firstNewlineByte(start, this.gapStart);
      return beforeGap >= 0 ? beforeGap : this.firstNewlineByte(this.gapStart, end);
    }
    const { bytes, view } = this;
    const skew = start < this.gapStart ? 0 : this.gapSize;
    let at = start;
    while (at + 4 <= end && !hasNewline(view.getInt32(at + skew, true))) at += 4;
    for (; at < end; at++) if (bytes[at + skew] === NEWLINE) return at;
    return -1;
  }

  /** The offset of the last newline from START up to END, or -1. */
  protected lastNewlineByte(start: number, end: number): number {
    const { bytes, gapStart, gapSize } = this;
    let at = end - 1;
    for (const stop = Math.max(start, gapStart); at >= stop; at--) if (bytes[at + gapSize] === NEWLINE) return at;
    for (; at >= start; at--) if (bytes[at] === NEWLINE) return at;
    return -1;
  }
}

function capacityFor(size: number): number {
  if (size <= SMALLEST_BLOCK) return SMALLEST_BLOCK;
  return Math.min(size + Math.max(Math.min(size, LARGE_BLOCK), size >> 2), MAX_BUFFER_BYTES);
}

/** In shared memory, V8 copies a byte at a time, seven times slower than the `memcpy` inside `fill`. */
function copyDisjoint(source: Buffer, from: number, target: Buffer, to: number, size: number): void {
  if (size > 0) target.fill(source.subarray(from, from + size), to, to + size);
}
