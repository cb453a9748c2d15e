// Opening a large file, going to its end, editing and saving. Only tsemacs waits for the disk in batch mode.
import { execFileSync } from 'node:child_process';
import { rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { type Benchmark, cleanEnvironment, type Group } from './measure';

const MEGABYTE = 1_000_000;
const ASCII_LINE = 'the quick brown fox jumps over the lazy dog 01234\n';
const MIXED_LINE = 'the quick brown fox jumps over the lazy dög 日本\n';

const SESSION = `(let ((large-file-warning-threshold nil) (start (float-time)))
  (find-file "large.txt")
  (goto-char (point-max))
  (insert "one more line\\n")
  (save-buffer)
  (princ (* 1000 (- (float-time) start))))`;

function openEditSave(name: string, line: string, megabytes: number, scratch: string): Benchmark {
  const file = join(scratch, 'large.txt');
  const size = Math.floor((megabytes * MEGABYTE) / Buffer.byteLength(line)) * Buffer.byteLength(line);
  return {
    name,
    rounds: megabytes > 100 ? 1 : 3,
    sample({ command: [program, ...args] }) {
      writeFileSync(file, Buffer.alloc(size, line), { flush: true });
      const options = { cwd: scratch, env: cleanEnvironment(scratch), encoding: 'utf8' } as const;
      const milliseconds = Number(execFileSync(program, [...args, '-Q', '--batch', '--eval', SESSION], options));
      const result = String(statSync(file).size);
      rmSync(file);
      return { amount: milliseconds, result };
    },
  };
}

export const largeFiles: Group = {
  name: 'files',
  benchmarks: (scratch) => [
    openEditSave('100 MB ascii', ASCII_LINE, 100, scratch),
    openEditSave('100 MB mixed', MIXED_LINE, 100, scratch),
    openEditSave('1 GB ascii', ASCII_LINE, 1000, scratch),
  ],
};
