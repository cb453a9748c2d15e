// Making a case smaller while the editors still disagree about it.
import type { Case } from './kind';

/** Yields candidates, is told whether each still shows a difference, and returns the smallest that did. */
type Search<T> = Generator<Case, T, boolean>;

const STRING = /"(?:[^"\\]|\\.)*"/gs;
const CHARACTER = /\\[0-7]{1,3}|\\.|./gsu;
/** Steps whose strings mean something else when cut short. */
const KEY_STEP = /^\((keys|press) /;

/** Drops runs of ITEMS, long ones first. CASE_OF makes the case that has only the given items. */
function* fewer<T>(items: readonly T[], caseOf: (items: readonly T[]) => Case): Search<readonly T[]> {
  for (let size = Math.ceil(items.length / 2); size > 0; size >>= 1) {
    for (let at = 0; at < items.length;) {
      const rest = items.toSpliced(at, size);
      if (yield caseOf(rest)) items = rest;
      else at += size;
    }
  }
  return items;
}

function* shorterStrings(steps: Case, index: number): Search<Case> {
  let step = steps[index];
  if (KEY_STEP.test(step)) return steps;
  for (const { 0: literal, index: start } of [...step.matchAll(STRING)].reverse()) {
    const [before, after] = [step.slice(0, start + 1), step.slice(start + literal.length - 1)];
    const stepOf = (characters: readonly string[]): string => before + characters.join('') + after;
    const characters = literal.slice(1, -1).match(CHARACTER) ?? [];
    step = stepOf(yield* fewer(characters, (rest) => steps.with(index, stepOf(rest))));
  }
  return steps.with(index, step);
}

function* smallest(steps: Case): Search<Case> {
  steps = yield* fewer(steps, (rest) => rest);
  for (let index = 0; index < steps.length; index++) steps = yield* shorterStrings(steps, index);
  return yield* fewer(steps, (rest) => rest);
}

/** Shrinks all of CASES side by side, so that each call of DIFFER tries one candidate for each, by its index. */
export async function shrink(
  cases: readonly Case[],
  differ: (cases: Case[], origins: number[]) => Promise<boolean[]>,
): Promise<Case[]> {
  const searches = cases.map(smallest);
  const states = searches.map((search) => search.next());
  for (;;) {
    const open = [...states.keys()].filter((index) => !states[index].done);
    if (open.length === 0) return states.map(({ value }) => value);
    const answers = await differ(
      open.map((index) => states[index].value),
      open,
    );
    open.forEach((index, at) => (states[index] = searches[index].next(answers[at])));
  }
}
