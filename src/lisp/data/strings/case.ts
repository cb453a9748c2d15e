// Changing the case of characters and strings.
import {
  any,
  character,
  charToText,
  defun,
  defvar,
  isAsciiText,
  isFixnum,
  isSet,
  isString,
  LispString,
  MAX_CHAR,
  Modifier,
  pollQuit,
  str,
  sym,
  textToChars,
  type Value,
  wrongType,
} from '../../runtime';
import { canonicalChar, downcaseChar, hasStandardCase, isUppercaseChar, upcaseChar } from './case-tables';

export type CaseChange = 'upcase' | 'downcase' | 'capitalize' | 'upcase-initials';

defvar('case-symbols-as-words', null, 'Non-nil means that capitalizing treats symbol constituents as parts of words.', {
  local: 'on-set',
});

let isWordChar = (char: number): boolean => /[\p{L}\p{M}\p{N}$%]/u.test(charToText(char));

/** Lets the syntax table say what belongs to a word, heeding `case-symbols-as-words`. */
export function installWordTest(test: (char: number) => boolean): void {
  isWordChar = test;
}

const CAPITAL_SIGMA = 0x3a3;
const DOTTED_CAPITAL_I = 0x130;
const DOTLESS_I = 0x131;
const LONG_S = 0x17f;
/** The digraphs ǅ, ǈ, ǋ and ǲ, each of which lies between its upper and its lower case. */
const TITLE_DIGRAPHS = [0x1c5, 0x1c8, 0x1cb, 0x1f2];

export function titlecaseChar(char: number): number {
  if (char === DOTLESS_I || char === LONG_S) return String.fromCharCode(char).toUpperCase().charCodeAt(0);
  const isGeorgian = char >= 0x10d0 && char <= 0x10ff;
  return isGeorgian ? char : (TITLE_DIGRAPHS.find((digraph) => Math.abs(digraph - char) <= 1) ?? upcaseChar(char));
}

/** The upper case of CHAR if it takes several characters, as that of ß does. */
function expandedUpper(char: number): string | null {
  if (char < 0x80 || char > 0xffff) return null;
  const upper = String.fromCharCode(char).toUpperCase();
  return upper.length > 1 ? upper : null;
}

function upperText(char: number): string {
  return expandedUpper(char) ?? charToText(upcaseChar(char));
}

function titleText(char: number): string {
  const expanded = expandedUpper(char);
  if (expanded === null || (char >= 0x1f80 && upcaseChar(char) !== char)) return charToText(titlecaseChar(char));
  return expanded.replace(/(?<=\p{Lu}\p{M}*)\p{Lu}+$/u, (tail) => tail.toLowerCase());
}

const lowerText = (char: number): string => (char === DOTTED_CAPITAL_I ? 'i\u0307' : charToText(downcaseChar(char)));

/** TEXT with its case changed. The result may have more characters. */
export function changeTextCase(text: string, change: CaseChange): string {
  if ((change === 'upcase' || change === 'downcase') && hasStandardCase() && isAsciiText(text)) {
    return change === 'upcase' ? text.toUpperCase() : text.toLowerCase();
  }
  const chars = textToChars(text);
  let changed = '';
  let isInWord = false;
  for (let index = 0; index < chars.length; index++) {
    const char = chars[index];
    if (change === 'upcase') changed += upperText(char);
    else if (change !== 'downcase' && !isInWord) changed += titleText(char);
    else if (change === 'upcase-initials') changed += charToText(char);
    else if (char === CAPITAL_SIGMA && isInWord && !(index + 1 < chars.length && isWordChar(chars[index + 1])))
      changed += 'ς';
    else changed += lowerText(char);
    isInWord = isWordChar(char);
    pollQuit();
  }
  return changed;
}

function changeCharCase(event: number, change: CaseChange): number {
  const char = event & ~Modifier.All;
  if (event > (Modifier.All | MAX_CHAR)) return event;
  const convert = change === 'upcase' ? upcaseChar : change === 'downcase' ? downcaseChar : titlecaseChar;
  return convert(char) | (event & Modifier.All);
}

export function changeCase(object: Value, change: CaseChange): Value {
  if (isFixnum(object) && object >= 0) return changeCharCase(object, change);
  if (!isString(object)) return wrongType('char-or-string-p', object);
  const text = changeTextCase(object.text, change);
  // A case table may give an ASCII letter a counterpart that a unibyte string cannot hold.
  const changed = object.multibyte ? new LispString(text, true) : str(text);
  if (!object.multibyte && changed.length === object.length) changed.properties = object.slice(0).properties;
  return changed;
}

defun('upcase', [any], 'Return the string or character OBJECT in upper case.', (object) =>
  changeCase(object, 'upcase'),
);
defun('downcase', [any], 'Return the string or character OBJECT in lower case.', (object) =>
  changeCase(object, 'downcase'),
);
defun(
  'capitalize',
  [any],
  'Return the string or character OBJECT with each word in lower case but for its initial.',
  (object) => changeCase(object, 'capitalize'),
);
defun(
  'upcase-initials',
  [any],
  'Return the string or character OBJECT with the first letter of each word in upper case.',
  (object) => changeCase(object, 'upcase-initials'),
);
defun('char-uppercase-p', [character], 'Return t if CHAR is an upper-case letter.', (char) => isUppercaseChar(char));

const caseFoldSearch = sym('case-fold-search');

defun(
  'char-equal',
  [character, character],
  "Return t if the characters A and B match, ignoring case if `case-fold-search' says to.",
  (a, b) => a === b || (isSet(caseFoldSearch) && canonicalChar(a) === canonicalChar(b)),
);
