// Searching and matching, in buffers and strings.
import { currentBuffer, setPoint } from '../../buffer';
import {
  any,
  defalias,
  defcommand,
  defineError,
  defun,
  error,
  fixnum,
  flag,
  LispString,
  optional,
  outOfRange,
  position,
  signal,
  string,
  t,
  type Value,
} from '../../lisp';
import { searchFolding } from '../case-folding';
import { Dialect, patternFor } from '../regexp/cache';
import type { Pattern } from '../regexp/pattern';
import { bufferSubject, stringSubject } from '../sources';
import { recordMatch } from './match-data';

defineError('search-failed', 'Search failed');

function matchInString(pattern: Pattern, text: LispString, start: number, records: boolean): number | null {
  if (start > text.length || start < -text.length) outOfRange(text, start);
  const subject = stringSubject(text);
  const { source } = subject;
  const registers = pattern.search(subject, source.indexOf(start < 0 ? text.length + start : start), subject.end);
  if (registers === null) return null;
  if (records) recordMatch(registers, pattern.groupCount, source, null);
  return source.positionOf(registers[0]);
}

/** Where REGEXP first matches in TEXT, or null. The match data is left alone. */
export function findInString(regexp: LispString, text: LispString, folding = searchFolding()): number | null {
  return matchInString(patternFor(regexp, Dialect.Regexp, folding), text, 0, false);
}

function lookingAt(pattern: Pattern, records: boolean): boolean {
  const subject = bufferSubject();
  const registers = pattern.matchAt(subject, subject.point, subject.end);
  if (registers !== null && records) recordMatch(registers, pattern.groupCount, subject.source, currentBuffer());
  return registers !== null;
}

/** Finds the COUNTth match from point toward LIMIT, and returns its far end. */
function findInBuffer(pattern: Pattern, limit: number, count: number): number | null {
  const subject = bufferSubject();
  const { source } = subject;
  const bound = source.indexOf(limit);
  let index = subject.point;
  if (count === 0) recordMatch([index, index], 0, source, currentBuffer());
  for (let left = Math.abs(count); left > 0; left--) {
    const registers = pattern.search(subject, index, bound);
    if (registers === null) return null;
    recordMatch(registers, pattern.groupCount, source, currentBuffer());
    const farEnd = registers[count > 0 ? 1 : 0];
    if (farEnd === index) break;
    index = farEnd;
  }
  return source.positionOf(index);
}

function search(
  wanted: LispString,
  dialect: Dialect,
  bound: number | null,
  noerror: Value,
  count: number,
): number | null {
  const buffer = currentBuffer();
  if (bound !== null && (count > 0 ? bound < buffer.point : bound > buffer.point)) {
    error('Invalid search bound (wrong side of point)');
  }
  const limit = buffer.clip(bound ?? (count > 0 ? buffer.pointMax : buffer.pointMin));
  const found = findInBuffer(patternFor(wanted, dialect, searchFolding()), limit, count);
  if (found === null && noerror === null) signal('search-failed', wanted);
  if (found !== null || noerror !== t) setPoint(found ?? limit);
  return found;
}

const SEARCH_ARGUMENTS = `
The match must lie between point and BOUND.  Failure is an error if NOERROR
is nil; otherwise it gives nil, and moves to the bound unless NOERROR is t.
COUNT says which match to find; a negative one turns the search around.`;

function defineSearches(prefix: string, dialect: Dialect, what: string, prompts: [string, string]): void {
  const parameters = [string, optional(position), optional(any), optional(fixnum)] as const;
  const forwardDoc = `Move to the end of the next ${what}, and return point.${SEARCH_ARGUMENTS}`;
  defcommand(`${prefix}-forward`, prompts[0], parameters, forwardDoc, (pattern, bound, noerror, count) =>
    search(pattern, dialect, bound, noerror, count ?? 1),
  );
  const backwardDoc = `Move to the start of the previous ${what}, and return point.${SEARCH_ARGUMENTS}`;
  defcommand(`${prefix}-backward`, prompts[1], parameters, backwardDoc, (pattern, bound, noerror, count) =>
    search(pattern, dialect, bound, noerror, 0 - (count ?? 1)),
  );
}

defineSearches('search', Dialect.Literal, 'occurrence of the string PATTERN', ['MSearch: ', 'MSearch backward: ']);
defineSearches('re-search', Dialect.Regexp, 'match for the regexp PATTERN', ['sRE search: ', 'sRE search backward: ']);
defineSearches('posix-search', Dialect.Posix, 'longest match for the regexp PATTERN', [
  'sPosix search: ',
  'sPosix search backward: ',
]);
defalias('search-forward-regexp', 're-search-forward');
defalias('search-backward-regexp', 're-search-backward');

const regexpFor = (regexp: LispString): Pattern => patternFor(regexp, Dialect.Regexp, searchFolding());
const posixFor = (regexp: LispString): Pattern => patternFor(regexp, Dialect.Posix, searchFolding());

defun(
  'string-match',
  [string, string, optional(fixnum), flag],
  `The index of the first match for REGEXP in STRING from START on, or nil.
Set the match data, unless INHIBIT-MODIFY.  Heed \`case-fold-search'.`,
  (regexp, string, start, inhibitModify) => matchInString(regexpFor(regexp), string, start ?? 0, !inhibitModify),
);

defun(
  'string-match-p',
  [string, string, optional(fixnum)],
  "Like `string-match' for REGEXP, STRING and START, but leave the match data alone.",
  (regexp, string, start) => matchInString(regexpFor(regexp), string, start ?? 0, false),
);

defun(
  'posix-string-match',
  [string, string, optional(fixnum), flag],
  "Like `string-match' for REGEXP, STRING, START and INHIBIT-MODIFY, taking the longest match.",
  (regexp, string, start, inhibitModify) => matchInString(posixFor(regexp), string, start ?? 0, !inhibitModify),
);

defun(
  'looking-at',
  [string, flag],
  'Whether REGEXP matches the text that starts at point.\nSet the match data, unless INHIBIT-MODIFY.',
  (regexp, inhibitModify) => lookingAt(regexpFor(regexp), !inhibitModify),
);

defun('looking-at-p', [string], "Like `looking-at' for REGEXP, but leave the match data alone.", (regexp) =>
  lookingAt(regexpFor(regexp), false),
);

defun(
  'posix-looking-at',
  [string, flag],
  "Like `looking-at' for REGEXP and INHIBIT-MODIFY, taking the longest match.",
  (regexp, inhibitModify) => lookingAt(posixFor(regexp), !inhibitModify),
);

const SPECIAL_IN_REGEXP = /[[*.\\?+^$]/g;

defun('regexp-quote', [string], 'A regexp that matches exactly STRING.', (string) => {
  const quoted = string.text.replace(SPECIAL_IN_REGEXP, '\\$&');
  return quoted.length === string.text.length ? string : new LispString(quoted, string.multibyte);
});
