// Category tables, and the part they play in telling where one word ends and the next begins.
import { currentBuffer } from '../../buffer';
import {
  any,
  BoolVector,
  character,
  CharTable,
  cons,
  type Converter,
  defaulted,
  defun,
  defvar,
  error,
  findTail,
  flag,
  isBoolVector,
  isCharTable,
  isCons,
  isFixnum,
  type LispVector,
  list,
  MAX_CHAR,
  optional,
  str,
  string,
  sym,
  text,
  textToChars,
  type Value,
  valueOf,
  vector,
  wrongType,
} from '../../lisp';
import { charScriptTable } from './scripts';
import { standardCategories } from './standard-categories';
import { charRange } from './table';

const categoryTableSymbol = sym('category-table');
categoryTableSymbol.put(sym('char-table-extra-slots'), 2);

const [FIRST_CATEGORY, LAST_CATEGORY] = [0x20, 0x7e];
const SET_SIZE = 128;
const LATIN_END = 0x250;

const isCategory = (value: Value): value is number =>
  isFixnum(value) && value >= FIRST_CATEGORY && value <= LAST_CATEGORY;
const isCategoryTable = (value: Value): value is CharTable =>
  isCharTable(value) && value.subtype === categoryTableSymbol;
const isCategorySet = (value: Value): value is BoolVector => isBoolVector(value) && value.length === SET_SIZE;
const docstringsOf = (table: CharTable): Value[] => (table.extras[0] as LispVector).items;

function setOf(categories: Iterable<number>): BoolVector {
  const set = new BoolVector(SET_SIZE);
  for (const category of categories) set.set(category, true);
  return set;
}

function makeTable(): CharTable {
  const docstrings = vector(Array.from({ length: LAST_CATEGORY - FIRST_CATEGORY + 1 }, () => null));
  const table = new CharTable(categoryTableSymbol, null, [docstrings, null]);
  table.defaultValue = setOf([]);
  return table;
}

function buildStandardTable(): CharTable {
  const table = makeTable();
  const edges: { char: number; category: number; change: number }[] = [];
  for (const { category, name, ranges } of standardCategories()) {
    docstringsOf(table)[category - FIRST_CATEGORY] = str(name);
    for (const [from, to] of ranges)
      edges.push({ char: from, category, change: 1 }, { char: to + 1, category, change: -1 });
  }
  const coverage = new Int32Array(SET_SIZE);
  const active = new Set<number>();
  for (const { char, category, change } of edges.sort((a, b) => a.char - b.char)) {
    if ((coverage[category] += change) > 0) active.add(category);
    else active.delete(category);
    table.setRange(char, MAX_CHAR, setOf(active));
  }
  return table;
}

let standard: CharTable | undefined;
const standardCategoryTable = (): CharTable => (standard ??= buildStandardTable());
const currentCategoryTable = (): CharTable => currentBuffer().categoryTable ?? standardCategoryTable();

export function hasCategory(char: number, category: number): boolean {
  const set = currentCategoryTable().get(char);
  return isCategorySet(set) && category < SET_SIZE && set.get(category);
}

const categoryPairs = (...pairs: string[]): Value =>
  list(...pairs.map((pair) => cons(...([...pair].map((c) => (c === '*' ? null : c.charCodeAt(0))) as [Value, Value]))));

const combiningCategories = defvar(
  'word-combining-categories',
  categoryPairs('*^', '^*', 'CH', 'CK'),
  `Pairs (BEFORE . AFTER) of categories between which a word goes on in another script.
nil stands for any category.`,
);

const separatingCategories = defvar(
  'word-separating-categories',
  categoryPairs('HK'),
  `Pairs (BEFORE . AFTER) of categories between which a word ends within one script.
nil stands for any category.`,
);

/** Whether the word constituents BEFORE and AFTER belong to different words. */
export function splitsWords(before: number, after: number): boolean {
  return (before >= LATIN_END || after >= LATIN_END) && splitsOtherScripts(before, after);
}

