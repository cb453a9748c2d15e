// The libraries of `lisp/`, as the build leaves them in one file:
//
//   length of the index (4 bytes) | index (JSON) | for each library: top-level items (JSON), then its code
//   | name index (JSON)
import { openSync, readSync } from 'node:fs';
import { join } from 'node:path';
import { CompiledLibrary, parseUnit, type TopLevelItem, type Unit } from './compiled-library';
import { openStartupCode } from './startup-code';

/** For one library: what its autoloads are, and their names. */
export type AutoloadGroup = [library: string, interactive: boolean, type: string | null, names: string[]];

export interface Catalogue {
  /** Relative to `lisp/`. */
  readonly folders: string[];
  /** Where each library is: an index into `folders`. */
  readonly folderOf: Record<string, number>;
  readonly preload: string[];
  readonly autoloads: AutoloadGroup[];
}

/** For the names of the libraries that are not preloaded: the library to load for each. */
export type NameIndex = Record<'functions' | 'variables', Record<string, string>>;

export interface PackIndex extends Catalogue {
  readonly nameIndex: [offset: number, length: number];
  /** From the end of the index. */
  readonly extents: Record<string, [offset: number, itemsLength: number]>;
}

/** The editor's own libraries. */
export interface LibraryStore {
  readonly catalogue: Catalogue;
  /** Evaluates the library NAME; `load` has made the bindings for it. */
  run(name: string): void;
  readNameIndex(): NameIndex;
}

export const INDEX_LENGTH_BYTES = 4;
export const packFile = join(__dirname, 'lisp.pack');
export const lispDirectory = join(__dirname, '..', 'lisp');

/** NOTE_UNIT is told of each compiled function that is read. */
export function openPack(noteUnit?: (offset: number, text: string) => void): LibraryStore {
  // It stays open, so a running editor is not disturbed when an upgrade replaces the file.
  const descriptor = openSync(packFile, 'r');
  const readBytes = (offset: number, length: number): Buffer => {
    const bytes = Buffer.allocUnsafe(length);
    readSync(descriptor, bytes, 0, length, offset);
    return bytes;
  };
  const indexLength = readBytes(0, INDEX_LENGTH_BYTES).readUInt32LE();
  const index = JSON.parse(readBytes(INDEX_LENGTH_BYTES, indexLength).toString()) as PackIndex;
  const readText = (offset: number, length: number): string =>
    readBytes(INDEX_LENGTH_BYTES + indexLength + offset, length).toString();
  const startupUnitAt = openStartupCode();
  const unitAt = (offset: number, length: number): Unit => startupUnitAt(offset) ?? readUnit(offset, length);
  const readUnit = (offset: number, length: number): Unit => {
    const text = readText(offset, length);
    noteUnit?.(offset, text);
    return parseUnit(text);
  };
  return {
    catalogue: index,
    readNameIndex: () => JSON.parse(readText(...index.nameIndex)) as NameIndex,
    run(name) {
      const [start, itemsLength] = index.extents[name];
      const library = new CompiledLibrary(([offset, length]) => unitAt(start + itemsLength + offset, length));
      library.run(JSON.parse(readText(start, itemsLength)) as TopLevelItem[]);
    },
  };
}
