// Installed packages, kept with their macros expanded: reading and expanding are most of what a load costs.
// Packages are written to be byte-compiled, so their expansions do not depend on the state of the editor.
// The cache is only a shortcut. Any entry that is missing, stale or damaged is made again.
import { mkdirSync, readdirSync, readFileSync, renameSync, statSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { basename, dirname, isAbsolute, join } from 'node:path';
import { bind, bool, conditionCase, evaluate, lexicalBinding, type LispSymbol, sym, type Value, isSet } from '../../lisp';
import { DataDecoder, DataEncoder, type Encoded } from './encoding';
import { lispDirectory, packFile } from './pack';
import { topLevelEnvironment } from './source';

interface Entry {
  /** The source, the editor's own libraries, and the files whose macros were used. */
  readonly stamps: Record<string, string | undefined>;
  readonly isLexical: boolean;
  readonly forms: Encoded[];
}

function orUndefined<T>(fileOperation: () => T): T | undefined {
  try {
    return fileOperation();
  } catch {
    return undefined;
  }
}

function stampOf(file: string): string | undefined {
  const status = orUndefined(() => statSync(file));
  return status && `${status.size} ${status.mtimeMs} ${status.ctimeMs}`;
}

function entryFile(file: string): string {
  const configured = process.env.XDG_CACHE_HOME ?? '';
  const root = isAbsolute(configured) ? configured : join(homedir(), '.cache');
  // Two files that share a name here only evict each other, since an entry has its source's full name.
  return join(root, 'tsemacs', 'expanded', basename(dirname(file)), `${basename(file)}.json`);
}

const packageFolders = new Map<string, boolean>();

/** Whether FILE is in a folder that a package manager made. */
export function isInstalledPackageFile(file: string): boolean {
  const folder = dirname(file);
  if (!packageFolders.has(folder)) {
    packageFolders.set(folder, orUndefined(() => readdirSync(folder))?.some((name) => name.endsWith('-pkg.el')) ?? false);
  }
  return packageFolders.get(folder)!;
}

/** Evaluates FILE from the cache, and returns whether it was there. */
export function runCachedExpansion(file: string): boolean {
  const entry = orUndefined(() => JSON.parse(readFileSync(entryFile(file), 'utf8')) as Entry);
  const stamps = Object.entries(entry?.stamps ?? {});
  if (!entry?.stamps?.[file] || stamps.some(([source, stamp]) => stampOf(source) !== stamp)) return false;
  bind(lexicalBinding, bool(entry.isLexical));
  const environment = topLevelEnvironment();
  const { decode } = new DataDecoder();
  for (const form of entry.forms) evaluate(decode(form), environment);
  return true;
}

/** Collects the expanded forms of a file as it loads. */
export class ExpansionRecorder {
  readonly macrosUsed = new Set<LispSymbol>();
  private readonly encoder = new DataEncoder();
  private readonly stamp: string | undefined;
  /** Null once a form has had an object in it that cannot be saved. */
  private forms: Encoded[] | null = [];

  constructor(private readonly file: string) {
    this.stamp = stampOf(file);
  }

  add(form: Value): void {
    conditionCase(
      sym('error'),
      () => void this.forms?.push(this.encoder.encode(form)),
      () => void (this.forms = null),
    );
  }

  /** Writes the entry. MACRO_FILES are those that defined `macrosUsed`. */
  save(macroFiles: readonly string[]): void {
    if (this.forms === null) return;
    const others = [packFile, ...macroFiles.filter((source) => !source.startsWith(lispDirectory))];
    const stamps = { ...Object.fromEntries(others.map((source) => [source, stampOf(source)])), [this.file]: this.stamp };
    const entry: Entry = { stamps, isLexical: isSet(lexicalBinding), forms: this.forms };
    const target = entryFile(this.file);
    orUndefined(() => {
      mkdirSync(dirname(target), { recursive: true, mode: 0o700 });
      writeFileSync(`${target}.${process.pid}`, JSON.stringify(entry));
      renameSync(`${target}.${process.pid}`, target);
    });
  }
}
