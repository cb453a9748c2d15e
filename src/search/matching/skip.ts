// Moving over runs of characters, chosen by a set or by syntax.
import { currentBuffer, setPoint } from '../../buffer';
import { defun, error, optional, position, text, textToChars } from '../../lisp';
import { type CharSet, readCharClass } from '../regexp/char-set';
import { type CharTest, setTest, syntaxTest } from '../regexp/char-test';
import { bufferSubject } from '../sources';
import { classOfDesignator } from '../syntax/codes';
import { pollAt } from '../syntax/cursor';

const [BACKSLASH, DASH] = [0x5c, 0x2d];
const MAX_REMEMBERED = 256;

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

/** Moves point over the characters that pass TEST, and returns the distance. */
function skip(test: CharTest, isForward: boolean, limit: number | null): number {
  const buffer = currentBuffer();
  const subject = bufferSubject();
  const bound = limit !== null ? subject.source.indexOf(buffer.clip(limit)) : isForward ? subject.end : subject.begin;
  let index = subject.point;
  if (isForward) index = test.skipForward(subject, index, bound);
  else for (let at; index > bound && test.accepts(subject, (at = subject.previous(index))); index = at) pollAt(at);
  const start = buffer.point;
  if (index !== subject.point) setPoint(subject.source.positionOf(index));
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
