// Scanning over balanced expressions, in both directions.
import { defineError, isSet, signal } from '../../lisp';
import type { Subject } from '../subject';
import {
  CLASS_MASK,
  FILLER_CLASSES,
  SYMBOL_CLASSES,
  continuesSymbol,
  isEscape,
  SyntaxClass,
  SyntaxFlag,
} from './codes';
import { commentEndAt, findCommentStart, findOpeningFence } from './comments';
import { commentStartedBy, Cursor, INERT, isQuoted, type OpenComment, pollAt, stringTerminator } from './cursor';
import { ignoreComments, multibyteAsSymbol } from './options';

defineError('scan-error', 'Scan error');

export class ListScanner {
  private readonly minDepth: number;
  private readonly skipsComments = isSet(ignoreComments);
  private readonly wideIsSymbol: boolean;
  /** The latest place that was at the outermost depth, where errors say the trouble starts. */
  private lastGood: number;
  private isInsidePair = false;
  private readonly cursor: Cursor;

  /** With ATOMS, a symbol or a string counts as an expression too. */
  constructor(
    private readonly subject: Subject,
    start: number,
    private depth: number,
    private readonly atoms: boolean,
  ) {
    this.minDepth = Math.min(depth, 0);
    this.lastGood = start;
    this.wideIsSymbol = atoms && isSet(multibyteAsSymbol);
    this.cursor = new Cursor(subject, start, subject.end);
  }

  /** Passes COUNT expressions and returns the index reached, or null if the text ends between two. */
  scan(count: number): number | null {
    const { cursor, subject } = this;
    for (let left = Math.abs(count); left > 0;) {
      if (count > 0 ? cursor.atLimit : cursor.index <= subject.begin)
        return this.depth === 0 ? null : this.unbalanced();
      if (count > 0 ? this.nextToken() : this.previousToken()) left--;
    }
    return cursor.index;
  }

  private fail(reason: string): never {
    const { source } = this.subject;
    return signal('scan-error', reason, source.positionOf(this.lastGood), source.positionOf(this.cursor.index));
  }

  private unbalanced(): never {
    return this.fail('Unbalanced parentheses');
  }

  private get countsAtoms(): boolean {
    return this.atoms && this.depth === 0;
  }

  private isWideSymbol(index: number): boolean {
    return this.wideIsSymbol && this.subject.bytes[index] >= 0x80;
  }

  // Each of the methods below returns whether an expression has been completed.

  private enter(): boolean {
    return ++this.depth === 0;
  }

  private leave(): boolean {
    if (--this.depth !== 0 && this.depth < this.minDepth) this.fail('Containing expression ends prematurely');
    return this.depth === 0;
  }

  private crossPairedDelimiter(): boolean {
    this.isInsidePair = !this.isInsidePair;
    return this.isInsidePair ? this.enter() : this.leave();
  }

  private nextToken(): boolean {
    const { cursor, subject } = this;
    if (this.depth !== this.minDepth) {
      if (!this.countsAtoms) cursor.skip(FILLER_CLASSES | SYMBOL_CLASSES);
      if (cursor.atLimit) return false;
    } else this.lastGood = cursor.index;
    const start = cursor.index;
    const code = cursor.step();
    if (code > CLASS_MASK) {
      const comment = this.skipsComments ? cursor.finishCommentStart() : null;
      if (code & SyntaxFlag.Prefix) return false;
      if (comment) return this.passComment(comment);
    }
    switch (this.isWideSymbol(start) ? SyntaxClass.Symbol : code & CLASS_MASK) {
      case SyntaxClass.Escape:
      case SyntaxClass.CharQuote:
        this.passEscaped();
        return this.countsAtoms && this.passSymbol();
      case SyntaxClass.Word:
      case SyntaxClass.Symbol:
        return this.countsAtoms && this.passSymbol();
      case SyntaxClass.Open:
        return this.enter();
      case SyntaxClass.Close:
        return this.leave();
      case SyntaxClass.PairedDelimiter:
        if (!this.atoms) return false;
        if (!cursor.atLimit && subject.charAt(cursor.index) === subject.charAt(start)) cursor.step();
        return this.crossPairedDelimiter();
      case SyntaxClass.String:
      case SyntaxClass.StringFence:
        if (cursor.finishString(stringTerminator(subject, start, code)) !== 'closed') this.unbalanced();
        return this.countsAtoms;
      case SyntaxClass.CommentStart:
      case SyntaxClass.CommentFence:
        return this.skipsComments && this.passComment(commentStartedBy(code)!);
      default:
        return false;
    }
  }

