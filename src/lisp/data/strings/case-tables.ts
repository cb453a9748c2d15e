// Case tables. One is a char-table that gives lower case; its extra slots hold three more, which give
// upper case, a canonical member of each set of equivalent characters, and the next member of that set.
import {
  any,
  CharTable,
  currentScope,
  defun,
  defvar,
  isCharTable,
  isFixnum,
  type LocalScope,
  MAX_UNICODE,
  sym,
  type Value,
  wrongType,
} from '../../runtime';
import { ComputedCharTable } from '../tables/computed-char-table';

const enum Slot {
  Upper,
  Canonical,
  Equivalents,
  Count,
}

const subtype = sym('case-table');
subtype.put(sym('char-table-extra-slots'), Slot.Count);

const PAST_LAST_CASED = 0x1e944;
/** Dotted İ, dotless ı, long ſ and the kelvin sign stay apart from ASCII, so that ASCII folds only to ASCII. */
const UNPAIRED = new Set([0x130, 0x131, 0x17f, 0x212a]);
const SHARP_S = 0xdf;
const CAPITAL_SHARP_S = 0x1e9e;

function onlyChar(text: string, fallback: number): number {
  const char = text.codePointAt(0)!;
  return String.fromCodePoint(char) === text ? char : fallback;
}

function unicodeLower(char: number): number {
  if (char < 0x80) return char >= 0x41 && char <= 0x5a ? char + 0x20 : char;
  return char > MAX_UNICODE || UNPAIRED.has(char) ? char : onlyChar(String.fromCodePoint(char).toLowerCase(), char);
}

function unicodeUpper(char: number): number {
  if (char < 0x80) return char >= 0x61 && char <= 0x7a ? char - 0x20 : char;
  if (char === SHARP_S) return CAPITAL_SHARP_S;
  if (char > MAX_UNICODE || UNPAIRED.has(char)) return char;
  // Greek letters with a subscript iota have a one-letter capital nearby, besides their two-letter one.
  const nearby = [char + 8, char + 9].find((other) => char >> 7 === 0x1f80 >> 7 && unicodeLower(other) === char);
  return onlyChar(String.fromCodePoint(char).toUpperCase(), nearby ?? char);
}

/** MAPPING, computed once for each character. */
function memoized(mapping: (char: number) => number): (char: number) => number {
  let known: Int32Array | undefined;
  return (char) =>
    char < 0x80 || char >= PAST_LAST_CASED
      ? mapping(char)
      : ((known ??= new Int32Array(PAST_LAST_CASED))[char] ||= mapping(char));
}

const standardLower = memoized(unicodeLower);
const standardUpper = memoized(unicodeUpper);
const standardCanonical = memoized((char) => standardLower(standardUpper(standardLower(char))));

function computedTable(mapping: (char: number) => number, extras: Value[] = [null, null, null]): ComputedCharTable {
  const isCased = (char: number): boolean =>
    char < 0x80 || standardLower(char) !== char || standardUpper(char) !== char;
  return new ComputedCharTable(subtype, (char) => (isCased(char) ? mapping(char) : null), PAST_LAST_CASED, extras);
}

/** For each character of a set with one canonical form, the next of that set, round in a circle. */
function equivalenceCycles(chars: Iterable<number>, canonical: (char: number) => number): Map<number, number> {
  const next = new Map<number, number>();
  for (const char of chars) {
    const head = canonical(char);
    if (head === char) continue;
    next.set(char, next.get(head) ?? head);
    next.set(head, char);
  }
  return next;
}

let standardCycles: Map<number, number> | undefined;

function standardEquivalent(char: number): number {
  if (char < 0x80) return standardLower(char) === char ? standardUpper(char) : standardLower(char);
  standardCycles ??= equivalenceCycles(new Uint8Array(PAST_LAST_CASED).keys(), standardCanonical);
  return standardCycles.get(char) ?? char;
}

const builtInUpper = computedTable(standardUpper);
const builtInTable = computedTable(standardLower, [
  builtInUpper,
  computedTable(standardCanonical),
  computedTable(standardEquivalent),
]);

let standardTable: CharTable = builtInTable;
/** Null until some buffer is given a table of its own, which most sessions never do. */
let ownTables: WeakMap<LocalScope, CharTable> | null = null;

export const currentCaseTable = (): CharTable => ownTables?.get(currentScope) ?? standardTable;

/** Whether case in the current buffer is just as Unicode has it. */
export const hasStandardCase = (): boolean =>
  currentCaseTable() === builtInTable && builtInTable.isPristine && builtInUpper.isPristine;

