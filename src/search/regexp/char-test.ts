// Tests of one character. Most are decided by a table look-up on the character's first byte.
import { pollQuit } from '../../lisp';
import type { CaseFolding } from '../case-folding';
import type { Subject } from '../subject';
import { hasCategory } from '../syntax/categories';
import { CLASS_MASK } from '../syntax/codes';
import { type CharSet, inRanges } from './char-set';
import type { Atom } from './parser';

export const enum Verdict {
  No,
  /** Given only to ASCII. */
  Yes,
  /** `check` decides. */
  Ask,
}

const ASCII_END = 0x80;
const NEWLINE = 10;

export class CharTest {
  constructor(
    /** A `Verdict` for each first byte. */
    readonly table: Uint8Array,
    readonly check: (subject: Subject, index: number) => boolean,
    /** Every character that passes, when they are few and known. */
    readonly members: readonly number[] | null = null,
    /** The syntax classes that pass, as bits, when nothing else matters; else -1. */
    readonly syntaxClasses = -1,
  ) {}

  /** Whether the character at INDEX passes. */
  accepts(subject: Subject, index: number): boolean {
    const verdict = this.table[subject.bytes[index]];
    return verdict === Verdict.Yes || (verdict === Verdict.Ask && this.check(subject, index));
  }

  /** The first index from FROM on whose character does not pass, or LIMIT if there is none before it. */
  skipForward(subject: Subject, from: number, limit: number): number {
    const { bytes, gapStart } = subject;
    const { table } = this;
    let index = from;
    while (index < limit && this.accepts(subject, index)) {
      index = subject.next(index);
      const stop = index < gapStart ? Math.min(limit, gapStart) : limit;
      while (index < stop && table[bytes[index]] === Verdict.Yes) index++;
      if (index === gapStart) index = subject.gapEnd;
      pollQuit();
    }
    return index;
  }
}

const askAlways = (): Uint8Array => new Uint8Array(256).fill(Verdict.Ask);

// Tests of literal characters are shared, since patterns are mostly made of them.
const literalTests = new Map<string, CharTest>();
const MAX_SHARED_LITERALS = 2000;

function literalTest(members: readonly number[]): CharTest {
  const key = members.join();
  let test = literalTests.get(key);
  if (test) return test;
  const table = new Uint8Array(256);
  for (const char of members) {
    if (char < ASCII_END) table[char] = Verdict.Yes;
    else table.fill(Verdict.Ask, ASCII_END);
  }
  test = new CharTest(table, (subject, index) => members.includes(subject.charAt(index)), members);
  if (literalTests.size >= MAX_SHARED_LITERALS) literalTests.clear();
  literalTests.set(key, test);
  return test;
}

let anyButNewline: CharTest | undefined;

function anyTest(): CharTest {
  if (anyButNewline) return anyButNewline;
  const table = askAlways().fill(Verdict.Yes, 0, ASCII_END);
  table[NEWLINE] = Verdict.No;
  return (anyButNewline = new CharTest(table, () => true));
}

export function syntaxTest(classes: number): CharTest {
  const check = (subject: Subject, index: number): boolean =>
    ((classes >> (subject.syntaxAt(index) & CLASS_MASK)) & 1) !== 0;
  return new CharTest(askAlways(), check, null, classes);
}

export function setTest(set: CharSet, folding: CaseFolding | null): CharTest {
  const { ranges, negated } = set;
  const classes = set.classes.map((charClass) => (folding && charClass.folded) || charClass);
  const members = new Uint8Array(ASCII_END);
  let reachesBeyond = classes.some((charClass) => charClass.beyond !== null);
  for (const [from, to] of ranges) {
    if (to >= ASCII_END) reachesBeyond = true;
    for (let char = from; char <= to && char < ASCII_END; char++) {
      for (const variant of folding ? folding.variants(char) : [char]) {
        if (variant < ASCII_END) members[variant] = 1;
        else reachesBeyond = true;
      }
    }
  }
  for (const { ascii } of classes) {
    if (ascii)
      for (let char = 0; char < ASCII_END; char++) if (ascii.test(String.fromCharCode(char))) members[char] = 1;
  }
  const [inside, outside] = negated ? [Verdict.No, Verdict.Yes] : [Verdict.Yes, Verdict.No];
  const others = classes.some((charClass) => charClass.ascii === null) ? Verdict.Ask : outside;
  const table = new Uint8Array(256).fill(reachesBeyond || negated ? Verdict.Ask : Verdict.No);
  for (let char = 0; char < ASCII_END; char++) table[char] = members[char] ? inside : others;

  const contains = (char: number): boolean => {
    for (const { ascii, beyond } of classes) if ((char >= ASCII_END || ascii === null) && beyond?.(char)) return true;
    if (char < ASCII_END || !reachesBeyond) return false;
    return inRanges(ranges, char) || (folding !== null && folding.variants(char).some((v) => inRanges(ranges, v)));
  };
  return new CharTest(table, (subject, index) => contains(subject.charAt(index)) !== negated);
}

export function atomTest(atom: Atom, folding: CaseFolding | null): CharTest {
  switch (atom.kind) {
    case 'char':
      return literalTest(folding ? folding.variants(atom.char) : [atom.char]);
    case 'any':
      return anyTest();
    case 'set':
      return setTest(atom.set, folding);
    case 'syntax':
      return syntaxTest(atom.classes);
    case 'category':
      return new CharTest(
        askAlways(),
        (subject, index) => hasCategory(subject.charAt(index), atom.category) !== atom.negated,
      );
  }
}

/** The test that passes what any of TESTS does. */
export function unionTest(tests: readonly CharTest[]): CharTest {
  if (tests.every((test) => test.syntaxClasses >= 0)) {
    return syntaxTest(tests.reduce((classes, test) => classes | test.syntaxClasses, 0));
  }
  const table = new Uint8Array(256);
  for (const test of tests) {
    for (let byte = 0; byte < 256; byte++) {
      if (table[byte] !== Verdict.Yes && test.table[byte] !== Verdict.No) table[byte] = test.table[byte];
    }
  }
  return new CharTest(table, (subject, index) => tests.some((test) => test.accepts(subject, index)));
}
