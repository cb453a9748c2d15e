// Columns: how far along its line a position is, were the line shown unbroken.
import {
  any,
  byteToChar,
  type CharTable,
  charWidth,
  checkAllocation,
  defcommand,
  defun,
  fixnum,
  isCharTable,
  isCons,
  isFixnum,
  isFloat,
  isSet,
  isString,
  isVector,
  MAX_CHAR,
  natnum,
  optional,
  plistGet,
  pollQuit,
  stringWidth,
  sym,
  t,
  type Value,
  valueIn,
} from '../../lisp';
import { deleteRange, insertChar } from '../editing/changes';
import { setPoint } from '../editing/point';
import { Insertion } from '../editing/splice';
import type { LispBuffer } from '../model/buffer';
import type { ChangeTracker } from '../model/contents';
import {
  charProperty,
  Invisibility,
  invisibilityAt,
  nextCharPropertyChange,
  nextOverlayChange,
  runsOf,
} from '../model/property-lookup';
import { currentBuffer } from '../model/registry';
import {
  bufferDisplayTable,
  bufferInvisibilitySpec,
  ctlArrow,
  indentTabsMode,
  selectiveDisplay,
  tabWidth,
} from '../model/variables';
import { NEWLINE } from '../storage/encoding';

const TAB = 9;
const RETURN = 13;
const SPACE = 32;

const display = sym('display');
const spaceSymbol = sym('space');
const standardDisplayTable = sym('standard-display-table');

/** The value of `tab-width`, if it is a sensible one. */
const tabSize = (): number => charWidth(TAB);

function displayTableOf(buffer: LispBuffer): CharTable | null {
  const table = valueIn(bufferDisplayTable, buffer) ?? valueIn(standardDisplayTable, buffer);
  return isCharTable(table) ? table : null;
}

const columnAfterChar = (column: number, char: number): number =>
  char === TAB ? column + tabSize() - (column % tabSize()) : column + charWidth(char);

const isOneColumnAscii = (char: number): boolean => char >= SPACE && char < 0x7f;

/** Walks along one line, counting columns. */
class ColumnScan {
  column = 0;
  /** Where the last step began. */
  previousColumn = 0;
  previousPosition: number;
  private readonly table: CharTable | null;
  private readonly returnEndsLine: boolean;
  /** No property or overlay changes before this. */
  private plainUntil: number;

  constructor(
    private readonly buffer: LispBuffer,
    public position: number,
  ) {
    this.previousPosition = position;
    this.table = displayTableOf(buffer);
    this.returnEndsLine = valueIn(selectiveDisplay, buffer) === t;
    this.plainUntil = buffer.contents.properties === null && buffer.overlays === null ? buffer.pointMax : position;
  }

  /** Goes on to END, to the end of the line or to column GOAL, whichever is first. */
  run(end: number, goal: number): this {
    while (this.position < end) {
      if (this.position >= this.plainUntil && this.passProperties(end, goal)) continue;
      const char = this.buffer.charAt(this.position);
      if (this.column >= goal || char === NEWLINE || (char === RETURN && this.returnEndsLine)) break;
      if (isOneColumnAscii(char) && this.table === null) this.passAscii(Math.min(end, this.plainUntil), goal);
      else this.step(this.position + 1, this.columnAfter(char));
      pollQuit();
    }
    return this;
  }

  /** Passes the one-column ASCII character here, and those after it up to END or column GOAL. */
  private passAscii(end: number, goal: number): void {
    const { text } = this.buffer;
    const start = text.offsetOf(this.position);
    const most = Math.min(end - this.position, goal - this.column, LONG_LINE);
    let count = 1;
    while (count < most && isOneColumnAscii(text.byteAt(start + count))) count++;
    this.previousPosition = (this.position += count) - 1;
    this.previousColumn = (this.column += count) - 1;
  }

  private step(position: number, column: number): void {
    this.previousPosition = this.position;
    this.previousColumn = this.column;
    this.position = position;
    this.column = column;
  }

  private columnAfter(char: number): number {
    const glyphs = this.table?.get(char);
    if (!isVector(glyphs)) return columnAfterChar(this.column, this.buffer.multibyte ? char : byteToChar(char));
    return glyphs.items.reduce<number>((column, glyph) => {
      const code = isCons(glyph) ? glyph.car : glyph;
      return isFixnum(code) ? columnAfterChar(column, code % (MAX_CHAR + 1)) : column;
    }, this.column);
  }

  /** Passes text that is hidden, or shown as something else. Returns whether there was any. */
  private passProperties(end: number, goal: number): boolean {
    const { buffer, position } = this;
    const runs = runsOf(buffer);
    runs.at(position);
    const boundary = nextOverlayChange(buffer, position, Math.min(runs.runEnd, end));
    if (invisibilityAt(buffer, position) === Invisibility.Hidden) {
      this.position = boundary;
      return true;
    }
    const width = this.column < goal ? this.replacementWidth(charProperty(buffer, position, display)) : null;
    if (width === null) this.plainUntil = boundary;
    else this.step(nextCharPropertyChange(buffer, position, display, end), this.column + width);
    return width !== null;
  }

