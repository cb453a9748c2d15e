// Inserting, deleting and copying text.
import {
  any,
  byteToChar,
  call,
  character,
  checkAllocation,
  defcommand,
  defun,
  defvar,
  fixnum,
  flag,
  isCharacter,
  isString,
  type LispString,
  MAX_STRING_LENGTH,
  optional,
  outOfRange,
  position,
  rest,
  runHook,
  signal,
  sym,
  type Value,
  valueOf,
  wrongType,
} from '../../lisp';
import { deleteRange, insertChar, insertString } from '../editing/changes';
import { Insertion } from '../editing/splice';
import { amalgamateUndo } from '../editing/undo';
import type { LispBuffer } from '../model/buffer';
import { textProperty } from '../model/property-lookup';
import { checkRegion, currentBuffer, liveBuffer, withBuffer } from '../model/registry';

const accessFunctions = defvar(
  'buffer-access-fontify-functions',
  null,
  "Functions called with the bounds of text that `buffer-substring' is about to copy.",
);
const accessedProperty = defvar(
  'buffer-access-fontified-property',
  null,
  "A property that marks text for which `buffer-access-fontify-functions' need not run.",
);

function insertAll(items: Value[], how: number): void {
  for (const item of items) {
    if (isString(item)) insertString(item, how);
    else if (isCharacter(item)) insertChar(item, 1, how);
    else wrongType('char-or-string-p', item);
  }
}

defun('insert', [rest(any)], 'Insert ARGS, which are strings or characters, before point.', (args) =>
  insertAll(args, Insertion.Plain),
);

defun(
  'insert-and-inherit',
  [rest(any)],
  "Like `insert', but ARGS take the sticky properties of the text around them.",
  (args) => insertAll(args, Insertion.Inherit),
);

defun('insert-before-markers', [rest(any)], "Like `insert', but all markers at point end up after ARGS.", (args) =>
  insertAll(args, Insertion.BeforeMarkers),
);

defun(
  'insert-before-markers-and-inherit',
  [rest(any)],
  "Like `insert-and-inherit', but all markers at point end up after ARGS.",
  (args) => insertAll(args, Insertion.BeforeMarkers | Insertion.Inherit),
);

function insertRepeated(char: number, count: number, inherit: boolean): void {
  checkAllocation(count, 2, MAX_STRING_LENGTH);
  insertChar(char, count, inherit ? Insertion.Inherit : Insertion.Plain);
}

defun(
  'insert-char',
  [character, optional(fixnum), flag],
  'Insert COUNT copies of CHARACTER before point.\nWith INHERIT they take the sticky properties of the text around them.',
  (character, count, inherit) => insertRepeated(character, count ?? 1, inherit),
);

defun(
  'insert-byte',
  [fixnum, fixnum, flag],
  "Insert COUNT copies of BYTE, as raw bytes if the buffer is multibyte.\nINHERIT is as for `insert-char'.",
  (byte, count, inherit) =>
    byte < 0 || byte > 255 ? outOfRange(byte, 0, 255) : insertRepeated(byteToChar(byte), count, inherit),
);

/** The text from START to END of BUFFER, once `buffer-access-fontify-functions` have seen it. */
function fontifiedSubstring(buffer: LispBuffer, start: number, end: number): LispString {
  if (valueOf(accessFunctions) === null) return buffer.substring(start, end);
  const property = valueOf(accessedProperty);
  let at = start;
  while (property !== null && at < end && textProperty(buffer, at, property) !== null) at++;
  if (at < end) withBuffer(buffer, () => runHook(accessFunctions, start, end));
  return buffer.substring(buffer.clip(start), buffer.clip(end));
}

defun('buffer-substring', [any, any], 'Return the text between START and END, with its properties.', (start, end) => {
  const [from, to] = checkRegion(start, end);
  return fontifiedSubstring(currentBuffer(), from, to);
});

defun(
  'buffer-substring-no-properties',
  [any, any],
  'Return the text between START and END, without its properties.',
  (start, end) => {
    const [from, to] = checkRegion(start, end);
    return currentBuffer().plainSubstring(from, to);
  },
);

defun('buffer-string', [], 'Return the accessible text of the buffer, with its properties.', () => {
  const buffer = currentBuffer();
  return fontifiedSubstring(buffer, buffer.pointMin, buffer.pointMax);
});

defun(
  'insert-buffer-substring',
  [liveBuffer, optional(position), optional(position)],
  'Insert the text of BUFFER from START to END, by default all that is accessible.',
  (buffer, start, end) => {
    const [from, to] = checkRegion(start ?? buffer.pointMin, end ?? buffer.pointMax, buffer);
    insertString(fontifiedSubstring(buffer, from, to));
  },
);

defcommand(
  'delete-region',
  'r',
  [any, any],
  'Delete the text between START and END, without saving it.',
  (start, end) => {
    const [from, to] = checkRegion(start, end);
    deleteRange(from, to);
  },
);

defun(
  'delete-and-extract-region',
  [any, any],
  'Delete the text between START and END, and return it.',
  (start, end) => {
    const [from, to] = checkRegion(start, end);
    return deleteRange(from, to, true);
  },
);

defcommand(
  'delete-char',
  'p\nP',
  [fixnum, flag],
  'Delete N characters after point, or before it if N is negative.\nWith KILLFLAG, save them in the kill ring.',
  (n, killflag) => {
    if (Math.abs(n) < 2) amalgamateUndo();
    const buffer = currentBuffer();
    const other = buffer.point + n;
    if (other < buffer.pointMin) signal('beginning-of-buffer');
    if (other > buffer.pointMax) signal('end-of-buffer');
    if (killflag) call(sym('kill-forward-chars'), n);
    else deleteRange(Math.min(buffer.point, other), Math.max(buffer.point, other));
  },
);
