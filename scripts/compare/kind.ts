// What a kind of comparison is, and the seeded choices that its cases are made from.

/** Lisp forms, to be evaluated in turn in a new buffer. */
export type Case = readonly string[];
/** What an editor reported after each step of a case. */
export type Outcome = readonly string[];

export interface Kind {
  /** The function of driver.el whose value is compared after each step, along with the step's own. */
  readonly observer: string;
  /** How many cases a run makes unless told otherwise. */
  readonly count: number;
  /** True if its cases are small already, and are not shrunk. */
  readonly isMinimal?: boolean;
  generate(random: Random): Case;
  /** Cases that are not compared, by the name that docs/differences.md gives the reason. */
  readonly exclusions?: Readonly<Record<string, (source: string) => boolean>>;
}

export class Random {
  constructor(private state: number) {}

  /** An integer from 0 to below LIMIT, by the Mulberry32 generator. */
  below(limit: number): number {
    this.state = (this.state + 0x6d2b79f5) | 0;
    let bits = Math.imul(this.state ^ (this.state >>> 15), this.state | 1);
    bits ^= bits + Math.imul(bits ^ (bits >>> 7), bits | 61);
    return ((bits ^ (bits >>> 14)) >>> 0) % limit;
  }

  between(least: number, most: number): number {
    return least + this.below(most - least + 1);
  }

  oneIn(odds: number): boolean {
    return this.below(odds) === 0;
  }

  pick<T>(choices: readonly T[]): T {
    return choices[this.below(choices.length)];
  }

  /** From LEAST to MOST results of MAKE. */
  some<T>(least: number, most: number, make: () => T): T[] {
    return Array.from({ length: this.between(least, most) }, make);
  }

  /** TEMPLATE with each `$name` replaced by what HOLES makes of that name. */
  fill(template: string, holes: Readonly<Record<string, () => string | number>>): string {
    return template.replace(/\$([a-z]+)/g, (_, name: string) => String(holes[name]()));
  }
}

/** TEXT as a Lisp string. */
export const quoted = (text: string): string =>
  `"${text.replace(/["\\]/g, '\\$&').replaceAll('\n', '\\n').replaceAll('\t', '\\t')}"`;

/** The lines of TABLE, and the entries that ` | ` separates within them. */
export const entries = (table: string): string[] => table.trim().split(/\s*\n\s*| \| /);
