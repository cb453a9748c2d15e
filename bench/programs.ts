// Lisp programs, run in batch. GNU Emacs runs them natively compiled; tsemacs loads the source.
import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { type Benchmark, cleanEnvironment, type Contender, GNU, type Group } from './measure';

/** These measure a limit of V8, not of the editor. */
const BOUND_BY_V8 = new Set(['far-throws']);

function runBatch({ command }: Contender, scratch: string, folder: string, form: string): string {
  const args = [...command.slice(1), '-Q', '--batch', '-L', folder, '-l', resolve('bench/driver.el'), '--eval', form];
  return execFileSync(command[0], args, { env: cleanEnvironment(scratch), encoding: 'utf8', stdio: 'pipe' });
}

function nativelyCompiled(file: string, scratch: string): string {
  const output = join(scratch, `${basename(file, '.el')}.eln`);
  if (!existsSync(output)) runBatch(GNU, scratch, dirname(file), `(native-compile "${file}" "${output}")`);
  return output;
}

export function program(file: string, variant: string, scratch: string): Benchmark {
  const name = basename(file, '.el');
  return {
    name: variant ? `${name}, ${variant}` : name,
    rounds: 3,
    isOutsideMean: BOUND_BY_V8.has(name),
    sample(editor) {
      const loaded = editor.isGnu ? nativelyCompiled(file, scratch) : file;
      const output = runBatch(editor, scratch, dirname(file), `(bench-main "${loaded}" "${variant}")`);
      const [, seconds, result] = /^(\S+) ([^]*)/.exec(output)!;
      return { amount: Number(seconds) * 1000, result };
    },
  };
}

/** The programs in `bench/NAME`, each on every one of VARIANTS. Files named `bench-…` are their helpers. */
export const programGroup = (name: string, variants: string[]): Group => ({
  name,
  benchmarks: (scratch) =>
    readdirSync(join('bench', name))
      .filter((file) => !file.startsWith('bench-'))
      .flatMap((file) => variants.map((variant) => program(resolve('bench', name, file), variant, scratch))),
});
