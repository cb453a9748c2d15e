// Comparing strings.
import {
  any,
  carSafe,
  type Converter,
  defun,
  error,
  findTail,
  flag,
  isCons,
  isFixnum,
  isString,
  isSymbol,
  type LispString,
  optional,
  pollQuit,
  str,
  string,
  stringBytes,
  t,
  text,
  type Value,
  wrongType,
} from '../../runtime';
import { stringsEqual } from '../equality';
import { firstTailWhere } from '../lists/walking';
import { length } from '../sequences/sequences';
import { upcaseChar } from './case-tables';
import { sliceBounds } from './strings';

/** A string, or a symbol for its name. */
export const stringOrSymbol: Converter<LispString> = (value) =>
  isString(value)
    ? value
    : isSymbol(value)
      ? str(value.name)
      : value === null
        ? str('nil')
        : wrongType('stringp', value);

/** Negative, zero or positive as A comes before, with or after B in the order of character codes. */
export function compareStrings(a: LispString, b: LispString): number {
  if (!a.multibyte && !b.multibyte) return a.text < b.text ? -1 : a.text === b.text ? 0 : 1;
  const shorter = Math.min(a.length, b.length);
  for (let index = 0; index < shorter; index++) {
    const difference = a.elementAt(index) - b.elementAt(index);
    if (difference !== 0) return difference;
  }
  return a.length - b.length;
}

for (const name of ['string=', 'string-equal']) {
  defun(
    name,
    [stringOrSymbol, stringOrSymbol],
    'Return t if the strings or symbols A and B have the same characters.',
    stringsEqual,
  );
}
for (const name of ['string<', 'string-lessp']) {
  defun(
    name,
    [stringOrSymbol, stringOrSymbol],
    'Return t if the string or symbol A comes before B by character codes.',
    (a, b) => compareStrings(a, b) < 0,
  );
}
for (const name of ['string>', 'string-greaterp']) {
  defun(
    name,
    [stringOrSymbol, stringOrSymbol],
    'Return t if the string or symbol A comes after B by character codes.',
    (a, b) => compareStrings(a, b) > 0,
  );
}

defun('string-empty-p', [stringOrSymbol], 'Return t if STRING has no characters.', (string) => string.length === 0);

/** How many characters match, at most COUNT, from A_START in A and B_START in B. */
export function matchingLength(
  a: LispString,
  aStart: number,
  b: LispString,
  bStart: number,
  count: number,
  ignoreCase: boolean,
): number {
  for (let offset = 0; offset < count; offset++) {
    const x = a.charAt(aStart + offset);
    const y = b.charAt(bStart + offset);
    if (x !== y && !(ignoreCase && upcaseChar(x) === upcaseChar(y))) return offset;
  }
  return count;
}

const clampedBounds = (string: LispString, from: Value, to: Value): [number, number] =>
  sliceBounds(string, string.length, from, isFixnum(to) ? Math.min(to, string.length) : to);

defun(
  'compare-strings',
  [string, any, any, string, any, any, flag],
  'Compare A from A-START to A-END with B from B-START to B-END, and return t if they match.\nOtherwise return one more than the number of characters that do, negated if A is the lesser.\nWith IGNORE-CASE, both are compared in upper case.',
  (a, aStart, aEnd, b, bStart, bEnd, ignoreCase) => {
    const [aFrom, aTo] = clampedBounds(a, aStart, aEnd);
    const [bFrom, bTo] = clampedBounds(b, bStart, bEnd);
    const shorter = Math.min(aTo - aFrom, bTo - bFrom);
    const matched = matchingLength(a, aFrom, b, bFrom, shorter, ignoreCase);
    const key = (char: number): number => (ignoreCase ? upcaseChar(char) : char);
    const order =
      matched < shorter ? key(a.charAt(aFrom + matched)) - key(b.charAt(bFrom + matched)) : aTo - aFrom - (bTo - bFrom);
    return order === 0 ? t : Math.sign(order) * (matched + 1);
  },
);

function occursAt(part: LispString, whole: LispString, start: number, ignoreCase: boolean): boolean {
  return part.length <= whole.length && matchingLength(part, 0, whole, start, part.length, ignoreCase) === part.length;
}

/** The test of an affix, which like GNU's lets any sequence be too short or too long before it demands a string. */
function hasAffix(affix: Value, whole: Value, atEnd: boolean, ignoreCase: boolean): boolean {
  const surplus = length(whole) - length(affix);
  return surplus >= 0 && occursAt(string(affix), string(whole), atEnd ? surplus : 0, ignoreCase);
}

const sameChars = (a: LispString, b: LispString, ignoreCase: boolean): boolean =>
  a.length === b.length && occursAt(a, b, 0, ignoreCase);

defun(
  'string-prefix-p',
  [any, any, flag],
  'Return t if STRING starts with PREFIX.  IGNORE-CASE means what it says.',
  (prefix, string, ignoreCase) => hasAffix(prefix, string, false, ignoreCase),
);

defun(
  'string-suffix-p',
  [any, any, flag],
  'Return t if STRING ends with SUFFIX.  IGNORE-CASE means what it says.',
  (suffix, string, ignoreCase) => hasAffix(suffix, string, true, ignoreCase),
);

defun('string-equal-ignore-case', [string, string], 'Return t if the strings A and B differ at most in case.', (a, b) =>
  sameChars(a, b, true),
);

