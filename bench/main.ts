// Prints tsemacs' time over GNU Emacs' for each benchmark: bench [GROUP-OR-NAME…]
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { largeFiles } from './large-files';
import { compare, type Group } from './measure';
import { memory } from './memory';
import { packages } from './packages';
import { programGroup } from './programs';
import { quitting } from './quitting';
import { scaling } from './scaling';
import { startup } from './startup';
import { terminal } from './terminal';

const GROUPS: Group[] = [
  startup,
  packages,
  largeFiles,
  programGroup('lisp', ['']),
  programGroup('buffer', ['ascii', 'mixed']),
  terminal,
  quitting,
  scaling,
  memory,
];

const wanted = process.argv.slice(2);
const isWanted = (group: string, name: string): boolean =>
  wanted.length === 0 || wanted.some((word) => word === group || name.startsWith(word));

const printRow = (name: string, ...cells: string[]): void =>
  console.log(name.padEnd(44) + cells.map((cell) => cell.padStart(12)).join(''));

async function report(group: Group, scratch: string): Promise<void> {
  const benchmarks = group.benchmarks(scratch).filter(({ name }) => isWanted(group.name, name));
  if (benchmarks.length === 0) return;
  printRow(`\n${group.name}`.padEnd(45), ...(group.columns ?? ['tsemacs', 'GNU']), 'ratio');
  const logarithms: number[] = [];
  for (const benchmark of benchmarks) {
    const [ours, theirs] = await compare(benchmark);
    printRow(
      `  ${benchmark.name}${benchmark.isOutsideMean ? ' (outside the mean)' : ''}`,
      ...[ours, theirs].map((amount) => `${amount.toFixed(amount < 10 ? 2 : 0)} ${benchmark.unit ?? 'ms'}`),
      (ours / theirs).toFixed(ours / theirs < 0.1 ? 3 : 2),
    );
    if (!benchmark.isOutsideMean) logarithms.push(Math.log(ours / theirs));
  }
  if (logarithms.length < 2) return;
  const mean = Math.exp(logarithms.reduce((sum, value) => sum + value, 0) / logarithms.length);
  printRow('  geometric mean', '', '', mean.toFixed(2));
}

const scratch = mkdtempSync(join(tmpdir(), 'tsemacs-bench-'));
try {
  for (const group of GROUPS) await report(group, scratch);
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