function splitsOtherScripts(before: number, after: number): boolean {
  const scripts = valueOf(charScriptTable);
  const isSameScript = !isCharTable(scripts) || scripts.get(before) === scripts.get(after);
  const fits = (category: Value, char: number, other: number): boolean =>
    category === null || (isCategory(category) && hasCategory(char, category) && !hasCategory(other, category));
  const exception = findTail(
    valueOf(isSameScript ? separatingCategories : combiningCategories),
    ({ car: pair }) => isCons(pair) && fits(pair.car, before, after) && fits(pair.cdr, after, before),
  );
  return isSameScript === (exception !== null);
}

const category: Converter<number> = (value) => (isCategory(value) ? value : wrongType('categoryp', value));
const categoryTable: Converter<CharTable> = (value) =>
  isCategoryTable(value) ? value : value === null ? currentCategoryTable() : wrongType('category-table-p', value);

defun('category-table-p', [any], 'Whether ARG is a category table.', (arg) => isCategoryTable(arg));
defun('category-table', [], "The current buffer's category table.", currentCategoryTable);
defun('standard-category-table', [], 'The category table that new buffers use.', standardCategoryTable);
defun('make-category-table', [], 'A new category table that defines no category.', makeTable);

defun(
  'copy-category-table',
  [optional(categoryTable)],
  'A copy of the category table TABLE, or of the standard one.',
  (table) => {
    const copy = (table ?? standardCategoryTable()).copy();
    copy.extras[0] = vector([...docstringsOf(copy)]);
    return copy;
  },
);

defun(
  'set-category-table',
  [categoryTable],
  "Make TABLE the current buffer's category table, and return it.",
  (table) => {
    currentBuffer().categoryTable = table;
    return table;
  },
);

defun(
  'define-category',
  [category, string, defaulted(categoryTable)],
  'Define CATEGORY, a printing ASCII character, in TABLE.  DOCSTRING describes it.',
  (category, docstring, table) => {
    const docstrings = docstringsOf(table);
    if (docstrings[category - FIRST_CATEGORY]) error(`Category ‘${String.fromCharCode(category)}’ is already defined`);
    docstrings[category - FIRST_CATEGORY] = docstring;
  },
);

defun(
  'category-docstring',
  [category, defaulted(categoryTable)],
  'The description of CATEGORY in TABLE, or nil if it is not defined.',
  (category, table) => docstringsOf(table)[category - FIRST_CATEGORY],
);

defun('get-unused-category', [defaulted(categoryTable)], 'A category that TABLE does not define, or nil.', (table) => {
  const unused = docstringsOf(table).indexOf(null);
  return unused >= 0 && unused + FIRST_CATEGORY;
});

defun('char-category-set', [character], 'The categories of CHAR, as a bool-vector.', (char) =>
  currentCategoryTable().get(char),
);

defun('make-category-set', [text], 'The category set of the characters in the string CATEGORIES.', (categories) =>
  setOf(textToChars(categories).map((char) => category(char))),
);

defun('category-set-mnemonics', [any], 'The categories in CATEGORY-SET, as a string.', (categorySet) => {
  if (!isCategorySet(categorySet)) return wrongType('categorysetp', categorySet);
  const members = Array.from({ length: SET_SIZE }, (_, char) => char).filter((char) => categorySet.get(char));
  return str(String.fromCharCode(...members));
});

defun(
  'modify-category-entry',
  [charRange, category, defaulted(categoryTable), flag],
  'Put CHARACTER, or a range (FROM . TO) of them, in CATEGORY of TABLE.\nWith RESET, take it out.',
  (character, category, table, reset) => {
    if (!docstringsOf(table)[category - FIRST_CATEGORY]) error(`Undefined category: ${String.fromCharCode(category)}`);
    const [first, last] = character;
    for (const { from, to } of first === last ? [{ from: first, to: last }] : table.ranges()) {
      if (to < first || from > last) continue;
      const old = table.get(from);
      // Characters share their sets, so a set is replaced and never changed.
      const set = isCategorySet(old) ? new BoolVector(SET_SIZE, old.bytes.slice()) : setOf([]);
      set.set(category, !reset);
      table.setRange(Math.max(from, first), Math.min(to, last), set);
    }
  },
);
