// The resumable forward parser behind `parse-partial-sexp'.
import { bool, fixnum, isCons, isFixnum, list, sym, t, toArray, toList, type Value } from '../../lisp';
import {
  CLASS_MASK,
  classSet,
  FILLER_CLASSES,
  SYMBOL_CLASSES,
  continuesSymbol,
  FENCE_STYLE,
  isEscape,
  SyntaxClass,
  SyntaxFlag,
} from './codes';
import { commentStartedBy, Cursor, INERT, type OpenComment, STRING_FENCE, stringTerminator } from './cursor';

/** An index into the subject; or, from an earlier state and so perhaps out of reach, a position P as `-2 - P`. */
type Place = number;
const NOWHERE: Place = -1;
const inheritedPlace = (position: Value): Place => (isFixnum(position) ? -2 - position : NOWHERE);

const syntaxTableSymbol = sym('syntax-table');

const SEXP_STARTERS = classSet(
  SyntaxClass.Word,
  SyntaxClass.Symbol,
  SyntaxClass.Escape,
  SyntaxClass.CharQuote,
  SyntaxClass.Open,
  SyntaxClass.String,
  SyntaxClass.StringFence,
);

/** Reasons to stop before the limit. */
export interface Stops {
  targetDepth: number | null;
  beforeSexp: boolean;
  inComment: boolean;
  /** At both ends of strings and comments. */
  atBoundaries: boolean;
}

export const NO_STOPS: Stops = { targetDepth: null, beforeSexp: false, inComment: false, atBoundaries: false };

export class SexpParser {
  comment: OpenComment | null = null;
  /** Where the string or comment that the parse is in began. */
  literalStart: Place = NOWHERE;
  private terminator: number | null = null;
  private depth = 0;
  private minDepth = 0;
  private isAfterEscape = false;
  private readonly openParens: Place[] = [];
  /** The start of the latest sexp at this level, and of the latest that is complete. */
  private latestSexp: Place = NOWHERE;
  private completeSexp: Place = NOWHERE;

  constructor(
    readonly cursor: Cursor,
    private readonly stops: Stops,
  ) {}

  /** Goes on from STATE, a list that `toLisp` made. */
  resume(state: Value): void {
    const [depth, , , terminator, nesting, quoted, , style, start, parens, pending] = toArray(state);
    this.depth = this.minDepth = isFixnum(depth) ? depth : 0;
    if (terminator != null) this.terminator = isFixnum(terminator) ? terminator : STRING_FENCE;
    if (nesting != null && nesting !== 0) {
      this.comment = {
        style: style == null ? 0 : isFixnum(style) ? style : FENCE_STYLE,
        depth: isFixnum(nesting) ? Math.max(nesting, 0) : 0,
      };
    }
    this.isAfterEscape = quoted != null;
    this.literalStart = inheritedPlace(start ?? -1);
    for (let tail = parens ?? null; isCons(tail); tail = tail.cdr) this.openParens.push(inheritedPlace(tail.car));
    if (pending != null) this.cursor.pending = fixnum(pending);
  }

  toLisp(): Value {
    const { comment, terminator, cursor } = this;
    const position = (place: Place): Value =>
      place === NOWHERE ? null : place < 0 ? -2 - place : cursor.subject.source.positionOf(place);
    const parens = this.openParens.map(position);
    const mayCombine = this.isAfterEscape || cursor.pending & (SyntaxFlag.StartFirst | SyntaxFlag.EndFirst);
    return list(
      this.depth,
      parens.at(-1) ?? null,
      position(this.completeSexp),
      terminator === STRING_FENCE ? t : terminator,
      comment && (comment.depth || t),
      bool(this.isAfterEscape),
      this.minDepth,
      comment?.style === FENCE_STYLE ? syntaxTableSymbol : comment?.style || null,
      comment || terminator !== null ? (position(this.literalStart) ?? -1) : null,
      toList(parens),
      mayCombine ? cursor.pending : null,
    );
  }

  /** Parses up to the cursor's limit, or one of the stops. */
  run(): void {
    const { cursor } = this;
    let goesOn = this.finishInterrupted();
    while (goesOn && !cursor.atLimit) goesOn = this.token();
  }