  private passEscaped(): void {
    if (this.cursor.atLimit) this.unbalanced();
    this.cursor.step();
  }

  private passSymbol(): true {
    const { cursor } = this;
    for (cursor.skip(SYMBOL_CLASSES); !cursor.atLimit; cursor.skip(SYMBOL_CLASSES)) {
      const continues = this.isWideSymbol(cursor.index) || continuesSymbol(cursor.peek());
      if (!continues && !isEscape(cursor.peek())) break;
      cursor.step();
      if (!continues) this.passEscaped();
    }
    return true;
  }

  private passComment(comment: OpenComment): boolean {
    this.cursor.pending = INERT;
    return !this.cursor.finishComment(comment) && (this.depth === 0 || this.unbalanced());
  }

  private previousToken(): boolean {
    const { cursor, subject } = this;
    const at = (cursor.index = subject.previous(cursor.index));
    pollAt(at);
    if (this.depth === this.minDepth) this.lastGood = at;
    const code = subject.syntaxAt(at);
    const end = code >= SyntaxClass.CommentEnd ? commentEndAt(subject, at, this.skipsComments) : null;
    if (end) {
      const start = this.skipsComments && !(code & SyntaxFlag.Prefix) ? findCommentStart(subject, end) : -1;
      cursor.index = start >= 0 ? start : end.index;
      return false;
    }
    if (isQuoted(subject, at)) {
      cursor.index = subject.previous(at);
      return this.countsAtoms && this.passSymbolBackward();
    }
    if (code & SyntaxFlag.Prefix) return false;
    switch (this.isWideSymbol(at) ? SyntaxClass.Symbol : code & CLASS_MASK) {
      case SyntaxClass.Word:
      case SyntaxClass.Symbol:
      case SyntaxClass.Escape:
      case SyntaxClass.CharQuote:
        return this.countsAtoms && this.passSymbolBackward();
      case SyntaxClass.Close:
        return this.enter();
      case SyntaxClass.Open:
        return this.leave();
      case SyntaxClass.PairedDelimiter:
        if (!this.atoms) return false;
        if (at > subject.begin && subject.charAt(subject.previous(at)) === subject.charAt(at)) {
          cursor.index = subject.previous(at);
        }
        return this.crossPairedDelimiter();
      case SyntaxClass.String:
        return this.passToOpening(findOpeningFence(subject, at, SyntaxClass.String, subject.charAt(at)));
      case SyntaxClass.StringFence:
        return this.passToOpening(findOpeningFence(subject, at, SyntaxClass.StringFence));
      case SyntaxClass.CommentFence:
        this.passToOpening(findOpeningFence(subject, at, SyntaxClass.CommentFence));
        return false;
      default:
        return false;
    }
  }

  private passToOpening(opening: number): boolean {
    this.cursor.index = Math.max(opening, this.subject.begin);
    return opening < 0 ? this.unbalanced() : this.countsAtoms;
  }

  private passSymbolBackward(): true {
    const { cursor, subject } = this;
    while (cursor.index > subject.begin) {
      const at = subject.previous(cursor.index);
      pollAt(at);
      const code = this.isWideSymbol(at) ? SyntaxClass.Symbol : subject.syntaxAt(at);
      if ((code & CLASS_MASK) === SyntaxClass.CommentEnd) break;
      if (isQuoted(subject, at)) cursor.index = subject.previous(at);
      else if (continuesSymbol(code)) cursor.index = at;
      else break;
    }
    return true;
  }
}
