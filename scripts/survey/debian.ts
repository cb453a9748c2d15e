// Debian's elpa-* packages: which there are, what they depend on, and their unpacked sources.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';

const PREFIX = 'elpa-';
const LISP_FOLDER = 'usr/share/emacs/site-lisp/elpa-src';

/** Each package's name, without Debian's prefix, with the names of the packages it depends on directly. */
export type Catalogue = Map<string, string[]>;

function output(program: string, args: string[], cwd?: string): string {
  return execFileSync(program, args, { cwd, encoding: 'utf8', maxBuffer: 1 << 26, stdio: ['ignore', 'pipe', 'pipe'] });
}

export function readCatalogue(): Catalogue {
  const catalogue: Catalogue = new Map();
  for (const stanza of output('apt-cache', ['search', '--names-only', '--full', `^${PREFIX}`]).split('\n\n')) {
    const name = /^Package: elpa-(\S+)/m.exec(stanza)?.[1];
    if (name === undefined) continue;
    const depends = /^Depends: (.*)/m.exec(stanza)?.[1] ?? '';
    catalogue.set(
      name,
      Array.from(depends.matchAll(/\belpa-([^\s,:]+)/g), (match) => match[1]),
    );
  }
  if (catalogue.size === 0) throw new Error('apt knows no elpa-* package: run apt-get update');
  return catalogue;
}

/** NAME and everything it depends on, directly or not. */
export function withDependencies(catalogue: Catalogue, name: string): string[] {
  const names = new Set([name]);
  for (const member of names) for (const dependency of catalogue.get(member) ?? []) names.add(dependency);
  return [...names].filter((member) => catalogue.has(member));
}

/** Downloads and unpacks, each into its own folder under ROOT, those of NAMES that are not there yet. */
export function unpack(names: string[], root: string): void {
  const wanted = names.filter((name) => !existsSync(join(root, name)));
  if (wanted.length === 0) return;
  const downloads = join(root, '.downloads');
  mkdirSync(downloads, { recursive: true });
  output('apt-get', ['download', ...wanted.map((name) => PREFIX + name)], downloads);
  for (const file of readdirSync(downloads)) {
    const name = file.slice(PREFIX.length, file.indexOf('_'));
    output('dpkg-deb', ['-x', join(downloads, file), join(root, name)]);
  }
  rmSync(downloads, { recursive: true });
}

/** The folders that hold the Lisp of the unpacked package NAME. */
export function lispFolders(name: string, root: string): string[] {
  const parent = join(root, name, LISP_FOLDER);
  return existsSync(parent) ? readdirSync(parent).map((folder) => join(parent, folder)) : [];
}
