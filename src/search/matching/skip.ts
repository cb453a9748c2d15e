// Moving over runs of characters, chosen by a set or by syntax.
import { currentBuffer, type LispBuffer, setPoint } from '../../buffer';
import { defun, error, optional, position, text, textToChars } from '../../lisp';
import { type CharSet, readCharClass } from '../regexp/char-set';
import { type CharTest, setTest, syntaxTest, Verdict } from '../regexp/char-test';
import { bufferSubject } from '../sources';
import { classOfDesignator } from '../syntax/codes';
import { pollAt } from '../syntax/cursor';

const [BACKSLASH, DASH] = [0x5c, 0x2d];
const MAX_REMEMBERED = 256;
const SHORT_RUN = 256;

/** Makes BUILD remember its recent results. */
function remembering(build: (spec: string) => CharTest): (spec: string) => CharTest {
  const tests = new Map<string, CharTest>();
  return (spec) => {
    let test = tests.get(spec);
    if (test) return test;
    if (tests.size === MAX_REMEMBERED) tests.clear();
    tests.set(spec, (test = build(spec)));
    return test;
  };
}

const charsTest = remembering((spec) => {
  const chars = textToChars(spec);
  const set: CharSet = { negated: spec.startsWith('^'), ranges: [], classes: [] };
  for (let at = set.negated ? 1 : 0; at < chars.length;) {
    const named = readCharClass(chars, at);
    if (named) {
      set.classes.push(named.charClass ?? error('Invalid ISO C character class'));
      at = named.end;
      continue;
    }
    if (chars[at] === BACKSLASH && ++at === chars.length) break;
    const from = chars[at++];
    const isRange = chars[at] === DASH && at + 1 < chars.length;
    if (isRange) at += chars[at + 1] === BACKSLASH && at + 2 < chars.length ? 2 : 1;
    set.ranges.push([from, isRange ? chars[at++] : from]);
  }
  return setTest(set, null);
});

const classesTest = remembering((spec) => {
  let classes = 0;
  for (const char of textToChars(spec)) {
    const syntaxClass = classOfDesignator(char);
    if (syntaxClass !== undefined) classes |= 1 << syntaxClass;
  }
  return syntaxTest(spec.startsWith('^') ? ~classes & 0xffff : classes);
});

/** Where a run from point toward BOUND ends, if it is a short one of ASCII that TEST's table settles; else null. */
function endOfShortRun({ table }: CharTest, buffer: LispBuffer, step: 1 | -1, bound: number): number | null {
  const { text, point } = buffer;
  const room = step > 0 ? bound - point : point - bound;
  const first = text.offsetOf(point) + Math.min(step, 0);
  let moved = 0;
  for (let count = 0; count < room; count++, moved += step) {
    const byte = text.byteAt(first + moved);
    if (byte >= 0x80 || count === SHORT_RUN || table[byte] === Verdict.Ask) return null;
    if (table[byte] === Verdict.No) break;
  }
  return point + moved;
}

function endOfRun(test: CharTest, isForward: boolean, bound: number): number {
  const subject = bufferSubject();
  const limit = subject.source.indexOf(bound);
  let index = subject.point;
  if (isForward) index = test.skipForward(subject, index, limit);
  else for (let at; index > limit && test.accepts(subject, (at = subject.previous(index))); index = at) pollAt(at);
  return subject.source.positionOf(index);
}

/** Moves point over the characters that pass TEST, and returns the distance. */
function skip(test: CharTest, isForward: boolean, limit: number | null): number {
  const buffer = currentBuffer();
  const start = buffer.point;
  const bound = limit !== null ? buffer.clip(limit) : isForward ? buffer.pointMax : buffer.pointMin;
  // Most runs are over sooner than a subject can be set up.
  const end = endOfShortRun(test, buffer, isForward ? 1 : -1, bound) ?? endOfRun(test, isForward, bound);
  if (end !== start) setPoint(end);
  return buffer.point - start;
}

defun(
  'skip-chars-forward',
  [text, optional(position)],
  `Move forward over the characters in STRING, but not past LIM; return the distance.
STRING is like the inside of [...] in a regexp, with a backslash for quoting.`,
  (string, lim) => skip(charsTest(string), true, lim),
);

defun(
  'skip-chars-backward',
  [text, optional(position)],
  "Like `skip-chars-forward' for STRING and LIM, but backward.\nThe distance is zero or negative.",
  (string, lim) => skip(charsTest(string), false, lim),
);

defun(
  'skip-syntax-forward',
  [text, optional(position)],
  `Move forward over characters whose class is in SYNTAX, but not past LIM.
A leading ^ in SYNTAX means the other classes.  Return the distance.`,
  (syntax, lim) => skip(classesTest(syntax), true, lim),
);

defun(
  'skip-syntax-backward',
  [text, optional(position)],
  "Like `skip-syntax-forward' for SYNTAX and LIM, but backward.\nThe distance is zero or negative.",
  (syntax, lim) => skip(classesTest(syntax), false, lim),
);
