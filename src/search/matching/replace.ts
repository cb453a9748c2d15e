// Replacing the text of the last match.
import { afterChange, beforeChange, currentBuffer, Insertion, splice } from '../../buffer';
import {
  changeCase,
  concatStrings,
  defun,
  error,
  fixnum,
  flag,
  isLowercaseChar,
  isUppercaseChar,
  type LispString,
  optional,
  outOfRange,
  signal,
  string,
} from '../../lisp';
import { SyntaxClass } from '../syntax/codes';
import { bufferSyntaxClass } from '../syntax/table';
import { adjustMatchData, matchEnd, matchStart, matchText, preservingMatchData } from './match-data';

const [AMPERSAND, ZERO, QUESTION_MARK, BACKSLASH] = [0x26, 0x30, 0x3f, 0x5c];

/** TEMPLATE with `\&`, `\N` and `\\` filled in from the last match, which was in STRING or else the buffer. */
function expand(template: LispString, group: number, string: LispString | null): LispString {
  if (!template.text.includes('\\')) return template;
  const parts: LispString[] = [];
  let copied = 0;
  for (let at = 0; at < template.length; at++) {
    if (template.charAt(at) !== BACKSLASH) continue;
    const escape = ++at < template.length ? template.charAt(at) : 0;
    // `query-replace' gives `\?' a meaning, and has this function prepare its text.
    if (escape === QUESTION_MARK && string !== null) continue;
    const literalEnd = escape === BACKSLASH ? at : at - 1;
    if (copied < literalEnd) parts.push(template.slice(copied, literalEnd));
    copied = at + 1;
    if (escape === BACKSLASH) continue;
    const digit = escape - ZERO;
    if (escape !== AMPERSAND && (digit < 1 || digit > 9)) error('Invalid use of ‘\\’ in replacement text');
    const inserted = matchText(escape === AMPERSAND ? group : digit, string, string !== null);
    if (inserted) parts.push(inserted);
  }
  if (copied < template.length) parts.push(template.slice(copied));
  return concatStrings(parts);
}

/** The function that gives a replacement the case pattern of ORIGINAL, if that has one. */
function caseConversion(original: LispString): 'upcase' | 'upcase-initials' | null {
  let [hasLower, hasUpper, hasLongWord, allInitialsUpper] = [false, false, false, true];
  for (let at = 0, isInWord = false; at < original.length; at++) {
    const char = original.charAt(at);
    const isUpper = isUppercaseChar(char);
    const isLower = !isUpper && isLowercaseChar(char);
    hasUpper ||= isUpper;
    hasLower ||= isLower;
    if (isInWord) hasLongWord ||= isUpper || isLower;
    else if (!isUpper) allInitialsUpper = false;
    isInWord = bufferSyntaxClass(char) === SyntaxClass.Word;
  }
  if (hasLongWord) return !hasLower ? 'upcase' : allInitialsUpper ? 'upcase-initials' : null;
  return hasUpper && allInitialsUpper ? 'upcase' : null;
}

/** Replaces matched text and moves past it. After-change hooks see the match data already adjusted. */
function replaceInBuffer(start: number, end: number, replacement: LispString): void {
  const buffer = currentBuffer();
  const from = preservingMatchData(() => beforeChange(start, end));
  const to = Math.min(from + end - start, buffer.pointMax);
  const newEnd = from + replacement.length;
  const changes = from < to || from < newEnd;
  if (changes) splice(buffer, from, to, replacement, Insertion.BeforeMarkers);
  adjustMatchData(from, to, newEnd);
  buffer.point = newEnd;
  if (changes) preservingMatchData(() => afterChange(from, newEnd, to - from));
}

defun(
  'replace-match',
  [string, flag, flag, optional(string), optional(fixnum)],
  `Replace the text of the last match, or of its group SUBEXP, with NEWTEXT.
Unless FIXEDCASE, follow the old text if it is in capitals or capitalized.
Unless LITERAL, \\& in NEWTEXT stands for the old text, \\N for group N, and
\\\\ for a backslash.  If the match was in STRING, return a changed copy of it.
Otherwise change the buffer, and leave point after the new text.`,
  (newtext, fixedcase, literal, string, subexp) => {
    const group = subexp ?? 0;
    const start = matchStart(group);
    const end = matchEnd(group);
    if (start === null || end === null) return signal('error', 'replace-match subexpression does not exist', subexp);
    const { pointMin, pointMax } = currentBuffer();
    if (start < (string ? 0 : pointMin) || start > end || end > (string ? string.length : pointMax))
      outOfRange(start, end);

    const conversion = fixedcase ? null : caseConversion(matchText(group, string, false)!);
    const expanded = literal ? newtext : expand(newtext, group, string);
    const replacement = conversion ? (changeCase(expanded, conversion) as LispString) : expanded;
    if (string) return concatStrings([string.slice(0, start), replacement, string.slice(end)]);

    replaceInBuffer(start, end, replacement);
    return null;
  },
);
