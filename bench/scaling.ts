// tsemacs against itself: the same work in a large or crowded buffer and in a small one.
import { resolve } from 'node:path';
import { type Benchmark, type Group, TSEMACS } from './measure';
import { program } from './programs';
import { longLine, MANY_OVERLAYS, medianKey, SMALL_FILE } from './terminal';
import type { Session } from './timed-editor';

const KEYS = 60;

function crowded(work: string, kind: string, scratch: string): Benchmark {
  const among = (count: number): Benchmark => program(resolve(`bench/scaling/${work}.el`), `${count} ${kind}`, scratch);
  return {
    ...among(100_000),
    name: `${work}, 100,000 or 1,000 ${kind}`,
    rounds: 1,
    baseline: () => among(1000).sample(TSEMACS),
  };
}

const keys = (name: string, session: Session): Benchmark => ({
  name,
  rounds: 1,
  sample: () => medianKey(TSEMACS, session, KEYS),
  baseline: () => medianKey(TSEMACS, SMALL_FILE, KEYS),
});

export const scaling: Group = {
  name: 'scaling',
  columns: ['large', 'small'],
  benchmarks: (scratch) => [
    ...['overlays', 'markers', 'runs'].flatMap((kind) =>
      ['edit', 'look-up'].map((work) => crowded(work, kind, scratch)),
    ),
    keys('keys, 10 MB line or small file', longLine(10)),
    keys('keys, 100,000 overlays or none', MANY_OVERLAYS),
  ],
};
