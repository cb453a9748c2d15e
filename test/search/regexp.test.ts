// The regexp engine, interpreted and generated, against a matcher that simply follows the definitions.
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { conditionCase, type Cons, onPoll, quitFlag, setValue, sym, t, textToChars } from '../../src/lisp';
import type { CaseFolding } from '../../src/search/case-folding';
import { parseRegexp } from '../../src/search/regexp/parser';
import { Pattern } from '../../src/search/regexp/pattern';
import { Subject } from '../../src/search/subject';
import { currentCodes } from '../../src/search/syntax/table';

type Groups = Record<number, [number, number]>;
type Result = { end: number; groups: Groups } | null;
type Continuation = (at: number, groups: Groups) => Result;
interface Context {
  chars: string[];
  limit: number;
  folds: boolean;
}
interface Regexp {
  source: string;
  match(context: Context, at: number, groups: Groups, next: Continuation): Result;
}

const ALPHABET = ['a', 'a', 'b', 'b', 'A', ' ', '\n', 'é', 'É', '€'];
const isWord = (char: string | undefined): boolean => char !== undefined && /\p{L}/u.test(char);
const same = (a: string, b: string, { folds }: Context): boolean =>
  folds ? a.toLowerCase() === b.toLowerCase() : a === b;
const oneOf = (members: string) => (char: string, context: Context) => [...members].some((m) => same(m, char, context));

const single = (source: string, test: (char: string, context: Context) => boolean): Regexp => ({
  source,
  match: (context, at, groups, next) =>
    at < context.limit && test(context.chars[at], context) ? next(at + 1, groups) : null,
});
const assertion = (source: string, holds: (context: Context, at: number) => boolean): Regexp => ({
  source: `\\(?:${source}\\)`,
  match: (context, at, groups, next) => (holds(context, at) ? next(at, groups) : null),
});
const sequence = (a: Regexp, b: Regexp): Regexp => ({
  source: a.source + b.source,
  match: (context, at, groups, next) => a.match(context, at, groups, (mid, g) => b.match(context, mid, g, next)),
});
const choice = (a: Regexp, b: Regexp): Regexp => ({
  source: `\\(?:${a.source}\\|${b.source}\\)`,
  match: (...args) => a.match(...args) ?? b.match(...args),
});
const group = (number: number, body: Regexp): Regexp =>
  body.source.includes(`?${number}:`)
    ? body
    : {
        source: `\\(?${number}:${body.source}\\)`,
        match: (context, at, groups, next) =>
          body.match(context, at, groups, (end, g) => next(end, { ...g, [number]: [at, end] })),
      };
const repeat = (body: Regexp, [suffix, min, max]: readonly [string, number, number]): Regexp => ({
  source: `\\(?:${body.source}\\)${suffix}`,
  match(context, start, startGroups, next) {
    const from = (count: number, at: number, groups: Groups): Result => {
      const again = (): Result =>
        body.match(context, at, groups, (end, g) =>
          end === at && count + 1 >= min ? next(end, g) : from(count + 1, end, g),
        );
      if (count < min) return again();
      if (count === max) return next(at, groups);
      return /^.\?$/.test(suffix) ? (next(at, groups) ?? again()) : (again() ?? next(at, groups));
    };
    return from(0, start, startGroups);
  },
});
const backreference: Regexp = {
  source: '\\1',
  match(context, at, groups, next) {
    const wanted = groups[1] && context.chars.slice(...groups[1]);
    const fits = wanted?.every(
      (char, offset) => at + offset < context.limit && same(char, context.chars[at + offset], context),
    );
    return fits ? next(at + wanted.length, groups) : null;
  },
};

const LEAVES = [
  ...[...ALPHABET, ...'abab'].map((char) => single(char, oneOf(char))),
  single('.', (char) => char !== '\n'),
  single('[a-bé]', oneOf('abé')),
  single('[^a€]', (char, context) => !oneOf('a€')(char, context)),
  single('\\w', isWord),
  single('[[:space:]]', oneOf(' \n')),
  assertion('^', ({ chars }, at) => at === 0 || chars[at - 1] === '\n'),
  assertion('$', ({ chars }, at) => at === chars.length || chars[at] === '\n'),
  assertion('\\`', (_, at) => at === 0),
  assertion('\\>', ({ chars }, at) => isWord(chars[at - 1]) && !isWord(chars[at])),
  assertion('', () => true),
];
const REPEATS = [
  ['*', 0, Infinity],
  ['+', 1, Infinity],
  ['?', 0, 1],
  ['*?', 0, Infinity],
  ['+?', 1, Infinity],
  ['??', 0, 1],
  ['\\{2\\}', 2, 2],
  ['\\{0\\}', 0, 0],
  ['\\{1,3\\}', 1, 3],
  ['\\{2,\\}', 2, Infinity],
] as const;

