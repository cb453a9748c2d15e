// Builds the editor when npm installs or packs it.
import { execFileSync } from 'node:child_process';
import { existsSync, lstatSync, mkdirSync, realpathSync, unlinkSync } from 'node:fs';
import { basename, join } from 'node:path';

const run = (...args) => execFileSync(process.execPath, args, { stdio: ['ignore', 2, 2] });

// For `npm install -g git+…`, npm prepares a temporary clone by installing that globally too. So the clone
// gets no dependencies, and a link to it takes the place where the real package is about to be unpacked.
if (process.env.npm_config_global === 'true' && basename(process.cwd()).startsWith('git-clone')) {
  const place = join(process.env.npm_config_global_prefix, 'lib/node_modules/tsemacs');
  if (lstatSync(place, { throwIfNoEntry: false })?.isSymbolicLink() && realpathSync(place) === realpathSync('.')) {
    unlinkSync(place);
    mkdirSync(place);
  }
}
if (!existsSync('node_modules/esbuild')) {
  run(
    process.env.npm_execpath,
    'ci',
    '--global=false',
    '--prefix=.',
    '--include=dev',
    '--ignore-scripts',
    '--no-audit',
  );
}
run('scripts/run.mjs', 'scripts/build.ts');
