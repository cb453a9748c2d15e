// Installed packages, kept with their macros expanded: reading and expanding are most of what a load costs.
// Packages are written to be byte-compiled, so their expansions do not depend on the state of the editor.
// The cache is only a shortcut. Any entry that is missing, stale or damaged is made again.
//
//   the entry (JSON) | newline | the body of each function (JSON), which is not parsed until it is needed
import { mkdirSync, readdirSync, readFileSync, renameSync, statSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { basename, dirname, isAbsolute, join } from 'node:path';
import {
  bind,
  cadr,
  carSafe,
  cdr,
  defineFunction,
  type Environment,
  isSymbol,
  makeClosure,
  SourceLambda,
  splitLambda,
  toArray,
  bool,
  conditionCase,
  evaluate,
  lexicalBinding,
  type LispSymbol,
  sym,
  type Value,
  isSet,
} from '../../lisp';
import { DataDecoder, DataEncoder, type Encoded } from './encoding';
import { lispDirectory, packFile } from './pack';
import { topLevelEnvironment } from './source';

/** What a `defun` expands to. Most functions of a package are never called, so the body is kept apart. */
interface Definition {
  readonly name: Encoded;
  readonly head: [parameters: Encoded, doc: Encoded, interactive: Encoded];
  /** In bytes, from the start of the bodies. */
  readonly body: [start: number, end: number];
}

type Item = Encoded[] | Definition;

interface Entry {
  /** The source, the editor's own libraries, and the files whose macros were used. */
  readonly stamps: Record<string, string | undefined>;
  readonly isLexical: boolean;
  readonly items: Item[];
  readonly bodiesLength: number;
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
    packageFolders.set(
      folder,
      orUndefined(() => readdirSync(folder))?.some((name) => name.endsWith('-pkg.el')) ?? false,
    );
  }
  return packageFolders.get(folder)!;
}

/** The entry for FILE and the bytes of its function bodies, if they are whole and up to date. */
function readEntry(file: string): [Entry, Buffer] | undefined {
  const bytes = readFileSync(entryFile(file));
  const split = bytes.indexOf('\n');
  const entry = JSON.parse(bytes.toString('utf8', 0, split)) as Entry;
  const bodies = bytes.subarray(split + 1);
  const isCurrent = Object.entries(entry.stamps).every(([source, stamp]) => stampOf(source) === stamp);
  return isCurrent && entry.stamps[file] && bodies.length === entry.bodiesLength ? [entry, bodies] : undefined;
}

function define({ name, head, body }: Definition, bodies: Buffer, { decode }: DataDecoder, scope: Environment): void {
  const [parameters, doc, interactive] = head.map(decode);
  const readBody = (): Value => decode(JSON.parse(bodies.toString('utf8', ...body)) as Encoded);
  const lambda = new SourceLambda({ parameters, doc, interactive, docForm: undefined, body: null }, readBody);
  defineFunction(decode(name) as LispSymbol, makeClosure(lambda, scope.bindings));
}

/** Evaluates FILE from the cache, and returns whether it was there. */
export function runCachedExpansion(file: string): boolean {
  const [entry, bodies] = orUndefined(() => readEntry(file)) ?? [];
  if (!entry || !bodies) return false;
  bind(lexicalBinding, bool(entry.isLexical));
  const environment = topLevelEnvironment();
  const decoder = new DataDecoder();
  for (const item of entry.items) {
    if (Array.isArray(item)) evaluate(decoder.decode(item), environment);
    else define(item, bodies, decoder, environment);
  }
  return true;
}

const [defaliasMarker, quoteMarker, functionMarker, lambdaMarker] = ['defalias', 'quote', 'function', 'lambda'].map(
  sym,
);

/** The name and the lambda form in FORM, if it is `(defalias 'NAME #'(lambda …))`. */
function plainDefinition(form: Value): [name: LispSymbol, lambda: Value] | undefined {
  if (carSafe(form) !== defaliasMarker) return undefined;
  const [, quoted, definition, ...more] = toArray(form);
  if (more.length > 0 || carSafe(quoted) !== quoteMarker || carSafe(definition) !== functionMarker) return undefined;
  const [name, lambda] = [cadr(quoted), cadr(definition)];
  return isSymbol(name) && carSafe(lambda) === lambdaMarker ? [name, lambda] : undefined;
}

/** Collects the expanded forms of a file as it loads. */
export class ExpansionRecorder {
  readonly macrosUsed = new Set<LispSymbol>();
  private readonly encoder = new DataEncoder();
  private readonly stamp: string | undefined;
  /** Null once a form has had an object in it that cannot be saved. */
  private items: Item[] | null = [];
  private readonly bodies: Buffer[] = [];
  private bodiesLength = 0;

  constructor(private readonly file: string) {
    this.stamp = stampOf(file);
  }

  add(form: Value): void {
    if (form === null) return;
    conditionCase(
      sym('error'),
      () => void this.items?.push(this.itemFor(form)),
      () => void (this.items = null),
    );
  }

  private itemFor(form: Value): Item {
    const { encode } = this.encoder;
    const [name, lambda] = plainDefinition(form) ?? [];
    const parts = lambda && splitLambda(cdr(lambda));
    if (!name || !parts || parts.docForm !== undefined) {
      const encoded = encode(form);
      return Array.isArray(encoded) ? encoded : ['progn', encoded];
    }
    const body = Buffer.from(JSON.stringify(encode(parts.body)));
    this.bodies.push(body);
    return {
      name: encode(name),
      head: [encode(parts.parameters), encode(parts.doc), encode(parts.interactive)],
      body: [this.bodiesLength, (this.bodiesLength += body.length)],
    };
  }

  /** Writes the entry. MACRO_FILES are those that defined `macrosUsed`. */
  save(macroFiles: readonly string[]): void {
    if (this.items === null) return;
    const others = [packFile, ...macroFiles.filter((source) => !source.startsWith(lispDirectory))];
    const stamps = {
      ...Object.fromEntries(others.map((source) => [source, stampOf(source)])),
      [this.file]: this.stamp,
    };
    const entry: Entry = {
      stamps,
      isLexical: isSet(lexicalBinding),
      items: this.items,
      bodiesLength: this.bodiesLength,
    };
    const target = entryFile(this.file);
    orUndefined(() => {
      mkdirSync(dirname(target), { recursive: true, mode: 0o700 });
      writeFileSync(
        `${target}.${process.pid}`,
        Buffer.concat([Buffer.from(`${JSON.stringify(entry)}\n`), ...this.bodies]),
      );
      renameSync(`${target}.${process.pid}`, target);
    });
  }
}
