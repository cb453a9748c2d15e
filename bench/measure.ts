// What every benchmark shares: the two editors, and taking turns between them.
import { resolve } from 'node:path';

export interface Contender {
  readonly isGnu: boolean;
  readonly command: readonly string[];
}

export const TSEMACS: Contender = { isGnu: false, command: [process.execPath, resolve('bin/tsemacs.cjs')] };
export const GNU: Contender = { isGnu: true, command: ['emacs'] };

/** Without the caller's variables: `NODE_EXTRA_CA_CERTS` alone adds 90 ms to Node's start. */
export const cleanEnvironment = (home: string): Record<string, string> => ({
  PATH: process.env.PATH!,
  HOME: home,
  LANG: 'C.UTF-8',
});

export interface Sample {
  /** In the unit of its benchmark. */
  readonly amount: number;
  /** What was computed or shown, which must be the same in both editors. */
  readonly result?: string;
}

export interface Benchmark {
  readonly name: string;
  /** How many samples each editor gives; their median counts. */
  readonly rounds: number;
  /** It is reported, but left out of its group's mean. */
  readonly isOutsideMean?: boolean;
  /** Milliseconds, unless it is given. */
  readonly unit?: string;
  sample(editor: Contender): Sample | Promise<Sample>;
  /** What to compare tsemacs' sample with, in place of GNU Emacs'. */
  baseline?(): Sample | Promise<Sample>;
}

export interface Group {
  readonly name: string;
  /** The headings of the two columns, when they are not the two editors. */
  readonly columns?: readonly [string, string];
  /** SCRATCH is a folder that is removed afterwards. */
  benchmarks(scratch: string): Benchmark[];
}

export function percentile(values: readonly number[], fraction: number): number {
  return values.toSorted((a, b) => a - b)[Math.min(values.length - 1, Math.floor(values.length * fraction))];
}

/** The medians of tsemacs and of GNU Emacs or the baseline. They take turns, so that a busy machine slows both. */
export async function compare(benchmark: Benchmark): Promise<[ours: number, theirs: number]> {
  const amounts: [number[], number[]] = [[], []];
  for (let round = 0; round < benchmark.rounds; round++) {
    const [ours, theirs] = [await benchmark.sample(TSEMACS), await (benchmark.baseline?.() ?? benchmark.sample(GNU))];
    if (ours.result !== theirs.result) throw new Error(`${benchmark.name}: got ${ours.result}, GNU ${theirs.result}`);
    amounts[0].push(ours.amount);
    amounts[1].push(theirs.amount);
  }
  return [percentile(amounts[0], 0.5), percentile(amounts[1], 0.5)];
}
