// Bracket expressions and their named classes, which `skip-chars-forward' shares with regexps.
import { charsToText, FIRST_RAW_BYTE, isLowercaseChar, isUppercaseChar, MAX_UNICODE } from '../../lisp';
import { SyntaxClass } from '../syntax/codes';
import { bufferSyntaxClass } from '../syntax/table';

export interface CharClass {
  /** The ASCII members; null when the syntax table decides for ASCII too. */
  readonly ascii: RegExp | null;
  /** Decides for the other characters; null when none of them belongs. */
  readonly beyond: ((char: number) => boolean) | null;
  /** What the class means when case is ignored, if that differs. */
  readonly folded?: CharClass;
}

export interface CharSet {
  negated: boolean;
  /** Inclusive ranges; one that ends before it starts is empty. */
  ranges: [from: number, to: number][];
  classes: CharClass[];
}

/** A test for Unicode general categories. The pattern is costly to build, so that waits for the first use. */
function inCategories(source: string): (char: number) => boolean {
  let pattern: RegExp | undefined;
  return (char) => char <= MAX_UNICODE && (pattern ??= new RegExp(source, 'u')).test(String.fromCodePoint(char));
}

const isWord = (char: number): boolean => bufferSyntaxClass(char) === SyntaxClass.Word;
const CASED: CharClass = { ascii: /[a-zA-Z]/, beyond: (char) => isLowercaseChar(char) || isUppercaseChar(char) };

const CHAR_CLASSES = new Map<string, CharClass>([
  ['alpha', { ascii: /[a-zA-Z]/, beyond: inCategories('[\\p{L}\\p{M}\\p{Nl}]') }],
  ['alnum', { ascii: /[a-zA-Z0-9]/, beyond: inCategories('[\\p{L}\\p{M}\\p{Nl}\\p{Nd}]') }],
  ['digit', { ascii: /[0-9]/, beyond: null }],
  ['xdigit', { ascii: /[0-9a-fA-F]/, beyond: null }],
  ['cntrl', { ascii: /[^ -\x7f]/, beyond: null }],
  ['blank', { ascii: /[ \t]/, beyond: inCategories('\\p{Zs}') }],
  ['graph', { ascii: /[!-~]/, beyond: inCategories('[^\\p{Z}\\p{Cc}\\p{Cs}\\p{Cn}]') }],
  ['print', { ascii: /[ -~]/, beyond: inCategories('[^\\p{Cc}\\p{Cs}\\p{Cn}]') }],
  ['lower', { ascii: /[a-z]/, beyond: isLowercaseChar, folded: CASED }],
  ['upper', { ascii: /[A-Z]/, beyond: isUppercaseChar, folded: CASED }],
  ['punct', { ascii: /[!-/:-@[-`{-~]/, beyond: (char) => !isWord(char) }],
  ['space', { ascii: null, beyond: (char) => bufferSyntaxClass(char) === SyntaxClass.Whitespace }],
  ['word', { ascii: null, beyond: isWord }],
  ['ascii', { ascii: /[^]/, beyond: null }],
  ['nonascii', { ascii: /(?!)/, beyond: () => true }],
  ['unibyte', { ascii: /[^]/, beyond: (char) => char >= FIRST_RAW_BYTE }],
  ['multibyte', { ascii: /(?!)/, beyond: (char) => char < FIRST_RAW_BYTE }],
]);

const [OPEN_BRACKET, COLON, CLOSE_BRACKET] = [0x5b, 0x3a, 0x5d];

/** Reads `[:NAME:]` at AT, or returns null if that is not what stands there. An unknown NAME gives no class. */
export function readCharClass(chars: ArrayLike<number>, at: number): { charClass?: CharClass; end: number } | null {
  if (chars[at] !== OPEN_BRACKET || chars[at + 1] !== COLON) return null;
  for (let end = at + 2; end + 1 < chars.length; end++) {
    if (chars[end] === COLON && chars[end + 1] === CLOSE_BRACKET) {
      return { charClass: CHAR_CLASSES.get(charsToText(chars, at + 2, end)), end: end + 2 };
    }
  }
  return null;
}

export function inRanges(ranges: CharSet['ranges'], char: number): boolean {
  for (const range of ranges) {
    // A range from a proper non-ASCII character up to a raw byte is empty.
    const isMixed = range[0] >= 0x80 && range[0] < FIRST_RAW_BYTE && range[1] >= FIRST_RAW_BYTE;
    if (char >= range[0] && char <= range[1] && !isMixed) {
      // One from ASCII up to a raw byte holds nothing but ASCII and raw bytes.
      if (range[1] < FIRST_RAW_BYTE || char < 0x80 || char >= FIRST_RAW_BYTE) return true;
    }
  }
  return false;
}
