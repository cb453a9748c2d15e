// Forward steps over strings and comments, which all the scanners share.
import { isSet, pollQuit } from '../../lisp';
import type { Subject } from '../subject';
import {
  CLASS_MASK,
  commentStyle,
  classSet,
  FILLER_CLASSES,
  SYMBOL_CLASSES,
  endsComment,
  FENCE_STYLE,
  isEscape,
  nests,
  startsComment,
  SyntaxClass,
  SyntaxFlag,
} from './codes';
import { commentEndCanBeEscaped } from './options';

/** The terminator of a string that ends at a fence rather than at a particular character. */
export const STRING_FENCE = -1;
/** A syntax code with no flags, for a character that cannot combine with the next. */
export const INERT = SyntaxClass.Whitespace;

const POLL_MASK = 0xfff;
const POLL_COST = 256;

/** Polls for quit now and then, as INDEX moves along. */
export function pollAt(index: number): void {
  // Five indexes in a row, since a step may be five bytes long.
  if ((index & POLL_MASK) < 5) pollQuit(POLL_COST);
}

/** Whether an odd number of escape characters stands before INDEX. */
export function isQuoted(subject: Subject, index: number): boolean {
  let quoted = false;
  for (let at = index; at > subject.begin && isEscape(subject.syntaxAt((at = subject.previous(at))));) quoted = !quoted;
  return quoted;
}

export interface OpenComment {
  style: number;
  /** How many nested comments are open; zero for a kind that does not nest. */
  depth: number;
}

const PLAIN_IN_LITERAL = FILLER_CLASSES | SYMBOL_CLASSES | classSet(SyntaxClass.Open, SyntaxClass.Close);
const MATTERS_IN_COMMENT = SyntaxFlag.EndFirst | SyntaxFlag.StartFirst;

/** A place in a subject that moves forward, never past `limit`. */
export class Cursor {
  /** The syntax of the character just passed, if it may combine with the next; else `INERT`. */
  pending: number = INERT;
  private readonly escapesCommentEnd = isSet(commentEndCanBeEscaped);

  constructor(
    readonly subject: Subject,
    public index: number,
    readonly limit: number,
  ) {}

  get atLimit(): boolean {
    return this.index >= this.limit;
  }

  /** The syntax of the next character. */
  peek(): number {
    return this.subject.syntaxAt(this.index);
  }

  /** Passes a character, and returns its syntax. */
  step(): number {
    const { subject, index } = this;
    pollAt(index);
    this.index = subject.next(index);
    return (this.pending = subject.syntaxAt(index));
  }

  /** Passes the next character if it starts a comment together with the pending one. */
  finishCommentStart(): OpenComment | null {
    const first = this.pending;
    if ((first & SyntaxFlag.StartFirst) === 0 || this.atLimit || !startsComment(first, this.peek())) return null;
    const second = this.step();
    this.pending = INERT;
    return { style: commentStyle(second, first), depth: nests(first, second) ? 1 : 0 };
  }

  /** Passes the characters that have no flags and are of one of CLASSES. */
  skip(classes: number): void {
    const start = this.index;
    this.index = this.subject.skipClasses(start, this.limit, classes);
    if (this.index === start) return;
    this.pending = INERT;
    pollQuit((this.index - start) >> 4);
  }

  /** Moves past the end of the string it is in. At the limit, says whether an escape was left hanging. */
  finishString(terminator: number): 'closed' | 'open' | 'quoted' {
    for (this.skip(PLAIN_IN_LITERAL); !this.atLimit; this.skip(PLAIN_IN_LITERAL)) {
      const at = this.index;
      const syntaxClass = this.step() & CLASS_MASK;
      if (isEscape(syntaxClass)) {
        if (this.atLimit) return 'quoted';
        this.step();
      } else if (syntaxClass === SyntaxClass.StringFence) {
        if (terminator === STRING_FENCE) return 'closed';
      } else if (syntaxClass === SyntaxClass.String && this.subject.charAt(at) === terminator) return 'closed';
    }
    return 'open';
  }

  /** Moves past the end of COMMENT, whose depth it keeps up to date. Returns false if the limit comes first. */
  finishComment(comment: OpenComment): boolean {
    for (let code = this.pending; !this.atLimit; code = this.pending) {
      if (code & MATTERS_IN_COMMENT && this.passPair(comment, code)) return true;
      if ((this.pending & MATTERS_IN_COMMENT) === 0) this.skip(PLAIN_IN_LITERAL);
      if (this.atLimit) break;
      const at = this.index;
      if ((this.step() & CLASS_MASK) >= SyntaxClass.Escape && this.passedSingle(comment, at)) return true;
    }
    const code = this.pending;
    const mayCombine = isEscape(code) || code & (comment.depth > 0 ? MATTERS_IN_COMMENT : SyntaxFlag.EndFirst);
    if (!mayCombine) this.pending = INERT;
    return false;
  }

  /** Passes the next character if it makes a delimiter of COMMENT with FIRST. Says whether the comment ended. */
  private passPair(comment: OpenComment, first: number): boolean {
    const second = this.peek();
    const isNested = comment.depth > 0;
    if (nests(first, second) !== isNested) return false;
    const closes = endsComment(first, second) && commentStyle(first, second) === comment.style;
    const opens = isNested && startsComment(first, second) && commentStyle(second, first) === comment.style;
    if (!closes && !opens) return false;
    this.step();
    this.pending = INERT;
    return closes ? !isNested || --comment.depth === 0 : ++comment.depth === 0;
  }

  /** Takes account of the character just passed, which is at index AT. Says whether it ended COMMENT. */
  private passedSingle(comment: OpenComment, at: number): boolean {
    const code = this.pending;
    const syntaxClass = code & CLASS_MASK;
    if (syntaxClass === SyntaxClass.CommentFence) return comment.style === FENCE_STYLE;
    if (isEscape(code)) {
      if (this.escapesCommentEnd && !this.atLimit) this.index = this.subject.next(this.index);
      return false;
    }
    const isNested = comment.depth > 0;
    if (commentStyle(code) !== comment.style || nests(code) !== isNested) return false;
    if (syntaxClass === SyntaxClass.CommentStart && isNested) comment.depth++;
    if (syntaxClass !== SyntaxClass.CommentEnd || (isNested && --comment.depth > 0)) return false;
    return !(this.escapesCommentEnd && isQuoted(this.subject, at));
  }
}

/** The comment that a single character of this CODE starts, if it does. */
export function commentStartedBy(code: number): OpenComment | null {
  if ((code & CLASS_MASK) === SyntaxClass.CommentFence) return { style: FENCE_STYLE, depth: 0 };
  if ((code & CLASS_MASK) !== SyntaxClass.CommentStart) return null;
  return { style: commentStyle(code), depth: nests(code) ? 1 : 0 };
}

/** What ends the string that the delimiter at INDEX, of this CODE, begins. */
export const stringTerminator = (subject: Subject, index: number, code: number): number =>
  (code & CLASS_MASK) === SyntaxClass.String ? subject.charAt(index) : STRING_FENCE;
