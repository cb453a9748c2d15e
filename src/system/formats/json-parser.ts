// Reading JSON text. `JSON.parse` would not do: it reorders numeric keys, and loses big integers and the point of 1.0.
import {
  Cons,
  EQUAL_TEST,
  float,
  HashTable,
  intern,
  LispString,
  LispVector,
  normalizeInteger,
  pollQuit,
  signal,
  sym,
  t,
  toList,
  type Value,
} from '../../lisp';

export interface JsonOptions {
  objectType: string;
  arrayType: string;
  nullObject: Value;
  falseObject: Value;
}

export const MAX_JSON_DEPTH = 5000;
/** Up to this many members, a repeated key is quicker to find by searching than with a table. */
const FEW_MEMBERS = 32;
const ALWAYS_SAFE_DIGITS = 15;

const enum Code {
  Tab = 9,
  Newline = 10,
  Return = 13,
  Space = 32,
  Quote = 34,
  Comma = 44,
  Colon = 58,
  OpenBracket = 91,
  Backslash = 92,
  CloseBracket = 93,
  OpenBrace = 123,
  CloseBrace = 125,
  FirstSurrogate = 0xd800,
}

const NUMBER = /-?(?:0|[1-9]\d*)(\.\d+)?([eE][-+]?\d+)?(?![\d.eE])/y;
const ESCAPE = /\\(?:["\\/bfnrt]|u[\da-fA-F]{4})/y;
const LONE_SURROGATE = /\p{Surrogate}/u;

export class JsonParser {
  /** The offset of what is to be read next. */
  at = 0;

  constructor(
    private readonly text: string,
    private readonly options: JsonOptions,
  ) {}

  /** Skips white space, and returns the unit after it, which is NaN at the end. */
  peek(): number {
    for (; ; this.at++) {
      const code = this.text.charCodeAt(this.at);
      if (code !== Code.Space && code !== Code.Newline && code !== Code.Tab && code !== Code.Return) return code;
    }
  }

  /** Signals the error NAME with the line, column and offset reached. */
  fail(name = this.at < this.text.length ? 'json-parse-error' : 'json-end-of-file'): never {
    const lines = this.text.slice(0, this.at).split('\n');
    return signal(name, lines.length, lines.at(-1)!.length, this.at);
  }

  readValue(depth = 0): Value {
    if (depth > MAX_JSON_DEPTH) signal('json-object-too-deep');
    pollQuit();
    switch (this.peek()) {
      case Code.Quote:
        return new LispString(this.readString(), true);
      case Code.OpenBracket:
        return this.readArray(depth + 1);
      case Code.OpenBrace:
        return this.readObject(depth + 1);
      default:
        return this.readAtom();
    }
  }

  private accept(code: Code): boolean {
    if (this.peek() !== code) return false;
    this.at++;
    return true;
  }

  /** Reads what follows an element: returns true after a comma, and false after CLOSER. */
  private hasMore(closer: Code): boolean {
    return this.accept(Code.Comma) || (this.accept(closer) ? false : this.fail());
  }

  private acceptWord(word: string): boolean {
    if (!this.text.startsWith(word, this.at) || /\w/.test(this.text.charAt(this.at + word.length))) return false;
    this.at += word.length;
    return true;
  }

  private readAtom(): Value {
    NUMBER.lastIndex = this.at;
    const match = NUMBER.exec(this.text);
    if (!match) {
      if (this.acceptWord('true')) return t;
      if (this.acceptWord('false')) return this.options.falseObject;
      return this.acceptWord('null') ? this.options.nullObject : this.fail();
    }
    this.at = NUMBER.lastIndex;
    const [digits, fraction, exponent] = match;
    const value = Number(digits);
    if (fraction || exponent)
      return Number.isFinite(value) ? float(value) : this.fail('json-number-out-of-range-error');
    return digits.length <= ALWAYS_SAFE_DIGITS ? value + 0 : normalizeInteger(BigInt(digits));
  }

  private readString(): string {
    const { text } = this;
    const start = this.at;
    let isPlain = true;
    let end = start + 1;
    for (let code = text.charCodeAt(end); code !== Code.Quote; code = text.charCodeAt(++end)) {
      if (code >= Code.Space && code !== Code.Backslash && code < Code.FirstSurrogate) continue;
      isPlain = false;
      this.at = ESCAPE.lastIndex = end;
      if (!(code >= Code.Space)) this.fail();
      if (code === Code.Backslash)
        end = ESCAPE.test(text) ? ESCAPE.lastIndex - 1 : this.fail('json-escape-sequence-error');
    }
    this.at = end + 1;
    if (isPlain) return text.slice(start + 1, end);
    const literal = text.slice(start, end + 1);
    const contents = JSON.parse(literal) as string;
    if (LONE_SURROGATE.test(contents))
      this.fail(LONE_SURROGATE.test(literal) ? 'json-utf8-decode-error' : 'json-invalid-surrogate-error');
    return contents;
  }

  private readArray(depth: number): Value {
    const items: Value[] = [];
    this.at++;
    if (!this.accept(Code.CloseBracket)) {
      do items.push(this.readValue(depth));
      while (this.hasMore(Code.CloseBracket));
    }
    return this.options.arrayType === 'list' ? toList(items) : new LispVector(items);
  }

  private readMembers(depth: number, add: (key: string, value: Value) => void): void {
    this.at++;
    if (this.accept(Code.CloseBrace)) return;
    do {
      const key = this.peek() === Code.Quote ? this.readString() : this.fail();
      if (!this.accept(Code.Colon)) this.fail();
      add(key, this.readValue(depth));
    } while (this.hasMore(Code.CloseBrace));
  }

  private readObject(depth: number): Value {
    const { objectType } = this.options;
    if (objectType === 'hash-table') {
      const table = new HashTable(EQUAL_TEST);
      this.readMembers(depth, (key, value) => table.set(new LispString(key, true), value));
      return table;
    }
    const keys: Value[] = [];
    const values: Value[] = [];
    let places: Map<Value, number> | undefined;
    this.readMembers(depth, (name, value) => {
      const key = objectType === 'plist' ? sym(`:${name}`) : intern(name);
      if (keys.length === FEW_MEMBERS) places ??= new Map(keys.map((other, index) => [other, index]));
      let place = places ? (places.get(key) ?? -1) : keys.indexOf(key);
      if (place < 0) place = keys.push(key) - 1;
      places?.set(key, place);
      values[place] = value;
    });
    return keys.reduceRight<Value>(
      (tail, key, index) =>
        objectType === 'plist'
          ? new Cons(key, new Cons(values[index], tail))
          : new Cons(new Cons(key, values[index]), tail),
      null,
    );
  }
}
