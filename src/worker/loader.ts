// Starts the Lisp thread's bundle with V8's code cache, which saves compiling it at every start.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Script } from 'node:vm';

const bundle = join(__dirname, 'worker.cjs');
const cacheFile = join(__dirname, 'worker.cache');

function readCache(): Buffer | undefined {
  try {
    return readFileSync(cacheFile);
  } catch {
    // V8 also ignores a cache that another version made; either way the start is only slower.
    return undefined;
  }
}

// The build wraps the bundle in a function of these parameters.
const script = new Script(readFileSync(bundle, 'utf8'), { filename: bundle, cachedData: readCache() });
const saveCodeCache = (): void => writeFileSync(cacheFile, script.createCachedData());
(script.runInThisContext() as (...parts: unknown[]) => void)(require, __dirname, saveCodeCache);
