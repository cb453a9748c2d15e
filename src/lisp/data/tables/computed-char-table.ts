import { CharTable, LispSymbol, MAX_CHAR, type Value } from '../../runtime';

const NOT_STORED = new LispSymbol('not-stored');

/** A char-table of facts about all of Unicode that costs nothing to make: what was never stored is computed. */
export class ComputedCharTable extends CharTable {
  /** Whether it still says only what COMPUTE does, so that callers may take a short cut. */
  isPristine = true;
  private isFilled = false;

  /** COMPUTE is taken to be constant from LAST_VARYING on. */
  constructor(
    subtype: Value,
    private readonly compute: (char: number) => Value,
    private readonly lastVarying: number,
    extras: Value[] = [],
  ) {
    super(subtype, NOT_STORED, extras);
  }

  override getOwn(char: number): Value {
    const stored = super.getOwn(char);
    return stored === NOT_STORED ? this.compute(Math.min(char, this.lastVarying)) : stored;
  }

  override setRange(from: number, to: number, value: Value): void {
    this.isPristine = false;
    super.setRange(from, to, value);
  }

  override ranges(): ReturnType<CharTable['ranges']> {
    this.fill();
    return super.ranges();
  }

  override copy(): CharTable {
    this.fill();
    return super.copy();
  }

  private fill(): void {
    if (this.isFilled) return;
    this.isFilled = true;
    for (const { from, to } of super.ranges().filter((range) => range.value === NOT_STORED)) {
      for (let start = from; start <= to;) {
        const value = this.getOwn(start);
        let end = start;
        while (end < Math.min(to, this.lastVarying) && this.compute(end + 1) === value) end++;
        if (end >= this.lastVarying) end = Math.min(to, MAX_CHAR);
        super.setRange(start, end, value);
        start = end + 1;
      }
    }
  }
}
