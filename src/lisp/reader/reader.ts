// The Lisp reader.
import {
  byteToChar,
  call,
  charToText,
  Cons,
  defvar,
  error,
  intern,
  isCons,
  isSet,
  LispSymbol,
  list,
  Modifier,
  pollQuit,
  signal,
  str,
  sym,
  t,
  toArray,
  type Value,
  valueIn,
  currentScope,
  vector,
  carSafe,
  cdrSafe,
  text as asText,
} from '../runtime';
import { readEscape, requireChar, WRITTEN_AS_BYTE } from './escapes';
import { boolVectorLiteral, closureLiteral, propertizedLiteral, recordLiteral, substitute } from './literals';
import { parseNumberToken, parseRadixInteger } from './numbers';
import { type CharSource, END_OF_INPUT } from './sources';

const readCircle = defvar('read-circle', t, "Non-nil means the reader accepts the `#N=' and `#N#' syntaxes.");
export const symbolShorthands = defvar(
  'read-symbol-shorthands',
  null,
  'Alist of (SHORT . LONG) strings: a symbol that starts with SHORT is read as starting with LONG.',
);

/** How deeply lists and vectors may nest in what is read. */
export const MAX_READ_DEPTH = 10_000;

function stopTable(chars: string, withBlanks: boolean): Uint8Array {
  const table = new Uint8Array(128).fill(Number(withBlanks), 0, 33);
  for (const char of chars) table[char.charCodeAt(0)] = 1;
  return table;
}

const TOKEN_STOPS = stopTable('"\';()[]#`,\\', true);
const STRING_STOPS = stopTable('"\\', false);
const COMMENT_STOPS = stopTable('\n', false);
const CHAR_LITERAL_FOLLOWERS = stopTable('"\';()[]#`,?.', true);

const enum Char {
  Newline = 10,
  Space = 32,
  Quote = 34,
  Hash = 35,
  Apostrophe = 39,
  OpenParen = 40,
  CloseParen = 41,
  Comma = 44,
  Dot = 46,
  Semicolon = 59,
  Question = 63,
  At = 64,
  OpenBracket = 91,
  Backslash = 92,
  CloseBracket = 93,
  Backquote = 96,
  NoBreakSpace = 160,
}

const [quote, functionQuote, backquote, comma, commaAt] = ['quote', 'function', '`', ',', ',@'].map(sym);
const RADIXES: Record<string, number> = { x: 16, X: 16, o: 8, O: 8, b: 2, B: 2 };

const isBlank = (char: number): boolean => char <= Char.Space || char === Char.NoBreakSpace;

/** Reads one top-level object; `#N=` labels are local to it. */
export class Reader {
  private labels: Map<number, Value> | undefined;
  private depth = 0;
  private tokenWasEscaped = false;

  constructor(private readonly source: CharSource) {}

  /** Skips blanks and comments, and tells whether anything follows. */
  hasMore(): boolean {
    const char = this.nextSignificant();
    if (char !== END_OF_INPUT) this.source.unread(char);
    return char !== END_OF_INPUT;
  }

  read(): Value {
    return this.readFrom(this.nextSignificant());
  }

  private invalid(what: string): never {
    return signal('invalid-read-syntax', what, ...this.source.location());
  }

  private peek(): number {
    const char = this.source.next();
    if (char !== END_OF_INPUT) this.source.unread(char);
    return char;
  }

  private skipLine(): void {
    let char;
    do {
      this.source.readPlainRun(COMMENT_STOPS);
      char = this.source.next();
    } while (char !== Char.Newline && char !== END_OF_INPUT);
  }

  private nextSignificant(): number {
    for (;;) {
      const char = this.source.next();
      if (char === Char.Semicolon) this.skipLine();
      else if (char === END_OF_INPUT || !isBlank(char)) return char;
    }
  }

  private readFrom(first: number): Value {
    if (++this.depth > MAX_READ_DEPTH) this.invalid(`Nested more than ${MAX_READ_DEPTH} levels deep`);
    const value = this.dispatch(first);
    this.depth--;
    return value;
  }