function regexps(depth: number): fc.Arbitrary<Regexp> {
  if (depth === 0) return fc.constantFrom(...LEAVES);
  const part = regexps(depth - 1);
  const pair = fc.tuple(part, part);
  return fc.oneof(
    part,
    { weight: 3, arbitrary: pair.map(([a, b]) => sequence(a, b)) },
    pair.map(([a, b]) => choice(a, b)),
    fc.tuple(fc.constantFrom(2, 3), part).map(([number, body]) => group(number, body)),
    fc.tuple(part, fc.constantFrom(...REPEATS)).map(([body, how]) => repeat(body, how)),
  );
}

const withBackreference = fc
  .tuple(regexps(1), regexps(2))
  .map(([a, b]) => sequence(sequence(group(1, a), b), backreference));

const folding: CaseFolding = {
  variants: (char) => [
    ...new Set(
      ['toLowerCase', 'toUpperCase'].map((how) => String.fromCodePoint(char)[how as 'trim']().codePointAt(0)!),
    ),
  ],
};

/** CHARS as a subject with a gap, full of misleading bytes, before the character numbered GAP. */
function subjectOf(chars: string[], gap: number): Subject {
  const [before, filler] = [Buffer.from(chars.slice(0, gap).join('')), Buffer.from('ab\nab')];
  const bytes = Buffer.concat([before, filler, Buffer.from(chars.slice(gap).join(''))]);
  const indexes = [0];
  for (const char of chars) indexes.push(indexes.at(-1)! + Buffer.byteLength(char));
  for (let at = gap; at < indexes.length; at++) indexes[at] += filler.length;
  const source = {
    positionOf: (index: number) => indexes.indexOf(index),
    indexOf: (position: number) => indexes[position],
    syntaxRunAt: () => ({ codes: currentCodes(), start: 0, end: bytes.length }),
  };
  return new Subject(source, bytes, indexes[0], bytes.length, before.length, before.length + filler.length, true);
}

const compile = (source: string, folds = false): Pattern =>
  new Pattern(parseRegexp(textToChars(source)), folds ? folding : null);

function search(pattern: Pattern, subject: Subject, from: number, to: number): Groups | null {
  const { source } = subject;
  const registers = pattern.search(subject, source.indexOf(from), source.indexOf(to));
  if (registers === null) return null;
  const groups: Groups = {};
  for (let number = 0; number <= pattern.groupCount; number++) {
    const [start, end] = registers.slice(2 * number);
    if (end >= 0) groups[number] = [source.positionOf(start), source.positionOf(end)];
  }
  return groups;
}

function naiveSearch(regexp: Regexp, chars: string[], from: number, to: number, folds: boolean): Groups | null {
  const context = { chars, limit: Math.max(from, to), folds };
  for (let at = from; ; at += Math.sign(to - from)) {
    const result = regexp.match(context, at, {}, (end, groups) => ({ end, groups }));
    if (result) return { ...result.groups, 0: [at, result.end] };
    if (at === to) return null;
  }
}

const failureOf = (body: () => unknown): unknown =>
  conditionCase(
    t,
    () => void body(),
    (error: Cons) => error.car as unknown,
  );

