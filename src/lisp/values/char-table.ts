import { MAX_CHAR } from './characters';
import { LispObject, setTag, Tag, type Value } from './objects';

const DIRECT_CHARS = 256;

/** A map from characters to values: an array for the first 256, and sorted ranges for the rest. */
export class CharTable extends LispObject {
  declare readonly tag: Tag.CharTable;
  /** Counts changes to every char-table, so that a cache derived from some can tell when it is stale. */
  static changeCount = 0;

  private direct: Value[];
  // `values[i]` holds from `starts[i]` up to the next start.
  private starts: number[] = [DIRECT_CHARS];
  private values: Value[];
  private ownParent: CharTable | null = null;
  private ownDefault: Value = null;

  constructor(
    readonly subtype: Value,
    initial: Value = null,
    readonly extras: Value[] = [],
  ) {
    super();
    this.direct = new Array<Value>(DIRECT_CHARS).fill(initial);
    this.values = [initial];
  }

  get parent(): CharTable | null {
    return this.ownParent;
  }

  set parent(parent: CharTable | null) {
    CharTable.changeCount++;
    this.ownParent = parent;
  }

  /** Stands in for nil entries, before the parent is asked. */
  get defaultValue(): Value {
    return this.ownDefault;
  }

  set defaultValue(value: Value) {
    CharTable.changeCount++;
    this.ownDefault = value;
  }

  /** The value for CHAR, falling back on the default and then the parent. */
  get(char: number): Value {
    return this.getOwn(char) ?? this.ownDefault ?? (this.ownParent === null ? null : this.ownParent.get(char));
  }

  getOwn(char: number): Value {
    return char < DIRECT_CHARS ? this.direct[char] : this.values[this.rangeIndex(char)];
  }

  set(char: number, value: Value): void {
    this.setRange(char, char, value);
  }

  /** Gives VALUE to the characters FROM to TO, inclusive. */
  setRange(from: number, to: number, value: Value): void {
    CharTable.changeCount++;
    if (from < DIRECT_CHARS) this.direct.fill(value, from, to + 1);
    const start = Math.max(from, DIRECT_CHARS);
    if (to < start) return;
    const first = this.splitAt(start);
    const end = to < MAX_CHAR ? this.splitAt(to + 1) : this.starts.length;
    this.starts.splice(first, end - first, start);
    this.values.splice(first, end - first, value);
    this.joinWithPrevious(first + 1);
    this.joinWithPrevious(first);
  }

  /** The table's own values, nil included, as maximal inclusive ranges in order. */
  ranges(): { from: number; to: number; value: Value }[] {
    const ranges: { from: number; to: number; value: Value }[] = [];
    const add = (from: number, to: number, value: Value): void => {
      const last = ranges.at(-1);
      if (last && last.value === value) last.to = to;
      else ranges.push({ from, to, value });
    };
    this.direct.forEach((value, char) => add(char, char, value));
    this.values.forEach((value, at) => add(this.starts[at], (this.starts[at + 1] ?? MAX_CHAR + 1) - 1, value));
    return ranges;
  }

  copy(): CharTable {
    const copy = new CharTable(this.subtype, null, [...this.extras]);
    copy.direct = [...this.direct];
    copy.starts = [...this.starts];
    copy.values = [...this.values];
    copy.ownParent = this.ownParent;
    copy.ownDefault = this.ownDefault;
    return copy;
  }

  private rangeIndex(char: number): number {
    let low = 0;
    for (let high = this.starts.length - 1; low < high;) {
      const middle = (low + high + 1) >> 1;
      if (this.starts[middle] <= char) low = middle;
      else high = middle - 1;
    }
    return low;
  }

  /** Makes a range start at CHAR, and returns its index. */
  private splitAt(char: number): number {
    const index = this.rangeIndex(char);
    if (this.starts[index] === char) return index;
    this.starts.splice(index + 1, 0, char);
    this.values.splice(index + 1, 0, this.values[index]);
    return index + 1;
  }

  private joinWithPrevious(index: number): void {
    if (index === 0 || index >= this.values.length || this.values[index] !== this.values[index - 1]) return;
    this.starts.splice(index, 1);
    this.values.splice(index, 1);
  }
}
setTag(CharTable, Tag.CharTable);