  private dispatch(first: number): Value {
    switch (first) {
      case END_OF_INPUT:
        return signal('end-of-file');
      case Char.OpenParen:
        return this.readList();
      case Char.OpenBracket:
        return vector(this.readVectorItems());
      case Char.CloseParen:
      case Char.CloseBracket:
        return this.invalid(charToText(first));
      case Char.Quote:
        return this.readString();
      case Char.Question:
        return this.readCharacter();
      case Char.Hash:
        return this.readHashSyntax();
      case Char.Apostrophe:
        return list(quote, this.read());
      case Char.Backquote:
        return list(backquote, this.read());
      case Char.Comma:
        if (this.peek() !== Char.At) return list(comma, this.read());
        this.source.next();
        return list(commaAt, this.read());
      default:
        return this.readAtom(first);
    }
  }

  private readList(): Value {
    const head = new Cons(null, null);
    for (let last = head; ;) {
      pollQuit();
      const char = this.nextSignificant();
      if (char === Char.CloseParen) return head.cdr;
      if (char === Char.Dot && this.isAtDotEnd()) {
        last.cdr = this.read();
        const closer = this.nextSignificant();
        if (closer === END_OF_INPUT) signal('end-of-file');
        return closer === Char.CloseParen ? head.cdr : this.invalid('. in wrong context');
      }
      last = last.cdr = new Cons(this.readFrom(char), null);
    }
  }

  /** After a dot: whether it stands alone, rather than starting a number or a symbol. */
  private isAtDotEnd(): boolean {
    const next = this.peek();
    if (next === Char.CloseParen || next === Char.CloseBracket || next === Char.Dot) return false;
    return isBlank(next) || CHAR_LITERAL_FOLLOWERS[next] === 1;
  }

  private readVectorItems(): Value[] {
    const items: Value[] = [];
    for (let char = this.nextSignificant(); char !== Char.CloseBracket; char = this.nextSignificant()) {
      pollQuit();
      items.push(this.readFrom(char));
    }
    return items;
  }

  private readToken(): string {
    this.tokenWasEscaped = false;
    for (let token = ''; ;) {
      token += this.source.readPlainRun(TOKEN_STOPS);
      const char = this.source.next();
      if (char === Char.Backslash) {
        this.tokenWasEscaped = true;
        token += charToText(requireChar(this.source));
      } else if (char >= 0x80 && char !== Char.NoBreakSpace) token += charToText(char);
      else {
        if (char !== END_OF_INPUT) this.source.unread(char);
        return token;
      }
    }
  }

  private readAtom(first: number): Value {
    let token;
    // Looking past a dot has used up the one character that can be put back.
    if (first === Char.Dot) {
      if (this.isAtDotEnd()) this.invalid('.');
      token = `.${this.readToken()}`;
    } else {
      this.source.unread(first);
      token = this.readToken();
    }
    const number = this.tokenWasEscaped ? undefined : parseNumberToken(token);
    return number ?? intern(symbolShorthands.value === null ? token : expandShorthand(token));
  }

  private readCharacter(): number {
    const first = requireChar(this.source);
    if (first === Char.Space || first === 9) return first;
    const char = first === Char.Backslash ? readEscape(this.source, false) & ~WRITTEN_AS_BYTE : first;
    const next = this.peek();
    return isBlank(next) || CHAR_LITERAL_FOLLOWERS[next] ? char : this.invalid('?');
  }

  private readString(): Value {
    for (let text = ''; ;) {
      text += this.source.readPlainRun(STRING_STOPS);
      const char = requireChar(this.source);
      if (char === Char.Quote) return str(text);
      if (char !== Char.Backslash) text += charToText(char);
      else if (this.peek() === Char.Newline || this.peek() === Char.Space) this.source.next();
      else text += charToText(this.stringElement(readEscape(this.source, true)));
    }
  }