describe('the regexp engine', { timeout: 60_000 }, () => {
  it('finds what the definitions say, in both tiers and both directions', () => {
    const texts = fc.array(fc.constantFrom(...ALPHABET), { maxLength: 14, size: 'max' });
    const places = fc.tuple(fc.nat(), fc.nat(), fc.nat());
    const agrees = (regexp: Regexp, chars: string[], numbers: number[], folds: boolean): void => {
      const [gap, from, to] = numbers.map((number) => number % (chars.length + 1));
      const subject = subjectOf(chars, gap);
      const [cold, hot] = [compile(regexp.source, folds), compile(regexp.source, folds)];
      hot.optimize();
      for (const [start, end] of [
        [from, to],
        [0, chars.length],
        [chars.length, 0],
      ]) {
        const expected = naiveSearch(regexp, chars, start, end, folds);
        expect(search(cold, subject, start, end)).toEqual(expected);
        expect(search(hot, subject, start, end)).toEqual(expected);
      }
    };
    const anyRegexp = fc.oneof(regexps(2), regexps(4), withBackreference);
    fc.assert(fc.property(anyRegexp, texts, places, fc.boolean(), agrees), { seed: 1, numRuns: 2000 });
  });

  it('skips no occurrence of a string in a long text', () => {
    const needles = fc.array(fc.constantFrom(...'abéZ'), { minLength: 1, maxLength: 30, size: 'max' });
    const finds = (needle: string[], place: number, gap: number, folds: boolean): void => {
      const chars = [...' xé€ yxZ'.repeat(700)].toSpliced(place, 0, '!', ...needle);
      const expected = { 0: [place, place + needle.length + 1] };
      const subject = subjectOf(chars, gap % 2 ? gap : place + (gap % needle.length));
      const pattern = compile(`!${needle.join('')}`, folds);
      expect(search(pattern, subject, 0, chars.length)).toEqual(expected);
      expect(search(pattern, subject, chars.length, 0)).toEqual(expected);
    };
    fc.assert(fc.property(needles, fc.nat(5600), fc.nat(5600), fc.boolean(), finds), { seed: 2, numRuns: 150 });
  });

  it('finds a string far away, at every alignment', () => {
    for (let shift = 0; shift < 24; shift++) {
      const filler = [...'lend need '.repeat(9000), ...' '.repeat(shift)];
      const chars = [...filler, ...'Needle', ...filler];
      const [subject, pattern] = [subjectOf(chars, 0), compile('needle', true)];
      const expected = { 0: [filler.length, filler.length + 6] };
      expect(search(pattern, subject, 0, chars.length)).toEqual(expected);
      expect(search(pattern, subject, chars.length, 0)).toEqual(expected);
    }
  });

  it('finds a far string that overlaps itself among near misses', () => {
    const words = fc.array(fc.constantFrom(...'ab'), { minLength: 2, maxLength: 26, size: 'max' });
    const finds = (word: string[], shift: number): void => {
      const nearMiss = `${word.slice(1).join('')} ${word.slice(0, -1).join('')} `;
      const text = `${nearMiss.repeat(Math.ceil(70_000 / nearMiss.length))}${'a'.repeat(shift)}${word.join('')}`;
      const start = text.indexOf(word.join(''));
      const found = search(compile(word.join(''), false), subjectOf([...text], 0), 0, text.length);
      expect(found).toEqual({ 0: [start, start + word.length] });
    };
    fc.assert(fc.property(words, fc.nat(30), finds), { seed: 3, numRuns: 20 });
  });

  it('either compiles any text or calls it an invalid regexp', () => {
    const pieces = fc.constantFrom(...'\\\\\\()[]{}|*+?^$:,-_<sc12a', '[:alpha:]', '\\(', '\\)', '\\{');
    const isHandled = (source: string[]): void => {
      expect([undefined, sym('invalid-regexp')]).toContain(
        failureOf(() => search(compile(source.join('')), subjectOf([...'a1(*'], 2), 0, 4)),
      );
    };
    fc.assert(fc.property(fc.array(pieces, { maxLength: 10 }), isHandled), { seed: 3, numRuns: 3000 });
    expect(failureOf(() => compile('\\('.repeat(100_000)))).toBe(sym('invalid-regexp'));
  });

  it('repeats a group over a long text without overflowing', () => {
    const chars = [...'ab\n'.repeat(100_000)];
    for (const source of ['\\(.\\|\n\\)*', '\\(ab\\|\n\\)*']) {
      expect(search(compile(source), subjectOf(chars, 7), 0, chars.length)?.[0]).toEqual([0, chars.length]);
    }
  });

  it.each([false, true])('stops an exponential match at a quit (generated: %s)', (isHot) => {
    const pattern = compile('\\(a*\\)*[bc]');
    if (isHot) pattern.optimize();
    let polls = 0;
    const stopListening = onPoll(() => ++polls === 50 && setValue(quitFlag, t));
    expect(failureOf(() => search(pattern, subjectOf([...'a'.repeat(60)], 0), 0, 60))).toBe(sym('quit'));
    stopListening();
  });
});
