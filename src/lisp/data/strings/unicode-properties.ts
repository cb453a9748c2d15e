// What Unicode says of each character, as Lisp sees it.
import {
  any,
  bool,
  character,
  CharTable,
  countChars,
  defun,
  defvar,
  error,
  flag,
  float,
  isCharTable,
  list,
  MAX_UNICODE,
  optional,
  plistGet,
  str,
  string,
  sym,
  symbol,
  text,
  toList,
  type Value,
  LispString,
  type LispSymbol,
} from '../../runtime';
import { plistPut } from '../lists/plists';
import { copySequence } from '../sequences/sequences';
import { ComputedCharTable } from '../tables/computed-char-table';
import { EQUAL_TEST, HashTable } from '../tables/hash-table';
import { changeTextCase } from './case';
import { characterName, characterNamed, characterRecord, generalCategory, namedCharacters } from './unicode-data';

const PAST_UNICODE = MAX_UNICODE + 1;
const nonEmpty = (field: string | null | undefined): Value => (field ? str(field) : null);
const parseCode = (field: string | undefined): Value => (field ? parseInt(field, 16) : null);

function parseNumber(field: string | undefined): Value {
  if (!field) return null;
  const [numerator, denominator] = field.split('/').map(Number);
  return denominator === undefined ? numerator : float(numerator / denominator);
}

function decomposition(char: number): Value {
  const mapping = characterRecord(char)?.mapping;
  return mapping
    ? toList(mapping.split(' ').map((part) => (part.startsWith('<') ? sym(part.slice(1, -1)) : parseCode(part))))
    : list(char);
}

const OPPOSITES: Record<string, string> = {
  LEFT: 'RIGHT',
  RIGHT: 'LEFT',
  'LESS-THAN': 'GREATER-THAN',
  'GREATER-THAN': 'LESS-THAN',
  SUBSET: 'SUPERSET',
  SUPERSET: 'SUBSET',
  PRECEDES: 'SUCCEEDS',
  SUCCEEDS: 'PRECEDES',
};

/** The mirror image of CHAR, which Unicode names with the opposite words. */
function mirrorImage(char: number): number | null {
  const record = characterRecord(char);
  if (record?.mirrored !== 'Y') return null;
  const opposite = record.name.replace(
    /\b(?:LEFT|RIGHT|(?:LESS|GREATER)-THAN|SU(?:B|PER)SET|PRECEDES|SUCCEEDS)\b/g,
    (word) => OPPOSITES[word],
  );
  if (opposite === record.name) return null;
  return (
    [1, -1, 2, -2, 16, -16].map((distance) => char + distance).find((other) => characterName(other) === opposite) ??
    null
  );
}

const pairedBracket = (char: number): number | null => (/P[se]/.test(generalCategory(char)) ? mirrorImage(char) : null);

function specialCase(char: number, change: 'upcase' | 'downcase' | 'capitalize'): Value {
  const changed = char > MAX_UNICODE ? null : str(changeTextCase(String.fromCodePoint(char), change));
  return changed !== null && changed.length > 1 ? changed : null;
}

const UNICODE_PROPERTIES: Record<string, (char: number) => Value> = {
  name: (char) => nonEmpty(characterName(char)),
  'old-name': (char) => nonEmpty(characterRecord(char)?.unicode_name),
  'iso-10646-comment': (char) => nonEmpty(characterRecord(char)?.comment),
  'general-category': (char) => sym(generalCategory(char)),
  'canonical-combining-class': (char) => parseNumber(characterRecord(char)?.class) ?? 0,
  'bidi-class': (char) => sym(characterRecord(char)?.bidirectional_category ?? 'L'),
  decomposition,
  'decimal-digit-value': (char) => parseNumber(characterRecord(char)?.decimal_digit_value),
  'digit-value': (char) => parseNumber(characterRecord(char)?.digit_value),
  'numeric-value': (char) => parseNumber(characterRecord(char)?.numeric_value),
  mirrored: (char) => sym(characterRecord(char)?.mirrored ?? 'N'),
  mirroring: mirrorImage,
  'paired-bracket': pairedBracket,
  'bracket-type': (char) => sym(pairedBracket(char) === null ? 'n' : generalCategory(char) === 'Ps' ? 'o' : 'c'),
  uppercase: (char) => parseCode(characterRecord(char)?.uppercase_mapping),
  lowercase: (char) => parseCode(characterRecord(char)?.lowercase_mapping),
  titlecase: (char) => parseCode(characterRecord(char)?.titlecase_mapping),
  'special-uppercase': (char) => specialCase(char, 'upcase'),
  'special-lowercase': (char) => specialCase(char, 'downcase'),
  'special-titlecase': (char) => specialCase(char, 'capitalize'),
};

