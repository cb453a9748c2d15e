// A compiled regexp, and searching with it. The more it is used, the more effort goes into making it fast.
import { pollQuit } from '../../lisp';
import type { CaseFolding } from '../case-folding';
import type { Subject } from '../subject';
import { type Matcher, generate } from './generator';
import { interpret } from './interpreter';
import { Machine, NONE } from './machine';
import { Assertion, type ParsedRegexp } from './parser';
import { Prefilter } from './prefilter';
import { Program } from './program';
import { startsWith, type Term, toTerm } from './term';

const ATTEMPTS_BEFORE_TUNING = 200;
/** Generated code starts cold, and takes about this many interpreted attempts to pay for itself. */
const ATTEMPTS_BEFORE_GENERATING = 20_000;
/** V8 does not optimise a function for more instructions than this, so the interpreter would be faster. */
const MAX_GENERATED_INSTRUCTIONS = 200;
/** Until a pattern is tuned, a shorter stretch of text is not worth building a prefilter for. */
const MIN_PREFILTERED_BYTES = 64;
const BYTES_BETWEEN_POLLS = 1 << 18;
const SKIP_COST_SHIFT = 6;
const NEWLINE = 10;

/** The start and end indexes of the match and each group, or `NONE`. Valid only until the next search. */
export type Registers = readonly number[];

export class Pattern {
  private readonly term: Term;
  private readonly program: Program;
  private readonly isAtTextStart: boolean;
  private readonly isAtLineStart: boolean;
  private readonly isAtPoint: boolean;
  private multibytePrefilter: Prefilter | null = null;
  private unibytePrefilter: Prefilter | null = null;
  private generated: Matcher | null = null;
  private attempts = 0;
  readonly groupCount: number;

  /** With LONGEST, a match is the longest one at its place rather than the first found. */
  constructor(
    { tree, groupCount }: ParsedRegexp,
    readonly folding: CaseFolding | null,
    readonly longest = false,
  ) {
    this.groupCount = groupCount;
    this.term = toTerm(tree, folding);
    this.program = new Program(this.term, groupCount, folding);
    this.isAtTextStart = startsWith(this.term, Assertion.TextStart);
    this.isAtLineStart = startsWith(this.term, Assertion.LineStart);
    this.isAtPoint = startsWith(this.term, Assertion.Point);
  }

  /** Takes at once the steps that much use would lead to. */
  optimize(): void {
    if (this.attempts < ATTEMPTS_BEFORE_TUNING) this.program.tune();
    this.attempts = ATTEMPTS_BEFORE_GENERATING;
    if (!this.longest && this.program.code.length <= MAX_GENERATED_INSTRUCTIONS)
      this.generated = generate(this.program);
  }

  private attempt(machine: Machine, subject: Subject, start: number, limit: number): boolean {
    if (this.generated !== null) return this.generated(machine, subject, start, start, limit);
    if (++this.attempts === ATTEMPTS_BEFORE_TUNING) this.program.tune();
    else if (this.attempts === ATTEMPTS_BEFORE_GENERATING) this.optimize();
    const end = interpret(this.program, machine, subject, start, limit, this.longest);
    if (end === NONE) return false;
    machine.registers[0] = start;
    machine.registers[1] = end;
    return true;
  }

  /** The match that starts at index START and does not go past LIMIT. */
  matchAt(subject: Subject, start: number, limit: number): Registers | null {
    const machine = Machine.acquire(this.program.registerCount);
    const found = this.attempt(machine, subject, start, limit);
    machine.release();
    return found ? machine.registers : null;
  }

  /** The match between the indexes FROM and TO that starts nearest to FROM, which may be the later one. */
  search(subject: Subject, from: number, to: number): Registers | null {
    const first = Math.min(from, to);
    const limit = Math.max(from, to);
    if (this.isAtTextStart || this.isAtPoint) {
      const only = this.isAtPoint ? subject.point : subject.begin;
      return only >= first && only <= limit ? this.matchAt(subject, only, limit) : null;
    }
    const machine = Machine.acquire(this.program.registerCount);
    const filter = this.prefilterFor(subject, limit - first);
    const found =
      from <= to
        ? this.searchForward(machine, subject, filter, first, limit)
        : this.searchBackward(machine, subject, filter, first, limit);
    machine.release();
    return found ? machine.registers : null;
  }

