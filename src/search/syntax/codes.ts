// Syntax codes: a class in the low byte and flags above it, as the car of a raw syntax descriptor has them.

export const enum SyntaxClass {
  Whitespace,
  Punctuation,
  Word,
  Symbol,
  Open,
  Close,
  Quote,
  String,
  PairedDelimiter,
  Escape,
  CharQuote,
  CommentStart,
  CommentEnd,
  Inherit,
  CommentFence,
  StringFence,
}

export const enum SyntaxFlag {
  StartFirst = 1 << 16,
  StartSecond = 1 << 17,
  EndFirst = 1 << 18,
  EndSecond = 1 << 19,
  Prefix = 1 << 20,
  StyleB = 1 << 21,
  Nested = 1 << 22,
  StyleC = 1 << 23,
}

export const CLASS_MASK = 0xff;
/** The designator of each class, in order. */
export const DESIGNATORS = ' .w_()\'"$\\/<>@!|';
/** The letter of each flag, from the lowest. */
export const FLAG_LETTERS = '1234pbnc';

export function classOfDesignator(char: number): SyntaxClass | undefined {
  const designator = char < 0x80 ? String.fromCharCode(char) : 'none';
  const syntaxClass = DESIGNATORS.indexOf(designator === '-' ? ' ' : designator);
  return syntaxClass < 0 ? undefined : syntaxClass;
}

export function isEscape(code: number): boolean {
  const syntaxClass = code & CLASS_MASK;
  return syntaxClass === SyntaxClass.Escape || syntaxClass === SyntaxClass.CharQuote;
}

/** A set of classes, as bits. */
export const classSet = (...classes: SyntaxClass[]): number =>
  classes.reduce((set: number, one) => set | (1 << one), 0);

export const SYMBOL_CLASSES = classSet(SyntaxClass.Word, SyntaxClass.Symbol, SyntaxClass.Quote);
/** The classes that neither start nor end anything. */
export const FILLER_CLASSES = classSet(SyntaxClass.Whitespace, SyntaxClass.Punctuation, SyntaxClass.Quote);

/** Whether a character of this CODE goes on with a symbol that has begun. */
export const continuesSymbol = (code: number): boolean => ((SYMBOL_CLASSES >> (code & CLASS_MASK)) & 1) !== 0;

/** The style of comments between fences. The others are 0 to 3, with bits for "b" and "c". */
export const FENCE_STYLE = -1;

/** The style of a comment delimiter. Of two characters, INNER is the one nearer to the comment's text. */
export const commentStyle = (inner: number, outer = 0): number =>
  (inner & SyntaxFlag.StyleB ? 1 : 0) | ((inner | outer) & SyntaxFlag.StyleC ? 2 : 0);

export const nests = (first: number, second = 0): boolean => ((first | second) & SyntaxFlag.Nested) !== 0;

export const startsComment = (first: number, second: number): boolean =>
  (first & SyntaxFlag.StartFirst) !== 0 && (second & SyntaxFlag.StartSecond) !== 0;

export const endsComment = (first: number, second: number): boolean =>
  (first & SyntaxFlag.EndFirst) !== 0 && (second & SyntaxFlag.EndSecond) !== 0;
