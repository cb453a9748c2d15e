// Runs a TypeScript script of this project, which Node 20 cannot do by itself: run.mjs SCRIPT [ARG…]
import { basename, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { buildSync } from 'esbuild';

const [script] = process.argv.splice(2, 1);
const outfile = resolve(import.meta.dirname, '../dist/scripts', `${basename(script, '.ts')}.mjs`);
buildSync({ entryPoints: [script], outfile, bundle: true, packages: 'external', platform: 'node', format: 'esm' });
await import(pathToFileURL(outfile).href);