/** Gives SCOPE the standard table again, as a change of major mode does. */
export function resetCaseTable(scope: LocalScope): void {
  ownTables?.delete(scope);
}

function lookUp(table: Value, char: number): number {
  const mapped = isCharTable(table) ? table.get(char) : null;
  return isFixnum(mapped) ? mapped : char;
}

export const downcaseChar = (char: number): number =>
  hasStandardCase() ? standardLower(char) : lookUp(currentCaseTable(), char);
export const upcaseChar = (char: number): number =>
  hasStandardCase() ? standardUpper(char) : lookUp(currentCaseTable().extras[Slot.Upper], char);

/** The character that stands for all those that differ from CHAR only in case. */
export const canonicalChar = (char: number): number =>
  hasStandardCase() ? standardCanonical(char) : lookUp(currentCaseTable().extras[Slot.Canonical], char);

/** CHAR and the others that differ from it only in case. */
export function caseVariants(char: number): number[] {
  const cycles = currentCaseTable().extras[Slot.Equivalents];
  const variants: number[] = [];
  for (let next = char; !variants.includes(next); next = lookUp(cycles, next)) variants.push(next);
  return variants;
}

export const isUppercaseChar = (char: number): boolean => downcaseChar(char) !== char;
export const isLowercaseChar = (char: number): boolean => !isUppercaseChar(char) && upcaseChar(char) !== char;

function isCaseTable(object: Value): object is CharTable {
  if (!isCharTable(object) || object.subtype !== subtype) return false;
  const [upper, canonical, equivalents] = object.extras;
  return (
    [upper, canonical, equivalents].every((slot) => slot === null || isCharTable(slot)) &&
    (canonical !== null || equivalents === null)
  );
}

function mappedChars(table: CharTable): number[] {
  return table
    .ranges()
    .flatMap(({ from, to, value }) =>
      isFixnum(value) ? Array.from({ length: to - from + 1 }, (_, offset) => from + offset) : [],
    );
}

function tableOf(pairs: Iterable<readonly [number, number]>): CharTable {
  const table = new CharTable(subtype, null, [null, null, null]);
  for (const [char, mapped] of pairs) table.set(char, mapped);
  return table;
}

/** Checks OBJECT, and derives those of its extra slots that are empty. */
function completeCaseTable(object: Value): CharTable {
  if (!isCaseTable(object)) return wrongType('case-table-p', object);
  const { extras } = object;
  if (!extras.includes(null)) return object;
  const lower = (char: number): number => lookUp(object, char);
  const capitals = mappedChars(object).filter((char) => lower(char) !== char);
  const upper = (extras[Slot.Upper] ??= tableOf(capitals.toReversed().map((char) => [lower(char), char]))) as CharTable;
  const cased = new Set([...capitals, ...mappedChars(upper)]);
  extras[Slot.Canonical] ??= tableOf([...cased].map((char) => [char, lower(lookUp(upper, lower(char)))]));
  extras[Slot.Equivalents] ??= tableOf(equivalenceCycles(cased, (char) => lookUp(extras[Slot.Canonical], char)));
  CharTable.changeCount++;
  return object;
}

defun('case-table-p', [any], 'Return t if OBJECT is a case table.', isCaseTable);
defun('current-case-table', [], 'Return the case table of the current buffer.', currentCaseTable);
defun(
  'standard-case-table',
  [],
  'Return the case table that buffers have unless they choose another.',
  () => standardTable,
);

defun(
  'set-case-table',
  [completeCaseTable],
  'Make TABLE the case table of the current buffer, and return it.',
  (table) => {
    (ownTables ??= new WeakMap()).set(currentScope, table);
    return table;
  },
);

defun(
  'set-standard-case-table',
  [completeCaseTable],
  'Make TABLE the case table of buffers that have none of their own.',
  (table) => (standardTable = table),
);

const isAsciiLetter = (char: number): boolean => (char | 0x20) >= 0x61 && (char | 0x20) <= 0x7a;
const asciiTable = (mapping: (char: number) => number, extras: Value[] = [null, null, null]): CharTable =>
  new ComputedCharTable(subtype, (char) => (isAsciiLetter(char) ? mapping(char) : null), 0x80, extras);

defvar(
  'ascii-case-table',
  asciiTable(
    standardLower,
    [standardUpper, standardLower, standardEquivalent].map((mapping) => asciiTable(mapping)),
  ),
  'A case table in which only the ASCII letters have case.',
);
