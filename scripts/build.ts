// Builds `dist/`: the bundles, the compiled Lisp and V8's code cache. Run from the project's root.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { build, type BuildOptions, type Plugin } from 'esbuild';

/** What the compiled form of a library depends on, besides Lisp. */
const COMPILER_SOURCES = [
  ...['src/lisp/compiler', 'src/worker/build'].flatMap((folder) =>
    readdirSync(folder).map((name) => join(folder, name)),
  ),
  'src/lisp/eval/macroexpand.ts',
  'src/lisp/eval/syntax.ts',
  'src/system/loading/encoding.ts',
];

const TAGS: string[] = /enum Tag \{([^}]*)\}/
  .exec(readFileSync('src/lisp/values/objects.ts', 'utf8'))![1]
  .match(/[A-Z]\w+/g)!;
const TAG_TEST = new RegExp(`(?<![.\\w])is(${TAGS.join('|')})\\(([\\w.]+)\\)`, 'g');

/**
 * Expands `isCons(x)` and its kin in place. V8 keeps type feedback per function, so as a call each would
 * see every type in the program and do a slow generic look-up, even when inlined.
 */
const inlineTagTests = (source: string): string =>
  source.replace(TAG_TEST, (_, tag: string, operand: string) => `(${operand}?.tag === ${TAGS.indexOf(tag) + 1})`);

/** Makes each `sym('name')` inside a function look its name up only once, so that code can simply say it. */
function cacheSymbols(source: string): string {
  const variables: string[] = [];
  const cached = source.replace(/(?<=^ +.*)(?<![.\w])sym\('[^'\\]*'\)/gm, (lookUp) => {
    variables.push(`cachedSymbol${variables.length}`);
    return `(${variables.at(-1)} ??= ${lookUp})`;
  });
  return variables.length > 0 ? `var ${variables.join()};${cached}` : source;
}

const hotPathRewrites: Plugin = {
  name: 'hot-path-rewrites',
  setup(bundler) {
    bundler.onLoad({ filter: /\/src\/.*\.ts$/ }, ({ path }) => ({
      loader: 'ts',
      contents: cacheSymbols(inlineTagTests(readFileSync(path, 'utf8'))),
    }));
  },
};

async function bundle(): Promise<void> {
  const common: BuildOptions = {
    bundle: true,
    platform: 'node',
    target: 'node20',
    format: 'cjs',
    // These load on first use, and blessed needs its own files beside it.
    external: ['blessed', 'chokidar', 'iconv-lite', 'unicode'],
    logLevel: 'warning',
  };
  await Promise.all([
    build({ ...common, entryPoints: ['src/main.ts'], outfile: 'dist/main.cjs' }),
    build({ ...common, entryPoints: ['src/worker/loader.ts'], outfile: 'dist/worker-loader.cjs' }),
    build({
      ...common,
      entryPoints: ['src/worker/index.ts'],
      outfile: 'dist/worker.cjs',
      plugins: [hotPathRewrites],
      banner: { js: '(function (require, __dirname, saveCodeCache) {"use strict";' },
      footer: { js: '})' },
    }),
  ]);
}

const TIME_LIMIT_MS = 600_000;

function runEditor(args: string[]): boolean {
  const editor = spawnSync(process.execPath, ['bin/tsemacs.cjs', '--batch', ...args], {
    stdio: ['ignore', 'inherit', 'inherit'],
    timeout: TIME_LIMIT_MS,
  });
  return editor.status === 0;
}

// V8 would accept the old cache for a new bundle of the same length.
for (const cache of ['worker', 'startup']) rmSync(`dist/${cache}.cache`, { force: true });
await bundle();
const version = createHash('sha1');
for (const file of COMPILER_SOURCES) version.update(readFileSync(file));
const isCompiled = runEditor([`--compile-libraries=${version.digest('hex')}`]);
const isCached = runEditor(['--write-code-caches']);
process.exitCode = isCompiled && isCached ? 0 : 1;
