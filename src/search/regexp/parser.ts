// Emacs regexp syntax, read into a tree.
import { defineError, signal } from '../../lisp';
import { classOfDesignator, SyntaxClass } from '../syntax/codes';
import { type CharSet, readCharClass } from './char-set';

defineError('invalid-regexp', 'Invalid regexp');

export const enum Assertion {
  LineStart,
  LineEnd,
  TextStart,
  TextEnd,
  Point,
  WordBoundary,
  NotWordBoundary,
  WordStart,
  WordEnd,
  SymbolStart,
  SymbolEnd,
}

/** A node that matches exactly one character. */
export type Atom =
  | { kind: 'char'; char: number }
  | { kind: 'any' }
  | { kind: 'set'; set: CharSet }
  /** CLASSES has one bit for each syntax class accepted. */
  | { kind: 'syntax'; classes: number }
  | { kind: 'category'; category: number; negated: boolean };

export type Node =
  | Atom
  | { kind: 'assertion'; assertion: Assertion }
  | { kind: 'backreference'; group: number }
  | { kind: 'group'; group: number; body: Node }
  | { kind: 'sequence'; items: Node[] }
  | { kind: 'alternation'; options: Node[] }
  | { kind: 'repeat'; body: Node; min: number; max: number; greedy: boolean };

export interface ParsedRegexp {
  tree: Node;
  /** The highest group number. */
  groupCount: number;
}

const MAX_REPEAT_COUNT = 0xffff;
const MAX_GROUP_NUMBER = 0xffff;
const MAX_NESTING = 2000;
const ALL_CLASSES = 0xffff;

const ESCAPED_ASSERTIONS: Partial<Record<string, Assertion>> = {
  '`': Assertion.TextStart,
  "'": Assertion.TextEnd,
  '=': Assertion.Point,
  b: Assertion.WordBoundary,
  B: Assertion.NotWordBoundary,
  '<': Assertion.WordStart,
  '>': Assertion.WordEnd,
};

const invalid = (reason: string): never => signal('invalid-regexp', reason);
const assertion = (which: Assertion): Node => ({ kind: 'assertion', assertion: which });
const syntax = (classes: number, negated: boolean): Node => ({
  kind: 'syntax',
  classes: negated ? ALL_CLASSES & ~classes : classes,
});

class Parser {
  groupCount = 0;
  private at = 0;
  private readonly openGroups: number[] = [];

  /** Runs of spaces in CHARS stand for the regexp SPACES, if there is one. */
  constructor(
    private readonly chars: ArrayLike<number>,
    private readonly spaces: ArrayLike<number> | null,
  ) {}

  whole(): Node {
    const tree = this.alternation();
    return this.atEnd ? tree : invalid('Unmatched ) or \\)');
  }

  private get atEnd(): boolean {
    return this.at >= this.chars.length;
  }

  private sees(text: string, at = this.at): boolean {
    for (let index = 0; index < text.length; index++) {
      if (this.chars[at + index] !== text.charCodeAt(index)) return false;
    }
    return true;
  }

  private accept(text: string): boolean {
    if (!this.sees(text)) return false;
    this.at += text.length;
    return true;
  }

  private take(): number {
    return this.atEnd ? invalid('Premature end of regular expression') : this.chars[this.at++];
  }

  private get atBranchEnd(): boolean {
    return this.atEnd || this.sees('\\|') || this.sees('\\)');
  }

  private seesPostfix(at = this.at): boolean {
    return this.sees('*', at) || this.sees('+', at) || this.sees('?', at);
  }

  private alternation(): Node {
    const options = [this.branch()];
    while (this.accept('\\|')) options.push(this.branch());
    return options.length === 1 ? options[0] : { kind: 'alternation', options };
  }

  private branch(): Node {
    const items: Node[] = [];
    if (this.accept('^')) items.push(assertion(Assertion.LineStart));
    // With nothing to repeat, a repetition operator stands for itself.
    let canRepeat = false;
    while (!this.atBranchEnd) {
      if (canRepeat && this.seesPostfix()) items.push(this.postfix(items.pop()!));
      else if (this.accept('\\{')) items.push(this.interval(canRepeat ? items.pop()! : null));
      else items.push(this.item());
      const last = items[items.length - 1];
      canRepeat ||= last.kind !== 'assertion' || last.assertion !== Assertion.TextStart;
    }
    return items.length === 1 ? items[0] : { kind: 'sequence', items };
  }

  /** Consecutive operators merge into one. */
  private postfix(body: Node): Node {
    let [min, max, greedy] = [1, 1, true];
    for (let isFirst = true; this.seesPostfix(); isFirst = false) {
      const operator = String.fromCharCode(this.take());
      if (operator === '?' && !isFirst) greedy = false;
      else {
        if (operator !== '+') min = 0;
        if (operator !== '?') max = Infinity;
      }
    }
    return { kind: 'repeat', body, min, max, greedy };
  }