  private prefilterFor(subject: Subject, size: number): Prefilter | null {
    if (size < MIN_PREFILTERED_BYTES && this.attempts < ATTEMPTS_BEFORE_TUNING) return null;
    const filter = subject.multibyte
      ? (this.multibytePrefilter ??= new Prefilter(this.term, true))
      : (this.unibytePrefilter ??= new Prefilter(this.term, false));
    return filter.width > 0 ? filter : null;
  }

  private searchForward(
    machine: Machine,
    subject: Subject,
    filter: Prefilter | null,
    first: number,
    limit: number,
  ): boolean {
    for (let start = first; ; start = subject.next(start)) {
      if (this.isAtLineStart) start = lineStartFrom(subject, start, limit);
      else if (filter) start = candidateFrom(filter, subject, start, limit);
      else if (this.generated !== null) return this.generated(machine, subject, start, limit, limit);
      if (start === NONE) return false;
      if ((!filter || filter.allowsFirst(subject.bytes[start])) && this.attempt(machine, subject, start, limit))
        return true;
      if (start >= limit) return false;
      pollQuit();
    }
  }

  private searchBackward(
    machine: Machine,
    subject: Subject,
    filter: Prefilter | null,
    first: number,
    limit: number,
  ): boolean {
    for (let start = limit; ; start = subject.previous(start)) {
      if (filter) start = candidateUpTo(filter, subject, first, start, limit);
      if (start === NONE) return false;
      if (this.attempt(machine, subject, start, limit)) return true;
      if (start <= first) return false;
      pollQuit();
    }
  }
}

/** The first index from FROM up to LIMIT that starts a line, or `NONE`. */
function lineStartFrom(subject: Subject, from: number, limit: number): number {
  if (from === subject.begin || subject.byteBefore(from) === NEWLINE) return from;
  const newline = subject.indexOfByte(NEWLINE, from, limit);
  return newline < 0 ? NONE : subject.next(newline);
}

/** The first index from FROM on where FILTER allows a match that ends by LIMIT, or `NONE`. */
function candidateFrom(filter: Prefilter, subject: Subject, from: number, limit: number): number {
  const { bytes, gapStart, gapEnd } = subject;
  for (let at = from; ;) {
    const meetsGap = at < gapStart && gapStart < limit;
    const lastWhole = (meetsGap ? gapStart : limit) - filter.width;
    while (at <= lastWhole) {
      const last = Math.min(lastWhole, at + BYTES_BETWEEN_POLLS);
      const found = filter.findForward(bytes, at, last);
      if (found !== NONE) return found;
      pollQuit((last - at) >> SKIP_COST_SHIFT);
      at = last + 1;
    }
    if (!meetsGap) return NONE;
    // A match that starts just before the gap may run across it.
    for (; at < gapStart; at++) if (filter.allowsFirst(bytes[at])) return at;
    at = gapEnd;
  }
}

/** The last index from FIRST to LATEST where FILTER allows a match that ends by LIMIT, or `NONE`. */
function candidateUpTo(filter: Prefilter, subject: Subject, first: number, latest: number, limit: number): number {
  const { bytes, gapStart, gapEnd } = subject;
  const lastWithin = (low: number, high: number): number => {
    for (let last = high; last >= low; last -= BYTES_BETWEEN_POLLS) {
      const start = Math.max(low, last - BYTES_BETWEEN_POLLS + 1);
      const found = filter.findBackward(bytes, start, last);
      if (found !== NONE) return found;
      pollQuit((last - start) >> SKIP_COST_SHIFT);
    }
    return NONE;
  };
  if (first >= gapStart || limit < gapStart) return lastWithin(first, Math.min(latest, limit - filter.width));
  const afterGap = lastWithin(gapEnd, Math.min(latest, limit - filter.width));
  if (afterGap !== NONE) return afterGap;
  let at = Math.min(latest, gapStart - 1);
  for (; at >= first && at > gapStart - filter.width; at--) if (filter.allowsFirst(bytes[at])) return at;
  return lastWithin(first, at);
}