defun(
  'member-ignore-case',
  [any, any],
  'Return the tail of LIST that starts with a string that is ITEM but for case, or nil.',
  (item, list) => firstTailWhere(list, (other) => isString(other) && sameChars(string(item), other, true)),
);

defun(
  'assoc-string',
  [any, any, flag],
  'Return the first element of LIST that is KEY, or whose car is, comparing strings and symbols as text.\nWith CASE-FOLD, case does not matter.',
  (key, list, caseFold) => {
    const isText = (value: Value): boolean => value === null || isString(value) || isSymbol(value);
    return carSafe(
      findTail(list, ({ car: entry }) => {
        const other = isCons(entry) ? entry.car : entry;
        return isText(other) && sameChars(stringOrSymbol(key), stringOrSymbol(other), caseFold);
      }),
    );
  },
);

function editDistance(a: ArrayLike<number>, b: ArrayLike<number>): number {
  const row = new Int32Array(a.length + 1).map((_, column) => column);
  for (let line = 0; line < b.length; line++) {
    let diagonal = row[0]++;
    for (let column = 0; column < a.length; column++) {
      const above = row[column + 1];
      row[column + 1] = Math.min(above + 1, row[column] + 1, diagonal + (a[column] === b[line] ? 0 : 1));
      diagonal = above;
    }
    pollQuit(a.length >> 4);
  }
  return row[a.length];
}

defun(
  'string-distance',
  [string, string, flag],
  'Return how many insertions, deletions and substitutions turn A into B.\nThey are of characters, or with BYTEWISE of bytes.',
  (a, b, bytewise) =>
    bytewise ? editDistance(stringBytes(a), stringBytes(b)) : editDistance(a.charArray(), b.charArray()),
);

/** The locale to collate in, or null for the order of character codes. */
function collationLocale(locale: string | null): string | null {
  const name = locale ?? (process.env.LC_ALL || process.env.LC_COLLATE || process.env.LANG || 'C');
  if (/^(C|POSIX)(\.|$)/.test(name)) return null;
  const [, language, region] = /^([a-z]{2,3})(?:_([A-Z]{2}))?(?:[.@]|$)/.exec(name) ?? [];
  if (language === undefined) return locale === null ? null : error(`Invalid locale ${name}`);
  return region === undefined ? language : `${language}-${region}`;
}

const collators = new Map<string, Intl.Collator>();

function collate(a: LispString, b: LispString, locale: string | null, ignoreCase: boolean): number {
  const [x, y] = [a, b].map((side) => (ignoreCase ? str(side.text.toLowerCase()) : side));
  const tag = collationLocale(locale);
  if (tag === null) return compareStrings(x, y);
  if (!collators.has(tag)) collators.set(tag, new Intl.Collator(tag));
  return collators.get(tag)!.compare(x.text, y.text);
}

defun(
  'string-collate-lessp',
  [stringOrSymbol, stringOrSymbol, optional(text), flag],
  'Return t if A sorts before B in LOCALE, by default that of the environment.\nIGNORE-CASE means what it says.',
  (a, b, locale, ignoreCase) => collate(a, b, locale, ignoreCase) < 0,
);

defun(
  'string-collate-equalp',
  [stringOrSymbol, stringOrSymbol, optional(text), flag],
  'Return t if A and B sort as equal in LOCALE, by default that of the environment.\nIGNORE-CASE means what it says.',
  (a, b, locale, ignoreCase) => collate(a, b, locale, ignoreCase) === 0,
);

/** The rank of a character in a version: a tilde is before even the end, and letters are before other signs. */
function versionRank(char: string | undefined): number {
  if (char === undefined) return 0;
  return char === '~' ? -1 : char.charCodeAt(0) + (/[a-z]/i.test(char) ? 0 : 0x100);
}

function compareVersionParts(a: string, b: string): number {
  // Splitting leaves words at the even indices and numbers at the odd ones.
  const [left, right] = [a.split(/(\d+)/), b.split(/(\d+)/)];
  for (let index = 0; index < Math.max(left.length, right.length); index++) {
    const [x, y] = [left[index] ?? '', right[index] ?? ''];
    if (index % 2 === 1 && BigInt(x) !== BigInt(y)) return BigInt(x) < BigInt(y) ? -1 : 1;
    for (let at = 0; index % 2 === 0 && at < Math.max(x.length, y.length); at++) {
      if (x[at] !== y[at]) return versionRank(x[at]) - versionRank(y[at]);
    }
  }
  return 0;
}

/** Orders file names as `ls -v` does: hidden ones first, and extensions only to break a tie. */
function compareVersions(a: string, b: string): number {
  const group = (name: string): number => ['', '.', '..'].concat(name[0] === '.' ? name : []).indexOf(name) >>> 0;
  const stem = (name: string): string => name.replace(/(?<=.)(\.[A-Za-z~][A-Za-z0-9~]*)+$/, '');
  return group(a) - group(b) || compareVersionParts(stem(a), stem(b)) || compareVersionParts(a, b);
}

defun(
  'string-version-lessp',
  [stringOrSymbol, stringOrSymbol],
  'Return t if A comes before B when runs of digits are compared as numbers.',
  (a, b) => (compareVersions(a.text, b.text) || compareStrings(a, b)) < 0,
);