  /** The character that ESCAPE stands for in a string, where only a few modifiers can be represented. */
  private stringElement(escape: number): number {
    if (escape & WRITTEN_AS_BYTE) return byteToChar(escape & 0xff);
    let char = escape & ~Modifier.All;
    let modifiers = escape & Modifier.All;
    if (modifiers === Modifier.Control && char === Char.Space) return 0;
    if (modifiers & Modifier.Shift && /[a-z]/i.test(charToText(char))) {
      char &= ~0x20;
      modifiers &= ~Modifier.Shift;
    }
    if (modifiers === Modifier.Meta && char < 0x80) return byteToChar(char | 0x80);
    return modifiers === 0 ? char : this.invalid('Invalid modifier in string');
  }

  private readHashSyntax(): Value {
    const marker = charToText(requireChar(this.source));
    switch (marker) {
      case "'":
        return list(functionQuote, this.read());
      case '(':
        return propertizedLiteral(toArray(this.readList()));
      case '[':
        return closureLiteral(this.readVectorItems());
      case 's':
        return this.source.next() === Char.OpenParen ? recordLiteral(toArray(this.readList())) : this.invalid('#s');
      case '^':
        return this.readCharTable();
      case '&':
        return boolVectorLiteral(this.read(), this.read());
      case ':':
        return new LispSymbol(this.readToken());
      case '_':
        return intern(this.readToken());
      case '#':
        return intern('');
      case '$':
        return valueIn(sym('load-file-name'), currentScope);
      case '!':
        this.skipLine();
        return this.read();
      case '@':
        return this.skipCounted();
      default:
        if (marker in RADIXES) return this.readInRadix(RADIXES[marker]);
        return /\d/.test(marker) ? this.readNumbered(marker) : this.invalid(`#${marker}`);
    }
  }

  /** `#^[…]`, and the `#^^[…]` parts inside it, which are read as records of the type `sub-char-table`. */
  private readCharTable(): Value {
    const isPart = charToText(this.peek()) === '^' && this.source.next() !== END_OF_INPUT;
    if (this.source.next() !== Char.OpenBracket) this.invalid('#^');
    const items = this.readVectorItems();
    return isPart
      ? recordLiteral([sym('sub-char-table'), ...items])
      : call(sym('char-table--from-slots'), vector(items));
  }

  private readDecimal(digits: string): [number, string] {
    let next = charToText(requireChar(this.source));
    for (; /\d/.test(next); next = charToText(requireChar(this.source))) digits += next;
    return [Number(digits), next];
  }

  /** `#@COUNT` skips COUNT characters, and `#@00` the rest of the input. */
  private skipCounted(): Value {
    const [count] = this.readDecimal('');
    for (let left = count === 0 ? Infinity : count - 1; left > 0 && this.source.next() !== END_OF_INPUT; left--);
    return count === 0 ? null : this.read();
  }

  private readInRadix(radix: number): Value {
    const value = radix >= 2 && radix <= 36 ? parseRadixInteger(this.readToken(), radix) : undefined;
    return value ?? this.invalid(`integer, radix ${radix}`);
  }

  private readNumbered(firstDigit: string): Value {
    const [number, marker] = this.readDecimal(firstDigit);
    if (marker === 'r' || marker === 'R') return this.readInRadix(number);
    if (marker === '=' && isSet(readCircle)) return this.readLabelled(number);
    const labelled = marker === '#' ? this.labels?.get(number) : undefined;
    return labelled === undefined ? this.invalid(`#${number}${marker}`) : labelled;
  }

  private readLabelled(label: number): Value {
    const placeholder = new Cons(null, null);
    (this.labels ??= new Map()).set(label, placeholder);
    const value = this.read();
    if (value === placeholder) this.invalid('nonsensical self-reference');
    if (isCons(value)) return Object.assign(placeholder, { car: value.car, cdr: value.cdr });
    substitute(value, placeholder, value);
    this.labels.set(label, value);
    return value;
  }
}

function expandShorthand(token: string): string {
  if (!/[a-z\d]/i.test(token)) return token;
  for (const entry of toArray(valueIn(symbolShorthands, currentScope))) {
    if (!isCons(entry)) error("`read-symbol-shorthands' must be an alist of strings");
    const short = asText(carSafe(entry));
    if (token.startsWith(short)) return asText(cdrSafe(entry)) + token.slice(short.length);
  }
  return token;
}
