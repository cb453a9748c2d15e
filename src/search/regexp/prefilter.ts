// Finds the places where a match could start, from the bytes that its first few positions can hold.
//
// Bit K of `masks[BYTE]` is set if BYTE can stand K bytes into a match. With `width` positions known,
// any match covers one of the byte pairs that lie `width - 1` apart, so only those pairs are read.
import { charToText, encodeUtf8, isRawByte } from '../../lisp';
import { type CharTest, Verdict } from './char-test';
import { NONE } from './machine';
import type { Term } from './term';

const MAX_WIDTH = 24;
const WINDOW = (1 << MAX_WIDTH) - 1;
/** Sets of offsets are bits too; this one stands for every offset past the window. */
const BEYOND = 1 << MAX_WIDTH;
const MAX_CHAR_BYTES = 5;

/** Lower-case English and code, most frequent byte first. Anything else counts as rarer. */
const COMMON_BYTES = ' etaoinsrl\ndhcu-(),.mpfg_bywvk';
/** A native search for one byte pays off when it skips at least this far on average. */
const NATIVE_SKIP = 256;
const NATIVE_TRIAL_HITS = 8;
/** This much text is looked at before setting up any of the ways of going far quickly. */
const NEARBY_BYTES = 1024;
/** A table of all byte pairs is worth building for a stretch of text this long. */
const PAIR_TABLE_BYTES = 1 << 16;
const PAIRS_AT_A_TIME = 4;
/** The table pays only where pairs that fit are sparse. */
const MISSES_BEFORE_SKIPPING = 16;
/** A position that allows more ASCII bytes than this rules out too little to be worth testing. */
const MAX_SELECTIVE_BYTES = 100;

const shifted = (offsets: number, by: number): number =>
  ((offsets << by) & WINDOW) | (offsets >>> Math.max(MAX_WIDTH - by, 0) !== 0 ? BEYOND : 0);
const lowestBit = (bits: number): number => 31 - Math.clz32(bits & -bits);

export class Prefilter {
  private readonly masks = new Int32Array(256);
  /** How many bytes every match has at least, up to a limit. Zero means that nothing can be ruled out. */
  readonly width: number;
  /** The least frequent byte that every match has at a fixed offset; undefined until a long search asks. */
  private landmark: { byte: number; offset: number } | null | undefined;
  /** For each 16-bit word, one more than the last offset in a match at which its two bytes can stand; or zero. */
  private pairs: Uint8Array | null = null;

  constructor(
    term: Term,
    private readonly multibyte: boolean,
  ) {
    let width = lowestBit(this.mark(term, 1) | BEYOND);
    while (width > 0 && !this.isSelective(width - 1)) width--;
    this.width = width;
  }

  private isSelective(offset: number): boolean {
    let allowed = 0;
    for (let byte = 0; byte < 0x80; byte++) allowed += (this.masks[byte] >> offset) & 1;
    return allowed <= MAX_SELECTIVE_BYTES;
  }

  /** Records the bytes of TERM when it starts at any of OFFSETS, and returns the offsets where it can end. */
  private mark(term: Term, offsets: number): number {
    if ((offsets & WINDOW) === 0) return offsets;
    switch (term.kind) {
      case 'test':
        return this.markTest(term.test, offsets);
      case 'assertion':
        return offsets;
      case 'backreference': {
        const onward = -(offsets & -offsets) & WINDOW;
        this.markBytes(0, 256, onward);
        return onward | BEYOND;
      }
      case 'group':
        return this.mark(term.body, offsets);
      case 'sequence':
        return term.items.reduce((reached, item) => this.mark(item, reached), offsets);
      case 'alternation':
        return term.options.reduce((reached, option) => reached | this.mark(option, offsets), 0);
      case 'repeat': {
        let latest = offsets;
        for (let turn = 0; turn < Math.min(term.min, MAX_WIDTH); turn++) latest = this.mark(term.body, latest);
        if (term.max <= term.min) return latest;
        if (term.max === term.min + 1) return latest | this.mark(term.body, latest);
        // Further turns may start anywhere after the soonest end of the first.
        const later = this.mark(term.body, latest);
        const onward = (-(later & -later) & WINDOW) | BEYOND;
        return latest | onward | this.mark(term.body, onward);
      }
    }
  }

