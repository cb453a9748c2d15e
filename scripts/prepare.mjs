// Builds the editor when npm installs or packs it.
import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';

const run = (...args) => execFileSync(process.execPath, args, { stdio: ['ignore', 2, 2] });

// For `npm install -g git+…`, npm prepares its clone without having installed any dependency there.
if (!existsSync('node_modules/esbuild')) {
  run(process.env.npm_execpath, 'ci', '--global=false', '--prefix=.', '--omit=dev', '--ignore-scripts', '--no-audit');
}
run('scripts/run.mjs', 'scripts/build.ts');