const tableSubtype = sym('char-code-property-table');
tableSubtype.put(sym('char-table-extra-slots'), 5);
const propertyTables = new Map<LispSymbol, CharTable>();

function unicodeTable(property: LispSymbol): CharTable | undefined {
  if (!propertyTables.has(property) && Object.hasOwn(UNICODE_PROPERTIES, property.name)) {
    const extras = [property, null, null, null, null];
    propertyTables.set(
      property,
      new ComputedCharTable(tableSubtype, UNICODE_PROPERTIES[property.name], PAST_UNICODE, extras),
    );
  }
  return propertyTables.get(property);
}

/** For each character, a plist of the properties that have no table. */
const otherProperties = new CharTable(tableSubtype);

defun(
  'get-char-code-property',
  [character, symbol],
  "Return the value of PROPERTY, such as `name' or `general-category', for CHAR.",
  (char, property) => {
    const table = unicodeTable(property);
    return table ? table.get(char) : plistGet(otherProperties.get(char), property);
  },
);

defun(
  'put-char-code-property',
  [character, symbol, any],
  'Give CHAR the value VALUE for PROPERTY, and return it.',
  (char, property, value) => {
    const table = unicodeTable(property);
    if (table) table.set(char, value);
    else otherProperties.set(char, plistPut(copySequence(otherProperties.get(char)), property, value));
    return value;
  },
);

defun(
  'define-char-code-property',
  [symbol, any, optional(string)],
  'Make the char-table TABLE give the values of the character property NAME, which DOC describes.',
  (name, table, doc) => {
    propertyTables.set(name, isCharTable(table) ? table : error('A character property needs a char-table'));
    name.put(sym('char-code-property-documentation'), doc);
    return doc;
  },
);

defun(
  'unicode-property-table-internal',
  [symbol],
  'Return the char-table of the Unicode property PROPERTY, or nil.',
  unicodeTable,
);

defun(
  'char-from-name',
  [text, flag],
  'Return the character whose Unicode name is NAME, or nil.  IGNORE-CASE means what it says.',
  (name, ignoreCase) => characterNamed(ignoreCase ? name.toUpperCase() : name),
);

defun('char-to-name', [character], 'Return the Unicode name of CHAR, or nil if it has none.', (char) =>
  nonEmpty(characterName(char) ?? characterRecord(char)?.unicode_name),
);

let nameTable: HashTable | undefined;

defun('ucs-names', [], 'Return a hash table from the Unicode names of characters to their codes.', () => {
  if (nameTable) return nameTable;
  const table = new HashTable(EQUAL_TEST);
  for (const [name, char] of namedCharacters()) if (!table.has(str(name))) table.set(str(name), char);
  return (nameTable = table);
});

defvar(
  'unicode-category-table',
  unicodeTable(sym('general-category'))!,
  'A char-table of the Unicode general category of each character.',
);
defvar(
  'printable-chars',
  new ComputedCharTable(null, (char) => bool(char >= 0xa0 || (char >= 0x20 && char < 0x7f)), 0xa0),
  'A char-table that is t for the characters that can be shown as themselves.',
);

const NORMAL_FORMS = ['NFC', 'NFD', 'NFKC', 'NFKD'];

defun(
  'unicode--normalize',
  [text, symbol],
  "Return STRING in the normalization form FORM: `NFC', `NFD', `NFKC' or `NFKD'.",
  (string, form) =>
    NORMAL_FORMS.includes(form.name)
      ? new LispString(string.normalize(form.name), true)
      : error(`Unknown normalization form: ${form.name}`),
);

defun('string-glyph-split', [string], 'Return a list of the grapheme clusters of STRING, each a string.', (string) => {
  let start = 0;
  const clusters = Array.from(new Intl.Segmenter().segment(string.text), ({ segment }) =>
    string.slice(start, (start += countChars(segment))),
  );
  return toList(clusters);
});
