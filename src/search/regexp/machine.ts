// The state of one search, and the steps that the interpreter and generated code share.
import { error } from '../../lisp';
import type { CaseFolding } from '../case-folding';
import type { Subject } from '../subject';
import { splitsWords } from '../syntax/categories';
import { CLASS_MASK, SyntaxClass } from '../syntax/codes';
import { Assertion } from './parser';

/**
 * The stack has three slots an entry:
 *   a choice to go back to    instruction, index, how far a `Retreat` may go
 *   registers to restore      ~register, its old value, the old value of the next one
 */
export const ENTRY_SLOTS = 3;
const INITIAL_SLOTS = ENTRY_SLOTS << 8;
const RETAINED_SLOTS = ENTRY_SLOTS << 16;
const MAX_SLOTS = ENTRY_SLOTS << 26;
const NEWLINE = 10;

/** The result of an attempt that does not match, and the value of a register that is not set. */
export const NONE = -1;

const idle: Machine[] = [];

export class Machine {
  stack: Int32Array = new Int32Array(INITIAL_SLOTS);
  /** Indexes into the subject. An attempt that fails leaves them as it found them. */
  readonly registers: number[] = [];

  /** A machine with COUNT unset registers. A search can start another, by way of `syntax-propertize`. */
  static acquire(count: number): Machine {
    const machine = idle.pop() ?? new Machine();
    for (let register = 0; register < count; register++) machine.registers[register] = NONE;
    return machine;
  }

  /** Lets the next search use this machine. The registers stay readable until then. */
  release(): void {
    if (this.stack.length > RETAINED_SLOTS) this.stack = new Int32Array(INITIAL_SLOTS);
    idle.push(this);
  }

  grow(): Int32Array {
    if (this.stack.length >= MAX_SLOTS) error('Stack overflow in regexp matcher');
    const larger = new Int32Array(this.stack.length * 2);
    larger.set(this.stack);
    return (this.stack = larger);
  }
}

const classAt = (subject: Subject, index: number): number => subject.syntaxAt(index) & CLASS_MASK;
const isWordAt = (subject: Subject, index: number): boolean => classAt(subject, index) === SyntaxClass.Word;

function isSymbolAt(subject: Subject, index: number): boolean {
  const syntaxClass = classAt(subject, index);
  return syntaxClass === SyntaxClass.Word || syntaxClass === SyntaxClass.Symbol;
}

/** Whether two words meet at INDEX, given that word constituents stand on both sides. */
function wordsMeet(subject: Subject, index: number): boolean {
  return splitsWords(subject.charAt(subject.previous(index)), subject.charAt(index));
}

function isWordBoundary(subject: Subject, index: number): boolean {
  if (index === subject.begin || index === subject.end) return true;
  const wordBefore = isWordAt(subject, subject.previous(index));
  return wordBefore !== isWordAt(subject, index) || (wordBefore && wordsMeet(subject, index));
}

/** A test for each `Assertion`. No match may go past LIMIT, though most of these look beyond it. */
export const ASSERTIONS: Record<Assertion, (subject: Subject, index: number, limit: number) => boolean> = {
  [Assertion.LineStart]: (subject, index) => index === subject.begin || subject.byteBefore(index) === NEWLINE,
  [Assertion.LineEnd]: (subject, index) => index === subject.end || subject.bytes[index] === NEWLINE,
  [Assertion.TextStart]: (subject, index) => index === subject.begin,
  [Assertion.TextEnd]: (subject, index) => index === subject.end,
  [Assertion.Point]: (subject, index) => index === subject.point,
  [Assertion.WordBoundary]: isWordBoundary,
  [Assertion.NotWordBoundary]: (subject, index) => !isWordBoundary(subject, index),
  [Assertion.WordStart]: (subject, index, limit) =>
    index < limit &&
    (index === subject.begin || !isWordAt(subject, subject.previous(index)) || wordsMeet(subject, index)) &&
    isWordAt(subject, index),
  [Assertion.WordEnd]: (subject, index) =>
    index > subject.begin &&
    isWordAt(subject, subject.previous(index)) &&
    (index === subject.end || !isWordAt(subject, index) || wordsMeet(subject, index)),
  [Assertion.SymbolStart]: (subject, index, limit) =>
    index < limit &&
    (index === subject.begin || !isSymbolAt(subject, subject.previous(index))) &&
    isSymbolAt(subject, index),
  [Assertion.SymbolEnd]: (subject, index) =>
    index > subject.begin &&
    isSymbolAt(subject, subject.previous(index)) &&
    (index === subject.end || !isSymbolAt(subject, index)),
};

/** Matches the text between FROM and TO again at INDEX. Returns where that ends, or `NONE`. */
export function matchAgain(
  subject: Subject,
  from: number,
  to: number,
  index: number,
  limit: number,
  folding: CaseFolding | null,
): number {
  if (from === NONE || to === NONE) return NONE;
  let at = index;
  for (let earlier = from; earlier < to; earlier = subject.next(earlier), at = subject.next(at)) {
    if (at >= limit) return NONE;
    const wanted = subject.charAt(earlier);
    const found = subject.charAt(at);
    if (found !== wanted && !folding?.variants(wanted).includes(found)) return NONE;
  }
  return at;
}
