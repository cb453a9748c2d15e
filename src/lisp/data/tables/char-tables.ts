// Char-tables as Lisp sees them.
import {
  any,
  call,
  character,
  CharTable,
  charTable,
  cons,
  defun,
  error,
  fixnum,
  isCharacter,
  isCons,
  MAX_CHAR,
  natnum,
  optional,
  outOfRange,
  pollQuit,
  sym,
  symbol,
  symbolAsValue,
  t,
  type Value,
} from '../../runtime';
import { equal } from '../equality';
import { filledArray } from '../sequences/arrays';

const extraSlots = sym('char-table-extra-slots');
const MAX_EXTRA_SLOTS = 10;

defun(
  'make-char-table',
  [symbol, optional(any)],
  "Return a new char-table in which every character has the value INIT.\nThe `char-table-extra-slots' property of SUBTYPE says how many extra slots it has.",
  (subtype, init) => {
    const count = natnum(subtype.get(extraSlots) ?? 0);
    if (count > MAX_EXTRA_SLOTS) outOfRange(count, null);
    const table = new CharTable(symbolAsValue(subtype), init, filledArray(count, init));
    table.defaultValue = init;
    return table;
  },
);

defun('char-table-subtype', [charTable], 'Return the symbol that says what TABLE is for.', (table) => table.subtype);
defun(
  'char-table-parent',
  [charTable],
  'Return the char-table that TABLE inherits from, or nil.',
  (table) => table.parent,
);

defun(
  'set-char-table-parent',
  [charTable, (value: Value): CharTable | null => (value === null ? null : charTable(value))],
  'Make TABLE inherit from PARENT, a char-table or nil, and return PARENT.',
  (table, parent) => {
    for (let ancestor = parent; ancestor; ancestor = ancestor.parent) {
      if (ancestor === table) error('Attempt to make a chartable be its own parent');
    }
    return (table.parent = parent);
  },
);

const slotIndex = (table: CharTable, n: number): number =>
  n >= 0 && n < table.extras.length ? n : outOfRange(table, n);

defun(
  'char-table-extra-slot',
  [charTable, fixnum],
  'Return the value in extra slot N of TABLE.',
  (table, n) => table.extras[slotIndex(table, n)],
);

defun(
  'set-char-table-extra-slot',
  [charTable, fixnum, any],
  'Store VALUE in extra slot N of TABLE, and return it.',
  (table, n, value) => {
    CharTable.changeCount++;
    return (table.extras[slotIndex(table, n)] = value);
  },
);

defun(
  'char-table-range',
  [charTable, any],
  'Return the value in TABLE for RANGE: a character, (FROM . TO) for that of FROM, or nil for the default.',
  (table, range) => {
    if (range === null) return table.defaultValue;
    if (isCharacter(range)) return table.get(range);
    if (!isCons(range)) error('Invalid RANGE argument to ‘char-table-range’');
    const [from] = [range.car, range.cdr].map(character);
    return table.getOwn(from) ?? table.defaultValue;
  },
);

defun(
  'set-char-table-range',
  [charTable, any, any],
  'Store VALUE in TABLE for RANGE: a character, (FROM . TO), t for all, or nil for the default.',
  (table, range, value) => {
    if (range === null) table.defaultValue = value;
    else if (range === t) table.setRange(0, MAX_CHAR, value);
    else if (isCharacter(range)) table.set(range, value);
    else if (isCons(range)) table.setRange(character(range.car), character(range.cdr), value);
    else error('Invalid RANGE argument to ‘set-char-table-range’');
    return value;
  },
);

/** The maximal ranges over which `table.get` is one value other than nil. */
export function effectiveRanges(table: CharTable): { from: number; to: number; value: Value }[] {
  const starts = new Set<number>();
  for (let source: CharTable | null = table; source; source = source.parent) {
    for (const { from } of source.ranges()) starts.add(from);
  }
  const ranges: { from: number; to: number; value: Value }[] = [];
  for (const from of Int32Array.from(starts).sort()) {
    const value = table.get(from);
    const last = ranges.at(-1);
    if (last?.value === value) continue;
    if (last) last.to = from - 1;
    ranges.push({ from, to: MAX_CHAR, value });
  }
  return ranges.filter(({ value }) => value !== null);
}

defun(
  'map-char-table',
  [any, charTable],
  'Call VISITOR with each character or range (FROM . TO) that has a value in TABLE, and that value.',
  (visitor, table) => {
    for (const { from, to, value } of effectiveRanges(table)) {
      call(visitor, from === to ? from : cons(from, to), value);
      pollQuit();
    }
  },
);

defun(
  'optimize-char-table',
  [charTable, optional(any)],
  "Merge the neighbouring ranges of TABLE whose values are the same by TEST, by default `equal'.",
  (table, test) => {
    let previous: Value = null;
    for (const { from, to, value } of table.ranges()) {
      if (from > 0 && (test === null ? equal(previous, value) : call(test, previous, value) !== null))
        table.setRange(from, to, previous);
      else previous = value;
    }
  },
);
