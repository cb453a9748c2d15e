// The compiled Lisp functions that start-up calls, gathered into one script with V8's code cache. It is
// only a shortcut: any function that is not here is read from the pack and compiled when first called.
//
//   length of the script (4 bytes) | script | code cache
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Script } from 'node:vm';
import { type Factory, installSupport } from '../../lisp';
import type { Unit, UnitHeader } from './compiled-library';

const file = join(__dirname, 'startup.cache');
const LENGTH_BYTES = 4;

/** Gives the unit at an offset in the pack, if it is here. */
export function openStartupCode(): (offset: number) => Unit | undefined {
  let bytes: Buffer;
  try {
    bytes = readFileSync(file);
  } catch {
    return () => undefined;
  }
  const end = LENGTH_BYTES + bytes.readUInt32LE();
  const script = new Script(bytes.toString('latin1', LENGTH_BYTES, end), { cachedData: bytes.subarray(end) });
  // Without the cache, compiling all of it would cost more than it saves.
  if (script.cachedDataRejected) return () => undefined;
  installSupport();
  const units = new Map(script.runInThisContext() as [number, [string, Factory]][]);
  return (offset) => {
    const unit = units.get(offset);
    return unit && { header: JSON.parse(unit[0]) as UnitHeader, factory: () => unit[1] };
  };
}

/** Writes the file for UNITS, which maps offsets in the pack to the text there. */
export function writeStartupCode(units: ReadonlyMap<number, string>): void {
  const entries = Array.from(units, ([offset, text]) => {
    const split = text.indexOf('\n');
    return `[${offset},[${JSON.stringify(text.slice(0, split))},${text.slice(split + 1)}]]`;
  });
  const source = `[${entries.join(',\n')}]`.replace(
    /[^\0-\x7f]/g,
    (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
  const length = Buffer.alloc(LENGTH_BYTES);
  length.writeUInt32LE(source.length);
  writeFileSync(file, Buffer.concat([length, Buffer.from(source, 'latin1'), new Script(source).createCachedData()]));
}
