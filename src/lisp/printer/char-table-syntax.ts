// The read syntax of char-tables, in both directions:
//
//   #^[DEFAULT PARENT SUBTYPE ASCII BLOCK… EXTRA…]
//
// A BLOCK is the one value of all its characters, or `#^^[DEPTH FIRST-CHAR BLOCK…]` with smaller blocks.
import { anyVector, CharTable, charTable, defun, isRecord, MAX_CHAR, signal, sym, type Value } from '../runtime';

/** How many characters a block covers at each depth. */
const SPANS = [1 << 16, 1 << 12, 1 << 7, 1];
const ASCII_DEPTH = 2;
const HEADER_SLOTS = 4;
const TOP_BLOCKS = (MAX_CHAR + 1) / SPANS[0];

export function charTableSyntax(table: CharTable, print: (part: Value) => string): string {
  const ranges = table.ranges();
  let current = 0;
  const block = (first: number, depth: number): string => {
    while (ranges[current].to < first) current++;
    if (ranges[current].to >= first + SPANS[depth] - 1) return print(ranges[current].value);
    return `#^^[${depth + 1} ${first} ${blocks(first, SPANS[depth] / SPANS[depth + 1], depth + 1)}]`;
  };
  const blocks = (first: number, count: number, depth: number): string =>
    Array.from({ length: count }, (_, index) => block(first + index * SPANS[depth], depth)).join(' ');
  const header = [...[table.defaultValue, table.parent, table.subtype].map(print), block(0, ASCII_DEPTH)];
  current = 0;
  return `#^[${[...header, blocks(0, TOP_BLOCKS, 0), ...table.extras.map(print)].join(' ')}]`;
}

const invalidTable = (): never => signal('invalid-read-syntax', 'Invalid size char-table');

function storeBlocks(table: CharTable, blocks: readonly Value[], first: number, depth: number): void {
  blocks.forEach((block, index) => {
    const start = first + index * SPANS[depth];
    if (!isRecord(block) || block.items[0] !== sym('sub-char-table'))
      return table.setRange(start, start + SPANS[depth] - 1, block);
    const [, , , ...parts] = block.items;
    if (parts.length !== SPANS[depth] / SPANS[depth + 1]) invalidTable();
    storeBlocks(table, parts, start, depth + 1);
  });
}

defun(
  'char-table--from-slots',
  [anyVector],
  'Return the char-table whose read syntax has the elements of the vector SLOTS.',
  (slots) => {
    const { items } = slots;
    if (items.length < HEADER_SLOTS + TOP_BLOCKS) invalidTable();
    const [defaultValue, parent, subtype] = items;
    const table = new CharTable(subtype, null, items.slice(HEADER_SLOTS + TOP_BLOCKS));
    table.defaultValue = defaultValue;
    table.parent = parent === null ? null : charTable(parent);
    storeBlocks(table, items.slice(HEADER_SLOTS, HEADER_SLOTS + TOP_BLOCKS), 0, 0);
    return table;
  },
);
