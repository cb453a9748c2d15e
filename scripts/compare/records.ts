// Shrunk cases, stored with what GNU Emacs made of them: one JSON object a line.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import type { Case, Outcome } from './kind';

export interface Recorded {
  readonly steps: Case;
  readonly expected: Outcome;
}

/** Where the differences of the kind NAME wait to be fixed. */
export const openFile = (name: string): string => `dist/compare/${name}.jsonl`;
/** Where they go once they are, for `npm test` to replay. */
export const keptFile = (name: string): string => `test/compare/cases/${name}.jsonl`;

export function readRecords(file: string): Recorded[] {
  const lines = existsSync(file) ? readFileSync(file, 'utf8').split('\n') : [];
  return lines.filter(Boolean).map((line) => JSON.parse(line) as Recorded);
}

export function writeRecords(file: string, records: readonly Recorded[]): void {
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(
    file,
    [...new Set(records.map(({ steps, expected }) => `${JSON.stringify({ steps, expected })}\n`))].join(''),
  );
}
