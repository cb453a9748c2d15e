// The build's step that compiles `lisp/`. It runs in the editor, since macros are Lisp programs.
import { renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { makeSpecial, standardStreams, sym } from '../../lisp';
import { INDEX_LENGTH_BYTES, loadBuiltIn, type NameIndex, packFile, type PackIndex, preload } from '../../system';
import { Builder } from './builder';
import { coreNames, nameIndex, nameProblems } from './names';
import { surveyLibraries } from './survey';

/** Compiles what has changed since COMPILER_VERSION last ran, and writes the pack. Returns whether all went well. */
export function compileLibraries(compilerVersion: string): boolean {
  const core = coreNames();
  const survey = surveyLibraries();
  for (const name of survey.variables) makeSpecial(sym(name));
  const builder = new Builder(survey, compilerVersion);
  preload(builder);
  for (const name of survey.sources.keys()) if (!builder.built.has(name)) loadBuiltIn(name);
  writePack(builder, nameIndex(builder.built, survey));
  writeFileSync(join(__dirname, 'name-problems.txt'), lines(nameProblems(core, builder.built, survey)));
  standardStreams.writeError(lines(builder.problems));
  return builder.problems.length === 0;
}

const lines = (texts: string[]): string => texts.map((text) => `${text}\n`).join('');

function writePack({ catalogue, built }: Builder, names: NameIndex): void {
  const extents: PackIndex['extents'] = {};
  const parts: Buffer[] = [];
  let offset = 0;
  for (const [name, library] of built) {
    const [items, code] = [JSON.stringify(library.items), library.code].map((text) => Buffer.from(text));
    extents[name] = [offset, items.length];
    parts.push(items, code);
    offset += items.length + code.length;
  }
  const nameBytes = Buffer.from(JSON.stringify(names));
  const index: PackIndex = { ...catalogue, extents, nameIndex: [offset, nameBytes.length] };
  const indexBytes = Buffer.from(JSON.stringify(index));
  const length = Buffer.alloc(INDEX_LENGTH_BYTES);
  length.writeUInt32LE(indexBytes.length);
  writeFileSync(`${packFile}.new`, Buffer.concat([length, indexBytes, ...parts, nameBytes]));
  renameSync(`${packFile}.new`, packFile);
}
