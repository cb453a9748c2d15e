// Syntax tables: reading them quickly, and the Lisp functions that make and change them.
import { currentBuffer } from '../../buffer';
import {
  any,
  byteToChar,
  character,
  CharTable,
  charToText,
  cons,
  type Converter,
  defcommand,
  defun,
  error,
  isCharTable,
  isCons,
  isFixnum,
  type LispString,
  optional,
  outOfRange,
  fixnum,
  string,
  sym,
  type Value,
  wrongType,
} from '../../lisp';
import { CLASS_MASK, classOfDesignator, DESIGNATORS, FLAG_LETTERS, SyntaxClass, SyntaxFlag } from './codes';
import { plainDescriptor, standardSyntaxTable } from './standard-table';

const syntaxTableSymbol = sym('syntax-table');
syntaxTableSymbol.put(sym('char-table-extra-slots'), 0);

const ASCII_END = 0x80;
const MEMO_SIZE = 256;

const codeOfDescriptor = (descriptor: Value): number =>
  isCons(descriptor) && isFixnum(descriptor.car) ? descriptor.car & 0xff000f : SyntaxClass.Whitespace;

/** The syntax codes of a table, or one code for every character. */
export class SyntaxCodes {
  readonly ascii = new Int32Array(ASCII_END);
  /** Pairs of a non-ASCII character and its code, placed by the character's low bits. */
  private memo: Int32Array | null = null;
  private changeCount = -1;

  constructor(readonly origin: CharTable | number) {
    if (typeof origin === 'number') this.ascii.fill(origin);
  }

  /** Catches up with any change to the table or its parents. */
  refresh(): this {
    const { origin } = this;
    if (this.changeCount === CharTable.changeCount || typeof origin === 'number') return this;
    this.changeCount = CharTable.changeCount;
    for (let char = 0; char < ASCII_END; char++) this.ascii[char] = codeOfDescriptor(origin.get(char));
    this.memo = null;
    return this;
  }

  codeOf(char: number): number {
    if (char < ASCII_END) return this.ascii[char];
    if (typeof this.origin === 'number') return this.origin;
    const memo = (this.memo ??= new Int32Array(2 * MEMO_SIZE));
    const slot = 2 * (char & (MEMO_SIZE - 1));
    if (memo[slot] !== char) {
      memo[slot] = char;
      memo[slot + 1] = codeOfDescriptor(this.origin.get(char));
    }
    return memo[slot + 1];
  }
}

const codesByTable = new WeakMap<CharTable, SyntaxCodes>();
const uniformCodes = new Map<number, SyntaxCodes>();
let latestCodes: SyntaxCodes | undefined;

function codesOfTable(table: CharTable): SyntaxCodes {
  if (latestCodes?.origin !== table) {
    latestCodes = codesByTable.get(table);
    if (latestCodes === undefined) codesByTable.set(table, (latestCodes = new SyntaxCodes(table)));
  }
  return latestCodes.refresh();
}

export const currentSyntaxTable = (): CharTable => currentBuffer().syntaxTable ?? standardSyntaxTable();
export const currentCodes = (): SyntaxCodes => codesOfTable(currentSyntaxTable());

const isSyntaxTable = (value: Value): value is CharTable => isCharTable(value) && value.subtype === syntaxTableSymbol;

/** The codes in force where the `syntax-table` property is VALUE. */
export function codesOfProperty(value: Value): SyntaxCodes {
  if (!isCons(value)) return isSyntaxTable(value) ? codesOfTable(value) : currentCodes();
  const code = codeOfDescriptor(value);
  if (!uniformCodes.has(code)) uniformCodes.set(code, new SyntaxCodes(code));
  return uniformCodes.get(code)!;
}

/** The class of CHAR in the current buffer's table, whatever text properties say. */
export const bufferSyntaxClass = (char: number): SyntaxClass => currentCodes().codeOf(char) & CLASS_MASK;