  // Each of the methods below returns whether the parse goes on.

  private finishInterrupted(): boolean {
    const { cursor, isAfterEscape } = this;
    const { subject, index } = cursor;
    this.isAfterEscape = false;
    if (this.comment) {
      if (index === subject.begin) cursor.pending = INERT;
      return this.commentBody(this.comment);
    }
    if (isAfterEscape && !this.escaped()) return false;
    if (this.terminator !== null) return this.stringBody(this.terminator);
    if (isAfterEscape) return this.symbolBody();
    const comment = cursor.finishCommentStart();
    return !comment || this.enterComment(comment, index > subject.begin ? subject.previous(index) : index);
  }

  private token(): boolean {
    const { cursor, stops } = this;
    const { index: start, pending: before } = cursor;
    const code = cursor.step();
    if (code > CLASS_MASK) {
      const comment = cursor.finishCommentStart();
      if (comment) return this.enterComment(comment, start);
      if (code & SyntaxFlag.Prefix) return true;
    }
    const syntaxClass = code & CLASS_MASK;
    if ((SEXP_STARTERS >> syntaxClass) & 1) {
      if (stops.beforeSexp) {
        cursor.index = start;
        cursor.pending = before;
        return false;
      }
      this.latestSexp = start;
    }
    switch (syntaxClass) {
      case SyntaxClass.Word:
      case SyntaxClass.Symbol:
        return this.symbolBody();
      case SyntaxClass.Escape:
      case SyntaxClass.CharQuote:
        return this.escaped() && this.symbolBody();
      case SyntaxClass.Open:
        this.openParens.push(start);
        this.latestSexp = this.completeSexp = NOWHERE;
        return ++this.depth !== stops.targetDepth;
      case SyntaxClass.Close:
        this.completeSexp = this.latestSexp = this.openParens.pop() ?? this.latestSexp;
        if (--this.depth < this.minDepth) this.minDepth = this.depth;
        return this.depth !== stops.targetDepth;
      case SyntaxClass.String:
      case SyntaxClass.StringFence:
        this.literalStart = start;
        this.terminator = stringTerminator(cursor.subject, start, code);
        return !stops.atBoundaries && this.stringBody(this.terminator);
      case SyntaxClass.CommentStart:
      case SyntaxClass.CommentFence:
        return this.enterComment(commentStartedBy(code)!, start);
      default:
        if (code <= CLASS_MASK) cursor.skip(FILLER_CLASSES);
        return true;
    }
  }

  /** Passes the character after an escape. */
  private escaped(): boolean {
    this.isAfterEscape = this.cursor.atLimit;
    if (!this.isAfterEscape) this.cursor.step();
    return !this.isAfterEscape;
  }

  private symbolBody(): boolean {
    const { cursor } = this;
    while (!cursor.atLimit) {
      if (cursor.pending & SyntaxFlag.StartFirst) {
        const start = cursor.subject.previous(cursor.index);
        const comment = cursor.finishCommentStart();
        if (comment) return this.enterComment(comment, start);
      }
      cursor.skip(SYMBOL_CLASSES);
      const next = cursor.atLimit ? INERT : cursor.peek();
      if (continuesSymbol(next)) cursor.step();
      else if (!isEscape(next)) break;
      else {
        cursor.step();
        if (!this.escaped()) return false;
      }
    }
    this.completeSexp = this.latestSexp;
    return true;
  }

  private stringBody(terminator: number): boolean {
    const outcome = this.cursor.finishString(terminator);
    this.isAfterEscape = outcome === 'quoted';
    if (outcome !== 'closed') return false;
    this.terminator = null;
    this.completeSexp = this.latestSexp;
    return !this.stops.atBoundaries;
  }

  private enterComment(comment: OpenComment, start: number): boolean {
    this.comment = comment;
    this.literalStart = start;
    return !this.stops.inComment && this.commentBody(comment);
  }

  private commentBody(comment: OpenComment): boolean {
    if (!this.cursor.finishComment(comment)) return false;
    this.comment = null;
    this.cursor.pending = INERT;
    return !this.stops.atBoundaries;
  }
}
