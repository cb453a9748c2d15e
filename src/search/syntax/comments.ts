// Finding where a comment starts from its end, and moving over comments in both directions.
import { call, isFixnum, isSet, nthSafe, sym } from '../../lisp';
import { currentBuffer } from '../../buffer';
import { preservingMatchData } from '../matching/match-data';
import { callingLisp } from '../sources';
import type { Subject } from '../subject';
import { CLASS_MASK, commentStyle, endsComment, nests, startsComment, SyntaxClass, SyntaxFlag } from './codes';
import { commentStartedBy, Cursor, INERT, isQuoted, pollAt } from './cursor';
import { columnZeroParenStartsDefun, commentEndCanBeEscaped, commentUsesCache } from './options';
import { NO_STOPS, SexpParser } from './parser';

const NEWLINE = 10;
const NOT_FOUND = -1;
/** Reading backward cannot tell; only a forward parse can. */
const IN_DOUBT = -2;

/** A delimiter that ends comments. */
export interface CommentEnd {
  /** The index of its first character. */
  index: number;
  style: number;
  isNested: boolean;
}

/** The comment end whose last character is at INDEX, if there is one. With PAIRS, it may be two characters. */
export function commentEndAt(subject: Subject, index: number, pairs: boolean): CommentEnd | null {
  const code = subject.syntaxAt(index);
  if (pairs && code & SyntaxFlag.EndSecond && index > subject.begin) {
    const before = subject.previous(index);
    const first = subject.syntaxAt(before);
    if (endsComment(first, code))
      return { index: before, style: commentStyle(first, code), isNested: nests(first, code) };
  }
  if ((code & CLASS_MASK) !== SyntaxClass.CommentEnd) return null;
  return { index, style: commentStyle(code), isNested: nests(code) };
}

/** The index where the comment that END closes starts, or a negative number if END closes none. */
export function findCommentStart(subject: Subject, end: CommentEnd): number {
  const start = new BackwardReader(subject, end).read();
  return start === IN_DOUBT ? parseUpToEnd(subject, end) : start;
}

/**
 * Reads back from a comment end for the earliest start that could belong to it. A start is trusted only
 * when the string quotes between it and the end pair off, and no other kind of comment ends there.
 */
class BackwardReader {
  private start = NOT_FOUND;
  private depth = 1;
  /** The delimiter of a string that the text read so far leaves open. */
  private openQuote: number | null = null;
  private isTangled = false;
  private readonly escapesEnds = isSet(commentEndCanBeEscaped);
  private readonly stopsAtDefun = isSet(columnZeroParenStartsDefun) && !isSet(commentUsesCache);

  constructor(
    private readonly subject: Subject,
    private readonly end: CommentEnd,
  ) {}

  read(): number {
    const { subject } = this;
    for (let index = this.end.index, following: number = INERT; index > subject.begin;) {
      index = subject.previous(index);
      pollAt(index);
      const code = subject.syntaxAt(index);
      const verdict = code < SyntaxClass.Open ? null : this.examine(index, code, following);
      if (verdict !== null) return verdict;
      following = code;
    }
    return this.start;
  }

  private isOwnKind(style: number, isNested: boolean): boolean {
    return style === this.end.style && isNested === this.end.isNested;
  }

  /** Takes in one character. Returns the result of the whole reading once that is known. */
  private examine(index: number, code: number, following: number): number | null {
    const { subject } = this;
    const syntaxClass = code & CLASS_MASK;
    const pairStarts =
      startsComment(code, following) && this.isOwnKind(commentStyle(following, code), nests(code, following));
    const pairEnds = endsComment(code, following);
    const starts = pairStarts || syntaxClass === SyntaxClass.CommentStart;
    if ((starts || pairEnds) && this.overlapsDelimiter(index, code, following, starts, pairEnds)) return IN_DOUBT;

    // Where the same pair both starts and ends comments, the nearest one is taken as a start.
    const endsAsPair = pairEnds && !(pairStarts && this.start === NOT_FOUND);
    if (endsAsPair || (syntaxClass === SyntaxClass.CommentEnd && !pairStarts)) {
      if (this.escapesEnds && isQuoted(subject, index)) return null;
      return this.meetEnd(index, this.isOwnKind(commentStyle(code), nests(code, endsAsPair ? following : 0)));
    }
    if (starts) {
      const isOwn = pairStarts || this.isOwnKind(commentStyle(code), nests(code));
      return isOwn && !isQuoted(subject, index) ? this.meetStart(index) : null;
    }
    if (syntaxClass === SyntaxClass.String || syntaxClass >= SyntaxClass.CommentFence) {
      if (!isQuoted(subject, index))
        this.meetQuote(syntaxClass === SyntaxClass.String ? subject.charAt(index) : -syntaxClass);
    } else if (this.stopsAtDefun && startsDefun(subject, index)) return this.start;
    return null;
  }

  /** Whether the character at INDEX could as well be the second of a delimiter. */
  private overlapsDelimiter(index: number, code: number, following: number, starts: boolean, ends: boolean): boolean {
    const { subject, end } = this;
    if (index === subject.begin) return false;
    const before = subject.syntaxAt(subject.previous(index));
    if ((starts || end.isNested) && endsComment(before, code)) return true;
    return (ends || end.isNested) && startsComment(before, code) && commentStyle(code, following) === end.style;
  }