  private replacementWidth(spec: Value): number | null {
    if (isString(spec)) return stringWidth(spec);
    if (!isCons(spec) || spec.car !== spaceSymbol) return null;
    const amount = (keyword: string): number | null => {
      const value = plistGet(spec.cdr, sym(keyword));
      return isFixnum(value) ? value : isFloat(value) ? value.value : null;
    };
    const relative = amount(':relative-width');
    const alignment = amount(':align-to');
    const width =
      amount(':width') ??
      (relative === null ? null : relative * charWidth(this.buffer.charAt(this.position))) ??
      (alignment === null ? null : alignment - this.column);
    return width === null || width < 0 ? null : Math.round(width);
  }
}

function scanFromLineStart(buffer: LispBuffer, position: number): ColumnScan {
  let start = buffer.lineStart(position);
  if (valueIn(selectiveDisplay, buffer) === t) {
    for (let at = start; at < position; at++) if (buffer.charAt(at) === RETURN) start = at + 1;
  }
  return new ColumnScan(buffer, start);
}

/** In a line longer than this, a column is counted from a place remembered about this far back. */
const LONG_LINE = 4096;

let landmark: { buffer: LispBuffer; changes: ChangeTracker; settings: Value[]; position: number; column: number };

/** Carries SCAN, at the start of a long line, to shortly before POSITION. */
function skipAhead(scan: ColumnScan, buffer: LispBuffer, position: number): void {
  const variables = [tabWidth, ctlArrow, bufferDisplayTable, standardDisplayTable, bufferInvisibilitySpec];
  const settings = [scan.position, ...variables.map((variable) => valueIn(variable, buffer))];
  const isSameLine = landmark?.buffer === buffer && settings.every((value, at) => value === landmark.settings[at]);
  if (isSameLine && landmark.position <= Math.min(position, landmark.changes.start)) {
    scan.position = landmark.position;
    scan.column = landmark.column;
  }
  scan.run(position - LONG_LINE, Infinity);
  landmark?.buffer.stopTracking(landmark.changes);
  landmark = { buffer, changes: buffer.trackChanges(), settings, position: scan.position, column: scan.column };
}

/** The column of POSITION in the current buffer. */
export function columnAt(position: number): number {
  const buffer = currentBuffer();
  const scan = scanFromLineStart(buffer, position);
  if (position - scan.position > LONG_LINE) skipAhead(scan, buffer, position);
  return scan.run(position, Infinity).column;
}

export const currentColumn = (): number => columnAt(currentBuffer().point);

export function currentIndentation(): number {
  const buffer = currentBuffer();
  const mayBeHidden = buffer.contents.properties !== null || buffer.overlays !== null;
  let column = 0;
  for (let at = buffer.lineStart(buffer.point); at < buffer.pointMax; at++) {
    const char = buffer.charAt(at);
    if (mayBeHidden && char !== NEWLINE && invisibilityAt(buffer, at) === Invisibility.Hidden) continue;
    if (char !== SPACE && char !== TAB) break;
    column = columnAfterChar(column, char);
  }
  return column;
}

/** Inserts blank space up to column GOAL, and at least MINIMUM columns of it. Returns the column reached. */
export function indentTo(goal: number, minimum = 0): number {
  let column = currentColumn();
  const target = Math.max(goal, column + minimum);
  const size = tabSize();
  const tabs = isSet(indentTabsMode) ? Math.floor(target / size) - Math.floor(column / size) : 0;
  checkAllocation(target - column, 1);
  if (tabs > 0) {
    insertChar(TAB, tabs, Insertion.Inherit);
    column = target - (target % size);
  }
  insertChar(SPACE, target - column, Insertion.Inherit);
  return target;
}

/** Lisp's `move-to-column`. */
export function moveToColumn(goal: number, force: Value = null): number {
  const buffer = currentBuffer();
  const scan = scanFromLineStart(buffer, buffer.point).run(buffer.pointMax, goal);
  // Stay with the base character's combining marks.
  for (
    let char;
    goal > 0 && (char = buffer.charAfter(scan.position)) !== null && char > 0x7f && charWidth(char) === 0;
  ) {
    scan.position++;
  }
  setPoint(scan.position);
  if (force !== null && scan.column > goal && buffer.charAt(scan.previousPosition) === TAB) {
    setPoint(scan.previousPosition);
    insertChar(SPACE, goal - scan.previousColumn, Insertion.Inherit);
    const split = buffer.point;
    deleteRange(split, split + 1);
    indentTo(scan.column);
    setPoint(split);
    return goal;
  }
  return force === t && scan.column < goal ? indentTo(goal) : scan.column;
}

defun(
  'current-column',
  [],
  'Return the column of point, counting from 0 by the width of each character.',
  currentColumn,
);

defun(
  'current-indentation',
  [],
  "Return the column of this line's first character that is not blank.",
  currentIndentation,
);

defcommand(
  'indent-to',
  'NIndent to column: ',
  [fixnum, optional(fixnum)],
  'Insert tabs and spaces up to COLUMN, and at least MINIMUM columns of them.\nReturn the column reached.',
  (column, minimum) => indentTo(column, minimum ?? 0),
);

defcommand(
  'move-to-column',
  'NMove to column: ',
  [natnum, optional(any)],
  `Move to COLUMN of this line, or just past it, and return the column reached.
With FORCE, split a tab that spans COLUMN; if FORCE is t, also extend a short line.`,
  (column, force) => moveToColumn(column, force),
);
