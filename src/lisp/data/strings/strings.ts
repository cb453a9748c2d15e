// Making strings, cutting them, and finding one in another.
import {
  any,
  character,
  charToText,
  checkAllocation,
  concatStrings,
  countChars,
  defun,
  fixnum,
  flag,
  isFixnum,
  isString,
  isVector,
  LispString,
  LispVector,
  MAX_CHAR,
  MAX_STRING_LENGTH,
  MAX_UNICODE,
  natnum,
  optional,
  outOfRange,
  rest,
  signal,
  string,
  type Value,
  wrongType,
} from '../../runtime';
import { stringOfChars } from '../sequences/sequences';

function sliceIndex(index: Value, size: number, fallback: number): number {
  if (isFixnum(index)) return index < 0 ? index + size : index;
  return index === null ? fallback : wrongType('integerp', index);
}

/** FROM and TO as indices into ARRAY of SIZE elements: nil is the start or end, and a negative one counts from the end. */
export function sliceBounds(array: Value, size: number, from: Value, to: Value): [start: number, end: number] {
  const start = sliceIndex(from, size, 0);
  const end = sliceIndex(to, size, size);
  return start >= 0 && start <= end && end <= size ? [start, end] : outOfRange(array, from, to);
}

export function substring(array: Value, from: Value, to: Value): Value {
  if (isString(array)) {
    const [start, end] = sliceBounds(array, array.length, from, to);
    return array.slice(start, end);
  }
  if (!isVector(array)) return wrongType('arrayp', array);
  return new LispVector(array.items.slice(...sliceBounds(array, array.items.length, from, to)));
}

defun(
  'substring',
  [any, optional(any), optional(any)],
  'Return a copy of the part of ARRAY, a string or vector, from index FROM up to TO.\nA negative index counts from the end.  Text properties are kept.',
  substring,
);

defun(
  'substring-no-properties',
  [string, optional(any), optional(any)],
  'Return a copy of STRING, or of its part from index FROM up to TO, without text properties.',
  (string, from, to) => {
    const [start, end] = sliceBounds(string, string.length, from, to);
    return new LispString(string.textBetween(start, end), string.multibyte, end - start);
  },
);

defun(
  'make-string',
  [natnum, character, flag],
  'Return a new string of LENGTH characters, all INIT.\nIt is multibyte if INIT is not ASCII, or if MULTIBYTE is non-nil.',
  (length, init, multibyte) => {
    const text = charToText(init);
    checkAllocation(length * text.length, 2, MAX_STRING_LENGTH);
    return new LispString(text.repeat(length), multibyte || init >= 0x80, length);
  },
);

defun('string', [rest(character)], 'Return a new string of CHARS.', (chars) =>
  stringOfChars(
    chars,
    chars.some((char) => char >= 0x80),
  ),
);
defun(
  'char-to-string',
  [character],
  'Return a new string of the one character CHAR.',
  (char) => new LispString(charToText(char), char >= 0x80, 1),
);
defun('string-to-char', [string], 'Return the first character of STRING, or 0 if it is empty.', (string) =>
  string.length > 0 ? string.elementAt(0) : 0,
);
defun('max-char', [flag], 'Return the largest character code, or with UNICODE the largest in Unicode.', (unicode) =>
  unicode ? MAX_UNICODE : MAX_CHAR,
);

defun('clear-string', [string], 'Overwrite STRING with null characters, and make it unibyte.', (string) => {
  for (let index = 0; index < string.length; index++) string.setElementAt(index, 0);
  string.multibyte = false;
  string.properties = null;
});

/** The index of the first NEEDLE in HAYSTACK at or after START, or null. */
function findString(needle: LispString, haystack: LispString, start: number): number | null {
  const isDirect = haystack.isOneUnitPerChar;
  const offset = isDirect ? start : haystack.textBetween(0, start).length;
  const found = haystack.text.indexOf(needle.text, offset);
  if (found < 0) return null;
  return isDirect ? found : start + countChars(haystack.text.slice(offset, found));
}

defun(
  'string-search',
  [string, string, optional(fixnum)],
  'Return the index of the first NEEDLE in HAYSTACK at or after START, or nil.  Case matters.',
  (needle, haystack, start) =>
    start !== null && (start < 0 || start > haystack.length)
      ? outOfRange(start)
      : findString(needle, haystack, start ?? 0),
);

defun(
  'string-replace',
  [string, string, string],
  'Return STRING with REPLACEMENT in place of each TARGET.  Case matters.',
  (target, replacement, string) => {
    if (target.length === 0) signal('wrong-length-argument', 0);
    const pieces = string.text.split(target.text);
    if (pieces.length === 1) return string;
    const parts: LispString[] = [];
    let start = 0;
    for (const piece of pieces) {
      if (start > 0) parts.push(replacement);
      const end = start + (string.isOneUnitPerChar ? piece.length : countChars(piece));
      parts.push(string.slice(start, end));
      start = end + target.length;
    }
    return concatStrings(parts);
  },
);

defun(
  'subst-char-in-string',
  [any, any, string, flag],
  'Return a copy of STRING with each FROM-CHAR replaced by TO-CHAR.\nWith IN-PLACE, change STRING itself.',
  (fromChar, toChar, string, inPlace) => {
    const result = inPlace ? string : string.slice(0);
    for (let index = 0; index < string.length; index++) {
      if (string.elementAt(index) === fromChar) result.setElementAt(index, character(toChar));
    }
    return result;
  },
);
