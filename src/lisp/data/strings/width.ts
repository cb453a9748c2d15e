// How many columns characters take on a terminal.
import { eastAsianWidthType } from 'get-east-asian-width';
import {
  character,
  currentScope,
  defun,
  defvar,
  isCharTable,
  isCons,
  peekValue,
  isFixnum,
  isRawByte,
  isVector,
  type LispString,
  MAX_CHAR,
  MAX_UNICODE,
  optional,
  any,
  string,
  sym,
  valueIn,
  type CharTable,
} from '../../runtime';
import { ComputedCharTable } from '../tables/computed-char-table';
import { sliceBounds } from './strings';

const OCTAL_ESCAPE_WIDTH = 4;
const CARET_ESCAPE_WIDTH = 2;
const DEFAULT_TAB_WIDTH = 8;
const MAX_WIDTH = 1000;
const FIRST_COMBINING = 0x300;
let zeroWidth: RegExp | undefined;
/** One more than the width of each character measured so far. */
let measured: Uint8Array | undefined;

function measure(char: number): number {
  // Marks that combine, format controls, and the vowels and finals of Hangul syllables spelt in parts.
  zeroWidth ??= new RegExp('[\\p{Mn}\\p{Me}\\p{Cf}\\u1160-\\u11ff\\ud7b0-\\ud7fb]', 'u');
  if (zeroWidth.test(String.fromCodePoint(char))) return 0;
  const type = eastAsianWidthType(char);
  return type === 'wide' || type === 'fullwidth' ? 2 : 1;
}

function unicodeWidth(char: number): number {
  if (char < FIRST_COMBINING) return char >= 0x80 && char < 0xa0 ? OCTAL_ESCAPE_WIDTH : 1;
  if (char > MAX_UNICODE) return 1;
  return ((measured ??= new Uint8Array(MAX_UNICODE + 1))[char] ||= measure(char) + 1) - 1;
}

const builtInWidths = new ComputedCharTable(null, unicodeWidth, MAX_UNICODE + 1);
const charWidthTable = defvar(
  'char-width-table',
  builtInWidths,
  'A char-table of the number of columns that each character takes.',
);
const tabWidth = sym('tab-width');
const ctlArrow = sym('ctl-arrow');

function controlWidth(char: number): number {
  if (char === 0x0a) return 0;
  if (char !== 0x09) return peekValue(ctlArrow) === null ? OCTAL_ESCAPE_WIDTH : CARET_ESCAPE_WIDTH;
  const width = valueIn(tabWidth, currentScope);
  return isFixnum(width) && width > 0 && width <= MAX_WIDTH ? width : DEFAULT_TAB_WIDTH;
}

/** The columns that CHAR takes in the current buffer, display tables aside. A tab counts as `tab-width`. */
export function charWidth(char: number): number {
  if (char < 0x80) return char >= 0x20 && char < 0x7f ? 1 : controlWidth(char);
  if (isRawByte(char)) return OCTAL_ESCAPE_WIDTH;
  const table = charWidthTable.value;
  if (!isCharTable(table) || (table === builtInWidths && builtInWidths.isPristine)) return unicodeWidth(char);
  const width = table.get(char);
  return isFixnum(width) && width >= 0 && width <= MAX_WIDTH ? width : 1;
}

const bufferDisplayTable = sym('buffer-display-table');
const standardDisplayTable = sym('standard-display-table');

const currentDisplayTable = (): CharTable | undefined => {
  const table = valueIn(bufferDisplayTable, currentScope) ?? valueIn(standardDisplayTable, currentScope);
  return isCharTable(table) ? table : undefined;
};

function displayedWidth(char: number, displayTable: CharTable | undefined): number {
  const glyphs = displayTable?.get(char);
  if (!isVector(glyphs)) return charWidth(char);
  let width = 0;
  for (const glyph of glyphs.items) {
    const code = isCons(glyph) ? glyph.car : glyph;
    if (isFixnum(code)) width += charWidth(code % (MAX_CHAR + 1));
  }
  return width;
}

/** The columns that the characters of STRING from START up to END take in the current buffer. */
export function stringWidth(string: LispString, start = 0, end = string.length): number {
  const displayTable = currentDisplayTable();
  let width = 0;
  for (let index = start; index < end; index++) width += displayedWidth(string.elementAt(index), displayTable);
  return width;
}

/** How many characters from the start of STRING fit in COLUMNS. */
export function charsThatFit(string: LispString, columns: number): number {
  const displayTable = currentDisplayTable();
  let left = columns;
  let count = 0;
  while (count < string.length && (left -= displayedWidth(string.elementAt(count), displayTable)) >= 0) count++;
  return count;
}

defun('char-width', [character], 'Return the number of columns that CHAR takes in the current buffer.', (char) =>
  displayedWidth(char, currentDisplayTable()),
);

defun(
  'string-width',
  [string, optional(any), optional(any)],
  'Return the number of columns that STRING, or its part FROM to TO, takes in the current buffer.',
  (string, from, to) => stringWidth(string, ...sliceBounds(string, string.length, from, to)),
);