  private markBytes(from: number, to: number, offsets: number): void {
    for (let byte = from; byte < to; byte++) this.masks[byte] |= offsets;
  }

  private markTest({ members, table }: CharTest, offsets: number): number {
    let ends = 0;
    if (members && !members.some(isRawByte)) {
      for (const char of members) {
        const bytes = char < 0x80 ? [char] : encodeUtf8(charToText(char));
        bytes.forEach((byte, at) => (this.masks[byte] |= offsets << at));
        ends |= shifted(offsets, bytes.length);
      }
      return ends;
    }
    for (let byte = 0; byte < 256; byte++) {
      if (table[byte] !== Verdict.No && (byte < 0x80 || byte >= 0xc0 || !this.multibyte)) this.masks[byte] |= offsets;
    }
    ends = shifted(offsets, 1);
    if (!this.multibyte || table[0xff] === Verdict.No) return ends;
    for (let size = 2; size <= MAX_CHAR_BYTES; size++) {
      this.markBytes(0x80, 0xc0, offsets << (size - 1));
      ends |= shifted(offsets, size);
    }
    return ends;
  }

  /** Whether a match could start with BYTE. */
  allowsFirst(byte: number): boolean {
    return (this.masks[byte] & 1) !== 0;
  }

  private allows(bytes: Uint8Array, start: number): boolean {
    const { masks, width } = this;
    // Near misses tend to share a beginning or an end with what is wanted, but not both.
    if ((masks[bytes[start]] & (masks[bytes[start + width - 1]] >> (width - 1)) & 1) === 0) return false;
    for (let offset = width - 2; offset > 0; offset--)
      if (((masks[bytes[start + offset]] >> offset) & 1) === 0) return false;
    return true;
  }

  /** The first possible start from FIRST to LAST, or `NONE`. There must be `width` bytes of text from LAST on. */
  findForward(bytes: Uint8Array, first: number, last: number): number {
    if (last - first < 2 * NEARBY_BYTES) return this.sampleForward(bytes, first, last);
    const near = this.sampleForward(bytes, first, first + NEARBY_BYTES - 1);
    if (near !== NONE) return near;
    let from = first + NEARBY_BYTES;
    if (this.landmark === undefined) this.landmark = this.findLandmark();
    if (this.landmark) {
      const { byte, offset } = this.landmark;
      const view = Buffer.from(bytes.buffer, bytes.byteOffset + offset, last + 1);
      for (
        let hits = 0;
        hits < NATIVE_TRIAL_HITS || from - first - NEARBY_BYTES >= hits * NATIVE_SKIP;
        hits++, from++
      ) {
        from = view.indexOf(byte, from);
        if (from < 0 || this.allows(bytes, from)) return from;
      }
    }
    return this.sampleForward(bytes, from, last);
  }

  private sampleForward(bytes: Uint8Array, first: number, last: number): number {
    const { masks } = this;
    const stride = this.width - 1;
    if (stride === 0) {
      for (let at = first; at <= last; at++) if ((masks[bytes[at]] & 1) !== 0) return at;
      return NONE;
    }
    const view = this.viewForPairs(bytes, last - first);
    if (view !== null) return this.leapForward(bytes, view, first, last);
    const inWindow = (1 << stride) - 1;
    for (let at = first + stride - 1, end = last + stride; at < end; at += stride) {
      let offsets = masks[bytes[at]] & (masks[bytes[at + 1]] >> 1) & inWindow;
      while (offsets !== 0) {
        const offset = 31 - Math.clz32(offsets);
        if (at - offset <= last && this.allows(bytes, at - offset)) return at - offset;
        offsets ^= 1 << offset;
      }
    }
    return NONE;
  }

