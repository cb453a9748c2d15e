// The built-in JSON functions.
import { currentBuffer, insertText, point, pointMax, setPoint } from '../../buffer';
import {
  any,
  conditionCase,
  countChars,
  decodeUtf8,
  defineError,
  defun,
  encodeUtf8,
  isSymbol,
  type LispString,
  rest,
  signal,
  string,
  stringBytes,
  sym,
  toList,
  unibyteString,
  type Value,
  wrongType,
} from '../../lisp';
import { type JsonOptions, JsonParser } from './json-parser';
import { toJson } from './json-writer';

defineError('json-error', 'Generic JSON error');
defineError('json-out-of-memory', 'Not enough memory for creating JSON object', 'json-error');
defineError('json-object-too-deep', 'Object cyclic or Lisp evaluation too deep', 'json-error');
defineError('json-parse-error', 'Could not parse JSON stream', 'json-error');
defineError('json-end-of-file', 'End of JSON stream', 'json-parse-error');
defineError('json-trailing-content', 'Trailing content after JSON stream', 'json-parse-error');
defineError('json-escape-sequence-error', 'Invalid escape sequence', 'json-parse-error');
defineError('json-utf8-decode-error', 'Invalid utf-8 encoding', 'json-error');
defineError('json-invalid-surrogate-error', 'Invalid surrogate pair', 'json-error');
defineError('json-number-out-of-range-error', 'Number out of range', 'json-error');

function oneOf(value: Value, names: readonly string[]): string {
  return isSymbol(value) && names.includes(value.name)
    ? value.name
    : signal('wrong-type-argument', toList(['member', ...names].map(sym)), value);
}

function parseOptions(args: readonly Value[], isForParsing: boolean): JsonOptions {
  const options: JsonOptions = {
    objectType: 'hash-table',
    arrayType: 'array',
    nullObject: sym(':null'),
    falseObject: sym(':false'),
  };
  if (args.length % 2 !== 0) wrongType('plistp', toList(args));
  const keywords = [':null-object', ':false-object', ...(isForParsing ? [':object-type', ':array-type'] : [])];
  // Going backward lets the first of a repeated keyword win.
  for (let index = args.length - 2; index >= 0; index -= 2) {
    const keyword = oneOf(args[index], keywords);
    const value = args[index + 1];
    if (keyword === ':null-object') options.nullObject = value;
    else if (keyword === ':false-object') options.falseObject = value;
    else if (keyword === ':array-type') options.arrayType = oneOf(value, ['array', 'list']);
    else options.objectType = oneOf(value, ['hash-table', 'alist', 'plist']);
  }
  return options;
}

const textOf = (source: LispString): string => (source.multibyte ? source.text : decodeUtf8(stringBytes(source)));

defun('json-available-p', [], 'Return t: JSON support is always built in.', () => true);

defun(
  'json-parse-string',
  [string, rest(any)],
  `Return the Lisp data for the JSON text STRING.
OPTIONS are keywords.  :object-type is \`hash-table' (the default), \`alist' or \`plist'; :array-type is
\`array' (the default) or \`list'; :null-object and :false-object replace :null and :false.`,
  (string, options) => {
    const parser = new JsonParser(textOf(string), parseOptions(options, true));
    const value = parser.readValue();
    return Number.isNaN(parser.peek()) ? value : parser.fail('json-trailing-content');
  },
);

const FIRST_WINDOW = 4096;

/** Reads one value from point, looking no further than END. Returns undefined if the value might go on after that. */
function parseBufferUpTo(end: number, options: JsonOptions): Value | undefined {
  const buffer = currentBuffer();
  const text = textOf(buffer.plainSubstring(point(), end));
  const parser = new JsonParser(text, options);
  const value = parser.readValue();
  if (parser.at === text.length && end < pointMax()) return undefined;
  const consumed = text.slice(0, parser.at);
  setPoint(point() + (buffer.multibyte ? countChars(consumed) : encodeUtf8(consumed).length));
  return value;
}

defun(
  'json-parse-buffer',
  [rest(any)],
  "Return the Lisp data for the JSON value after point, and move past it.\nOPTIONS are as for `json-parse-string'.  After an error, point has not moved.",
  (options) => {
    const parsed = parseOptions(options, true);
    // Copying all the rest of the buffer would make reading many small values from it quadratic.
    for (let size = FIRST_WINDOW; point() + size * 4 < pointMax(); size *= 8) {
      const value = conditionCase(
        sym('json-error'),
        () => parseBufferUpTo(point() + size, parsed),
        () => undefined,
      );
      if (value !== undefined) return value;
    }
    return parseBufferUpTo(pointMax(), parsed);
  },
);

defun(
  'json-serialize',
  [any, rest(any)],
  `Return OBJECT as JSON, in a unibyte string of UTF-8.
Vectors become arrays; hash tables, alists and plists become objects; t, :false and :null become true,
false and null.  OPTIONS may replace the last two with :false-object and :null-object.`,
  (object, options) => unibyteString(encodeUtf8(toJson(object, parseOptions(options, false)))),
);

defun(
  'json-insert',
  [any, rest(any)],
  "Insert OBJECT as JSON before point.  OPTIONS are as for `json-serialize'.",
  (object, options) => {
    const text = toJson(object, parseOptions(options, false));
    insertText(currentBuffer().multibyte ? text : unibyteString(encodeUtf8(text)).text);
  },
);