function parseDescriptor(descriptor: LispString): Value {
  const designator = descriptor.length > 0 ? descriptor.charAt(0) : 0;
  const syntaxClass =
    classOfDesignator(designator) ?? error(`Invalid syntax description letter: ${charToText(designator)}`);
  if (syntaxClass === SyntaxClass.Inherit) return null;
  const partner = descriptor.length > 1 && descriptor.charAt(1) !== 0x20 ? descriptor.charAt(1) : null;
  let code: number = syntaxClass;
  for (const letter of descriptor.textBetween(Math.min(2, descriptor.length), descriptor.length)) {
    if (FLAG_LETTERS.includes(letter)) code |= SyntaxFlag.StartFirst << FLAG_LETTERS.indexOf(letter);
  }
  return code === syntaxClass && partner === null ? plainDescriptor(syntaxClass) : cons(code, partner);
}

const syntaxTable: Converter<CharTable> = (value) =>
  isSyntaxTable(value) ? value : wrongType('syntax-table-p', value);

/** A character, or a pair of them, as an inclusive range. */
export const charRange: Converter<[from: number, to: number]> = (value) =>
  isCons(value) ? [character(value.car), character(value.cdr)] : [character(value), character(value)];

defun('syntax-table-p', [any], 'Whether OBJECT is a syntax table.', (object) => isSyntaxTable(object));
defun('syntax-table', [], "The current buffer's syntax table.", currentSyntaxTable);
defun('standard-syntax-table', [], 'The syntax table that new buffers use.', standardSyntaxTable);

defun('set-syntax-table', [syntaxTable], "Make TABLE the current buffer's syntax table, and return it.", (table) => {
  currentBuffer().syntaxTable = table;
  return table;
});

defun(
  'make-syntax-table',
  [optional(any)],
  'A new syntax table that inherits everything from OLDTABLE, or from the standard one.',
  (oldtable) => {
    const table = new CharTable(syntaxTableSymbol);
    table.parent = isCharTable(oldtable)
      ? oldtable
      : oldtable
        ? wrongType('char-table-p', oldtable)
        : standardSyntaxTable();
    return table;
  },
);

defun(
  'copy-syntax-table',
  [optional(syntaxTable)],
  'A copy of the syntax table TABLE, or of the standard one.',
  (table) => {
    const copy = (table ?? standardSyntaxTable()).copy();
    copy.defaultValue = null;
    copy.parent ??= standardSyntaxTable();
    return copy;
  },
);

defcommand(
  'modify-syntax-entry',
  'cSet syntax for character: \nsSet syntax for %s to: ',
  [charRange, string, optional(syntaxTable)],
  `Give CHAR, a character or a range (FROM . TO), the syntax NEWENTRY.
Change SYNTAX-TABLE, or else the current buffer's table.
NEWENTRY is a class, then a matching character or a space, then flags.

  - whitespace    w word         _ symbol      . punctuation
  ( open          ) close        " string      \\\\ escape
  / char quote    $ paired       ' prefix      @ inherit
  < comment start > comment end  ! comment fence  | string fence

The flags 1 and 2 mark the first and second character of a comment start,
3 and 4 those of a comment end; b and c choose the style of comment, n makes
it nest, and p marks an expression prefix.`,
  (char, newentry, syntaxTable) => (syntaxTable ?? currentSyntaxTable()).setRange(...char, parseDescriptor(newentry)),
);

defun(
  'string-to-syntax',
  [string],
  "The raw descriptor (CODE . MATCHING-CHAR) for STRING, which is as in `modify-syntax-entry'.",
  (string) => parseDescriptor(string),
);

defun('char-syntax', [character], "The designator of CHARACTER's class in the current syntax table.", (character) =>
  DESIGNATORS.charCodeAt(
    bufferSyntaxClass(currentBuffer().multibyte || character > 0xff ? character : byteToChar(character)),
  ),
);

defun('syntax-class-to-char', [fixnum], 'The character that designates the class numbered SYNTAX.', (syntax) =>
  syntax >= 0 && syntax < DESIGNATORS.length
    ? DESIGNATORS.charCodeAt(syntax)
    : outOfRange(DESIGNATORS.length - 1, syntax),
);

defun('matching-paren', [character], 'The partner of CHARACTER if it is a parenthesis, or else nil.', (character) => {
  const descriptor = currentSyntaxTable().get(character);
  const syntaxClass = codeOfDescriptor(descriptor) & CLASS_MASK;
  return (
    isCons(descriptor) && (syntaxClass === SyntaxClass.Open || syntaxClass === SyntaxClass.Close) && descriptor.cdr
  );
});
