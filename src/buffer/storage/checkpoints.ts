/** The three ways of measuring how far into a text a place is. */
export const enum Measure {
  Bytes,
  Chars,
  Lines,
}

const FIELDS = 3;

/**
 * A sorted index of places in a gap buffer, each with the bytes, characters and newlines before it.
 * It has a gap where the text has: places after it are measured back from the end of the text, so
 * an edit at the gap changes none of them.
 */
export class Checkpoints {
  /** The measures of the whole text. Its owner keeps them current. */
  readonly totals = new Int32Array(FIELDS);
  private entries: Int32Array;
  /** How many checkpoints are before the gap. The first is the start of the text, and always is. */
  private before = 1;
  /** The slot of the first checkpoint after the gap. */
  private after: number;

  constructor(capacity: number) {
    this.entries = new Int32Array(capacity * FIELDS);
    this.after = capacity;
  }

  get lastBeforeGap(): number {
    return this.before - 1;
  }

  private get capacity(): number {
    return this.entries.length / FIELDS;
  }

  /** The MEASURE of the text before the checkpoint in SLOT. */
  get(slot: number, measure: Measure): number {
    const stored = this.entries[slot * FIELDS + measure];
    return slot < this.before ? stored : this.totals[measure] - stored;
  }

  /** The slot of the last checkpoint whose MEASURE is at most TARGET. */
  find(measure: Measure, target: number): number {
    const isAfterGap = this.after < this.capacity && this.get(this.after, measure) <= target;
    let low = isAfterGap ? this.after : 0;
    for (let high = (isAfterGap ? this.capacity : this.before) - 1; low < high;) {
      const middle = (low + high + 1) >> 1;
      if (this.get(middle, measure) <= target) low = middle;
      else high = middle - 1;
    }
    return low;
  }

  /** Adds a checkpoint just before the gap. */
  add(bytes: number, chars: number, lines: number): void {
    if (this.before === this.after) this.grow();
    const at = this.before++ * FIELDS;
    this.entries[at + Measure.Bytes] = bytes;
    this.entries[at + Measure.Chars] = chars;
    this.entries[at + Measure.Lines] = lines;
  }

  moveGap(byte: number): void {
    while (this.get(this.before - 1, Measure.Bytes) > byte) this.cross(--this.before, --this.after);
    while (this.after < this.capacity && this.get(this.after, Measure.Bytes) <= byte) {
      this.cross(this.after++, this.before++);
    }
  }

  /** Drops the checkpoints between the gap and BYTE, whose text is about to be deleted. */
  dropUpTo(byte: number): void {
    while (this.after < this.capacity && this.get(this.after, Measure.Bytes) < byte) this.after++;
  }

  private cross(fromSlot: number, toSlot: number): void {
    const { entries, totals } = this;
    for (let field = 0; field < FIELDS; field++) {
      entries[toSlot * FIELDS + field] = totals[field] - entries[fromSlot * FIELDS + field];
    }
  }

  private grow(): void {
    const old = this.entries;
    const added = this.capacity;
    this.entries = new Int32Array(old.length * 2);
    this.entries.set(old.subarray(0, this.before * FIELDS));
    this.entries.set(old.subarray(this.after * FIELDS), (this.after + added) * FIELDS);
    this.after += added;
  }
}