  private meetQuote(quote: number): void {
    if (this.openQuote === null) this.openQuote = quote;
    else if (this.openQuote === quote) this.openQuote = null;
    else this.isTangled = true;
  }

  private meetStart(index: number): number | null {
    if (this.openQuote !== null || this.isTangled) return IN_DOUBT;
    if (this.end.isNested) return --this.depth === 0 ? index : null;
    this.start = index;
    return null;
  }

  private meetEnd(index: number, isOwn: boolean): number | null {
    if (isOwn && !this.end.isNested) return this.start;
    if (isOwn) this.depth++;
    // Newlines inside a block comment are too common to count as ends of line comments.
    else if (this.start !== NOT_FOUND || this.subject.bytes[index] !== NEWLINE) this.isTangled = true;
    return null;
  }
}

const startsDefun = (subject: Subject, index: number): boolean =>
  (subject.syntaxAt(index) & CLASS_MASK) === SyntaxClass.Open &&
  (index === subject.begin || subject.byteBefore(index) === NEWLINE);

/** An index at or before INDEX that is outside every string and comment. */
function safePlace(subject: Subject, index: number): number {
  const { source } = subject;
  if (isSet(commentUsesCache)) {
    const buffer = currentBuffer();
    const { point } = buffer;
    const state = callingLisp(() => preservingMatchData(() => call(sym('syntax-ppss'), source.positionOf(index))));
    buffer.point = point;
    const start = nthSafe(8, state);
    return isFixnum(start) ? Math.max(source.indexOf(start), subject.begin) : index;
  }
  if (!isSet(columnZeroParenStartsDefun)) return subject.begin;
  let at = index;
  while (at > subject.begin && !startsDefun(subject, at)) at = subject.previous(at);
  return at;
}

function parseUpToEnd(subject: Subject, end: CommentEnd): number {
  for (let from = safePlace(subject, end.index); from < end.index;) {
    const parser = new SexpParser(new Cursor(subject, from, end.index), NO_STOPS);
    parser.run();
    const { comment, literalStart } = parser;
    if (comment === null) break;
    if (comment.style === end.style && comment.depth === (end.isNested ? 1 : 0)) return literalStart;
    // Inside a comment of another kind, ours may be commented out: look again within that one.
    from = subject.next(literalStart);
    if (from < end.index) from = subject.next(from);
  }
  return NOT_FOUND;
}

/** The index of the nearest unquoted character before INDEX of the class FENCE, or a negative number. */
export function findOpeningFence(subject: Subject, index: number, fence: SyntaxClass, char?: number): number {
  for (let at = index; at > subject.begin;) {
    at = subject.previous(at);
    pollAt(at);
    const isFence =
      (subject.syntaxAt(at) & CLASS_MASK) === fence && (char === undefined || subject.charAt(at) === char);
    if (isFence && !isQuoted(subject, at)) return at;
  }
  return NOT_FOUND;
}

/** Where a motion over one comment ended, and whether it did pass a whole comment. */
export interface CommentMotion {
  index: number;
  found: boolean;
}

/** Moves forward from START over whitespace and one comment. */
export function overNextComment(subject: Subject, start: number): CommentMotion {
  const cursor = new Cursor(subject, start, subject.end);
  while (!cursor.atLimit) {
    const at = cursor.index;
    const code = cursor.step();
    const comment = cursor.finishCommentStart() ?? commentStartedBy(code);
    if (comment) {
      cursor.pending = INERT;
      const found = cursor.finishComment(comment);
      return { index: cursor.index, found };
    }
    const syntaxClass = code & CLASS_MASK;
    const isLineEnd = syntaxClass === SyntaxClass.CommentEnd && subject.bytes[at] === NEWLINE;
    if (syntaxClass !== SyntaxClass.Whitespace && !isLineEnd) return { index: at, found: false };
  }
  return { index: cursor.index, found: false };
}

/** Moves backward from START over whitespace and one comment. */
export function overPreviousComment(subject: Subject, start: number): CommentMotion {
  for (let after = start; after > subject.begin;) {
    const at = subject.previous(after);
    pollAt(at);
    const code = subject.syntaxAt(at);
    const quoted = isQuoted(subject, at);
    const mayPair =
      (code & SyntaxFlag.EndSecond) !== 0 && at > subject.begin && !isQuoted(subject, subject.previous(at));
    const end = commentEndAt(subject, at, mayPair);
    let opening = NOT_FOUND;
    if (end) {
      if (!quoted || !isSet(commentEndCanBeEscaped)) opening = findCommentStart(subject, end);
    } else if ((code & CLASS_MASK) === SyntaxClass.CommentFence) {
      opening = findOpeningFence(subject, at, SyntaxClass.CommentFence);
    }
    if (opening >= 0) return { index: opening, found: true };
    const isBlank = end ? subject.bytes[at] === NEWLINE : (code & CLASS_MASK) === SyntaxClass.Whitespace && !quoted;
    if (!isBlank) return { index: after, found: false };
    after = end ? end.index : at;
  }
  return { index: subject.begin, found: false };
}