  private interval(body: Node | null): Node {
    const start = this.at;
    const min = this.repeatCount() ?? 0;
    const max = this.accept(',') ? (this.repeatCount() ?? Infinity) : min;
    if (max < min || !this.accept('\\')) invalid('Invalid content of \\{\\}');
    if (this.atEnd) invalid('Trailing backslash');
    if (!this.accept('}')) invalid('Invalid content of \\{\\}');
    if (body) return { kind: 'repeat', body, min, max, greedy: true };
    this.at = start;
    return { kind: 'char', char: this.chars[start - 1] };
  }

  private repeatCount(): number | null {
    const count = this.number();
    if (count !== null && count > MAX_REPEAT_COUNT) invalid('Invalid content of \\{\\}');
    return this.atEnd ? invalid('Unmatched \\{') : count;
  }

  private number(): number | null {
    let value: number | null = null;
    for (let digit; (digit = this.chars[this.at] - 48) >= 0 && digit <= 9; this.at++) value = (value ?? 0) * 10 + digit;
    return value;
  }

  private item(): Node {
    const char = this.take();
    switch (char < 0x80 && String.fromCharCode(char)) {
      case '.':
        return { kind: 'any' };
      case '[':
        return { kind: 'set', set: this.bracket() };
      case '\\':
        return this.escape();
      case '$':
        if (this.atBranchEnd) return assertion(Assertion.LineEnd);
        break;
      case ' ':
        if (this.spaces && this.skipSpaceRun()) return this.nested(new Parser(this.spaces, null));
        break;
    }
    return { kind: 'char', char };
  }

  private skipSpaceRun(): boolean {
    let end = this.at;
    while (this.sees(' ', end)) end++;
    if (this.seesPostfix(end) || this.sees('\\{', end)) return false;
    this.at = end;
    return true;
  }

  private nested(parser: Parser): Node {
    parser.groupCount = this.groupCount;
    const body = parser.whole();
    this.groupCount = parser.groupCount;
    return { kind: 'sequence', items: [body] };
  }

  private escape(): Node {
    if (this.atEnd) invalid('Trailing backslash');
    const char = this.take();
    const letter = char < 0x80 ? String.fromCharCode(char) : '';
    switch (letter) {
      case '(':
        return this.group();
      case 'w':
      case 'W':
        return syntax(1 << SyntaxClass.Word, letter === 'W');
      case 's':
      case 'S': {
        const syntaxClass = classOfDesignator(this.take());
        return syntax(syntaxClass === undefined ? 0 : 1 << syntaxClass, letter === 'S');
      }
      case 'c':
      case 'C':
        return { kind: 'category', category: this.take(), negated: letter === 'C' };
      case '_':
        if (this.accept('<')) return assertion(Assertion.SymbolStart);
        if (this.accept('>')) return assertion(Assertion.SymbolEnd);
        this.take();
        return invalid('Invalid regular expression');
    }
    if (letter >= '1' && letter <= '9') {
      const group = Number(letter);
      if (group > this.groupCount || this.openGroups.includes(group)) invalid('Invalid back reference');
      return { kind: 'backreference', group };
    }
    const escaped = ESCAPED_ASSERTIONS[letter];
    return escaped === undefined ? { kind: 'char', char } : assertion(escaped);
  }

  private group(): Node {
    const group = this.groupNumber();
    if (this.openGroups.push(group) > MAX_NESTING) invalid('Regular expression too big');
    const body = this.alternation();
    if (!this.accept('\\)')) invalid('Unmatched ( or \\(');
    this.openGroups.pop();
    return group === 0 ? { kind: 'sequence', items: [body] } : { kind: 'group', group, body };
  }

  /** The number of the group being opened, or 0 for a shy one. */
  private groupNumber(): number {
    if (this.at + 1 >= this.chars.length || !this.accept('?')) return ++this.groupCount;
    if (this.sees('0')) invalid('Invalid regular expression');
    const group = this.number() ?? 0;
    if (this.take() !== 58 || (group > 0 && this.openGroups.includes(group))) invalid('Invalid regular expression');
    if (group > MAX_GROUP_NUMBER) invalid('Regular expression too big');
    this.groupCount = Math.max(this.groupCount, group);
    return group;
  }

  private bracket(): CharSet {
    const set: CharSet = { negated: this.accept('^'), ranges: [], classes: [] };
    for (const first = this.at; ;) {
      if (this.atEnd) invalid('Unmatched [ or [^');
      if (this.at > first && this.accept(']')) return set;
      const named = readCharClass(this.chars, this.at);
      if (named) {
        set.classes.push(named.charClass ?? invalid('Invalid character class name'));
        this.at = named.end;
        continue;
      }
      const from = this.take();
      const isRange = this.sees('-') && !this.sees('-]');
      if (isRange) this.at++;
      set.ranges.push([from, isRange ? this.take() : from]);
    }
  }
}

/** Parses the characters of a regexp. Signals `invalid-regexp` if it is malformed. */
export function parseRegexp(chars: ArrayLike<number>, spaces: ArrayLike<number> | null = null): ParsedRegexp {
  const parser = new Parser(chars, spaces);
  return { tree: parser.whole(), groupCount: parser.groupCount };
}

/** The regexp that matches just CHARS. */
export function literalRegexp(chars: ArrayLike<number>): ParsedRegexp {
  return { tree: { kind: 'sequence', items: Array.from(chars, (char) => ({ kind: 'char', char })) }, groupCount: 0 };
}
