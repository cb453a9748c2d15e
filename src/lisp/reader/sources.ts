// What the reader reads from.
import { call, charInText, charToText, isFixnum, unitsOfChar, type Value } from '../runtime';

export const END_OF_INPUT = -1;

export abstract class CharSource {
  /** The next character, or `END_OF_INPUT`. */
  abstract next(): number;
  /** Puts back CHAR, which was the last one read and is not `END_OF_INPUT`. */
  abstract unread(char: number): void;

  /** Reads up to the first character that is not ASCII or whose entry in STOPS is set. */
  readPlainRun(stops: Uint8Array): string {
    let run = '';
    for (let char = this.next(); char !== END_OF_INPUT; char = this.next()) {
      if (char >= 0x80 || stops[char]) {
        this.unread(char);
        break;
      }
      run += charToText(char);
    }
    return run;
  }

  /** Where the reader is, as extra data for a syntax error. */
  location(): Value[] {
    return [];
  }
}

export class TextSource extends CharSource {
  constructor(
    readonly text: string,
    /** In UTF-16 units. */
    public offset = 0,
  ) {
    super();
  }

  next(): number {
    if (this.offset >= this.text.length) return END_OF_INPUT;
    const char = charInText(this.text, this.offset);
    this.offset += unitsOfChar(char);
    return char;
  }

  unread(char: number): void {
    this.offset -= unitsOfChar(char);
  }

  override readPlainRun(stops: Uint8Array): string {
    const { text, offset: start } = this;
    let end = start;
    for (; end < text.length; end++) {
      const unit = text.charCodeAt(end);
      if (unit >= 0x80 || stops[unit]) break;
    }
    this.offset = end;
    return text.slice(start, end);
  }

  /** The line, from 1, that OFFSET is on. */
  lineAt(offset: number): number {
    let line = 1;
    for (let at = this.text.indexOf('\n'); at >= 0 && at < offset; at = this.text.indexOf('\n', at + 1)) line++;
    return line;
  }
}

/** A Lisp function that gives a character when called with no argument, and takes one back when given it. */
export class FunctionSource extends CharSource {
  constructor(private readonly supplier: Value) {
    super();
  }

  next(): number {
    const char = call(this.supplier);
    return isFixnum(char) ? char : END_OF_INPUT;
  }

  unread(char: number): void {
    call(this.supplier, char);
  }
}