  /**
   * Horspool's search, on pairs: it reads the pair where a match would end, and moves on until that pair fits.
   * Words that only start like the wanted one are then not looked at twice.
   */
  private leapForward(bytes: Uint8Array, view: DataView, first: number, last: number): number {
    const pairs = this.pairs!;
    const stride = this.width - 1;
    for (let at = first + stride - 1, end = last + stride, misses = 0; at < end;) {
      const fit = pairs[view.getUint16(at, true)];
      // Most pairs fit nowhere. A branch for them lets the processor read ahead without waiting for FIT.
      if (fit === 0) {
        at += stride;
        if (++misses > MISSES_BEFORE_SKIPPING && at < end)
          at = this.skipPairs(view, at, stride, ((end - 1 - at) / stride) | 0);
        continue;
      }
      if (fit === stride && this.allows(bytes, at + 1 - stride)) return at + 1 - stride;
      at += Math.max(stride - fit, 1);
      misses = 0;
    }
    return NONE;
  }

  /** Like `findForward`, for the last possible start. */
  findBackward(bytes: Uint8Array, first: number, last: number): number {
    const nearby = Math.max(first, last - NEARBY_BYTES);
    const near = this.sampleBackward(bytes, nearby, last);
    return near !== NONE || nearby === first ? near : this.sampleBackward(bytes, first, nearby - 1);
  }

  private sampleBackward(bytes: Uint8Array, first: number, last: number): number {
    const { masks } = this;
    const stride = this.width - 1;
    if (stride === 0) {
      for (let at = last; at >= first; at--) if ((masks[bytes[at]] & 1) !== 0) return at;
      return NONE;
    }
    const inWindow = (1 << stride) - 1;
    const view = this.viewForPairs(bytes, last - first);
    for (let at = last, misses = 0; at >= first; at -= stride) {
      if (++misses > MISSES_BEFORE_SKIPPING && view !== null)
        at = this.skipPairs(view, at, -stride, ((at - first) / stride) | 0);
      let offsets = masks[bytes[at]] & (masks[bytes[at + 1]] >> 1) & inWindow;
      for (; offsets !== 0; offsets &= offsets - 1) {
        misses = 0;
        const start = at - lowestBit(offsets);
        if (start >= first && this.allows(bytes, start)) return start;
      }
    }
    return NONE;
  }

  /** A view of BYTES for `skipPairs`, if SIZE bytes are enough to make that pay. */
  private viewForPairs(bytes: Uint8Array, size: number): DataView | null {
    if (size < PAIR_TABLE_BYTES) return null;
    if (this.pairs === null) {
      const { masks } = this;
      const inWindow = (1 << (this.width - 1)) - 1;
      this.pairs = new Uint8Array(1 << 16);
      for (let low = 0; low < 256; low++) {
        if ((masks[low] & inWindow) === 0) continue;
        for (let high = 0; high < 256; high++)
          this.pairs[(high << 8) | low] = 32 - Math.clz32(masks[low] & (masks[high] >> 1) & inWindow);
      }
    }
    return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  }

  /** Steps from START by STRIDE, at most STEPS times, past pairs that no match can hold. */
  private skipPairs(view: DataView, start: number, stride: number, steps: number): number {
    const pairs = this.pairs!;
    let at = start;
    let left = steps;
    for (; left >= PAIRS_AT_A_TIME; left -= PAIRS_AT_A_TIME, at += PAIRS_AT_A_TIME * stride) {
      const near = pairs[view.getUint16(at, true)] | pairs[view.getUint16(at + stride, true)];
      if (near | pairs[view.getUint16(at + 2 * stride, true)] | pairs[view.getUint16(at + 3 * stride, true)]) break;
    }
    for (; left > 0 && pairs[view.getUint16(at, true)] === 0; left--) at += stride;
    return at;
  }

  private findLandmark(): { byte: number; offset: number } | null {
    let landmark = null;
    let bestRarity = -1;
    for (let offset = 0; offset < this.width; offset++) {
      const standsHere = (mask: number): boolean => ((mask >> offset) & 1) !== 0;
      const byte = this.masks.findIndex(standsHere);
      if (byte < 0 || byte !== this.masks.findLastIndex(standsHere)) continue;
      const rank = COMMON_BYTES.indexOf(String.fromCharCode(byte));
      // A lead byte is shared by a whole alphabet.
      const rarity = byte >= 0xc0 ? 0 : rank < 0 ? COMMON_BYTES.length : rank;
      if (rarity > bestRarity) [landmark, bestRarity] = [{ byte, offset }, rarity];
    }
    return landmark;
  }
}
