// Compiled patterns, by their source.
import { defvar, isString, type LispString, textToChars, valueOf } from '../../lisp';
import type { CaseFolding } from '../case-folding';
import { literalRegexp, parseRegexp } from './parser';
import { Pattern } from './pattern';

const searchSpacesRegexp = defvar(
  'search-spaces-regexp',
  null,
  'If non-nil, a regexp that stands in for each run of spaces in a regexp being searched for.',
);

export const enum Dialect {
  Regexp,
  Posix,
  Literal,
}

interface Entry {
  readonly pattern: Pattern;
  readonly dialect: Dialect;
  readonly spaces: string | null;
  /** Another compilation of the same source. */
  readonly next: Entry | undefined;
}

/** When this many have been added, those not used since the last such time are dropped. */
const GENERATION_SIZE = 512;
let recent = new Map<string, Entry>();
let older = new Map<string, Entry>();
let additions = 0;

function remember(source: string, entry: Entry): void {
  if (++additions === GENERATION_SIZE) [older, recent, additions] = [recent, new Map(), 0];
  recent.set(source, entry);
}

function compile(source: string, dialect: Dialect, folding: CaseFolding | null, spaces: string | null): Pattern {
  const chars = textToChars(source);
  if (dialect === Dialect.Literal) return new Pattern(literalRegexp(chars), folding);
  return new Pattern(
    parseRegexp(chars, spaces === null ? null : textToChars(spaces)),
    folding,
    dialect === Dialect.Posix,
  );
}

/** The compiled form of SOURCE. Signals `invalid-regexp` if it is malformed. */
export function patternFor({ text }: LispString, dialect: Dialect, folding: CaseFolding | null): Pattern {
  const spacesValue = valueOf(searchSpacesRegexp);
  const spaces = isString(spacesValue) ? spacesValue.text : null;
  let entries = recent.get(text);
  if (entries === undefined && (entries = older.get(text)) !== undefined) remember(text, entries);
  for (let entry = entries; entry !== undefined; entry = entry.next) {
    if (entry.pattern.folding === folding && entry.dialect === dialect && entry.spaces === spaces) return entry.pattern;
  }
  const pattern = compile(text, dialect, folding, spaces);
  remember(text, { pattern, dialect, spaces, next: entries });
  return pattern;
}
