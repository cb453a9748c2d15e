// Runs random cases in GNU Emacs and tsemacs, and shrinks those that differ. See docs/comparing.md.
import { parseArgs } from 'node:util';
import { eastAsianWidth } from 'get-east-asian-width';
import { type Case, type Kind, type Outcome, Random } from './kind';
import { KINDS } from './kinds';
import { keptFile, openFile, readRecords, type Recorded, writeRecords } from './records';
import { GNU, NO_ANSWER, SCREEN, Session, TSEMACS } from './session';
import { shrink } from './shrink';

const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    seed: { type: 'string', default: String(Date.now() % 1_000_000) },
    count: { type: 'string' },
    shrink: { type: 'string', default: '10' },
    matching: { type: 'string', default: '' },
    recheck: { type: 'boolean' },
    keep: { type: 'boolean' },
    try: { type: 'string', multiple: true },
  },
});
const [gnu, ours] = [new Session(GNU), new Session(TSEMACS)];

interface Trial extends Recorded {
  readonly actual: Outcome;
}

const firstDifference = ({ expected, actual }: Trial): number =>
  expected.findIndex((report, at) => report !== actual[at]);
const isAnswered = ({ expected }: Trial): boolean => !expected.includes(NO_ANSWER);
const differs = (trial: Trial): boolean => isAnswered(trial) && firstDifference(trial) >= 0;
const exclusionOf = ({ exclusions = {} }: Kind, steps: Case): string | undefined =>
  Object.keys(exclusions).find((name) => exclusions[name](steps.join(' ')));

async function tryCases({ observer }: Kind, cases: readonly Case[]): Promise<Trial[]> {
  const [expected, actual] = await Promise.all([gnu.run(observer, cases), ours.run(observer, cases)]);
  return cases.map((steps, at) => ({ steps, expected: expected[at], actual: actual[at] }));
}

/** Two reports, one above the other; or if they have screens, those side by side, with `!` at rows that differ. */
function contrast(expected: string, actual: string): string {
  const [[gnuHead, ...left], [ourHead, ...right]] = [expected.split('\n'), actual.split('\n')];
  const widthOf = (text: string): number =>
    [...text].reduce((sum, char) => sum + eastAsianWidth(char.codePointAt(0)!), 0);
  const rows = Array.from({ length: Math.max(left.length, right.length) }, (_, y) => [left[y] ?? '', right[y] ?? '']);
  const lines = rows
    .filter(([a, b]) => a !== b || !/^[ |$]*(«.*)?$/.test(a))
    .map(([a, b]) => (a === b ? `    ${a}` : `  ! ${a}${' '.repeat(Math.max(SCREEN.width - widthOf(a), 0))} ┃ ${b}`));
  return [`  GNU     ${gnuHead}`, `  tsemacs ${ourHead}`, ...lines].join('\n');
}

function print(trial: Trial): void {
  const at = differs(trial) ? firstDifference(trial) : trial.expected.length - 1;
  console.log(
    `${trial.steps.slice(0, at + 1).join(' ')}\n${contrast(trial.expected[at], trial.actual[at] ?? NO_ANSWER)}`,
  );
}

/** The function or key at which TRIAL differs, and the errors there. Shrinking keeps it, so as not to find another fault. */
function symptomOf(trial: Trial): string {
  const at = firstDifference(trial);
  const errors = [trial.expected[at], trial.actual[at]].map((report) => /^(\(signals )?[a-z-]+/.exec(report)?.[0]);
  return [/^\((?:keys|press) .*|^\S+/.exec(trial.steps[at]), ...errors].join();
}

/** TRIALS, with first one of each symptom, then a second, and so on. */
function varied(trials: readonly Trial[]): Trial[] {
  const seen = new Map<string, number>();
  const ranked = trials.map((trial) => {
    const symptom = symptomOf(trial);
    seen.set(symptom, (seen.get(symptom) ?? 0) + 1);
    return { trial, rank: seen.get(symptom)! };
  });
  return ranked.sort((a, b) => a.rank - b.rank).map(({ trial }) => trial);
}

async function compare(name: string, kind: Kind): Promise<boolean> {
  const random = new Random(Number(options.seed));
  const cases: Case[] = [];
  let excluded = 0;
  while (cases.length < Number(options.count ?? kind.count)) {
    const steps = kind.generate(random);
    if (exclusionOf(kind, steps)) excluded++;
    else if (new RegExp(options.matching).test(steps.join(' '))) cases.push(steps);
  }
  const trials = (await tryCases(kind, cases)).filter(isAnswered);
  const failures = trials.filter(differs);
  const chosen = varied(failures).slice(0, Number(options.shrink));
  const stillDiffer = async (candidates: Case[], origins: number[]): Promise<boolean[]> =>
    (await tryCases(kind, candidates)).map(
      (trial, at) =>
        differs(trial) && symptomOf(trial) === symptomOf(chosen[origins[at]]) && !exclusionOf(kind, trial.steps),
    );
  const cut = chosen.map((trial) => trial.steps.slice(0, firstDifference(trial) + 1));
  const smallest = kind.isMinimal ? cut : await shrink(cut, stillDiffer);
  const distinct = new Map(smallest.map((steps) => [steps.join(), steps]));
  const shrunk = (await tryCases(kind, [...distinct.values()])).filter(differs);
  shrunk.forEach(print);
  writeRecords(openFile(name), [...readRecords(openFile(name)), ...shrunk]);
  console.log(
    `${name}: ${failures.length} of ${trials.length} differ (seed ${options.seed}; ` +
      `${excluded} left out by rule, ${cases.length - trials.length} unanswered by GNU)`,
  );
  return failures.length === 0;
}

function keep(name: string, records: readonly Recorded[]): void {
  if (records.length > 0) writeRecords(keptFile(name), [...readRecords(keptFile(name)), ...records]);
}

/** Runs the open differences again, and keeps those that are gone as tests. */
async function recheck(name: string, kind: Kind): Promise<boolean> {
  const records = readRecords(openFile(name)).filter(({ steps }) => !exclusionOf(kind, steps));
  const outcomes = await ours.run(
    kind.observer,
    records.map(({ steps }) => steps),
  );
  const trials = records.map((record, at) => ({ ...record, actual: outcomes[at] }));
  const [open, fixed] = [true, false].map((wanted) => records.filter((_, at) => differs(trials[at]) === wanted));
  trials.filter(differs).slice(0, Number(options.shrink)).forEach(print);
  writeRecords(openFile(name), open);
  keep(name, fixed);
  console.log(`${name}: ${fixed.length} fixed and kept, ${open.length} still differ`);
  return open.length === 0;
}

/** Shows what both editors make of each of SOURCES: steps, with ` | ` between them. */
async function tryByHand(name: string, kind: Kind, sources: readonly string[]): Promise<boolean> {
  const trials = await tryCases(
    kind,
    sources.map((source) => source.split(' | ')),
  );
  trials.forEach(print);
  if (options.keep)
    keep(
      name,
      trials.filter((trial) => !differs(trial)),
    );
  return !trials.some(differs);
}

try {
  for (const name of positionals.length > 0 ? positionals : Object.keys(KINDS)) {
    const kind = KINDS[name];
    if (!kind) throw new Error(`No kind of comparison is named ${name}; there are ${Object.keys(KINDS).join(', ')}`);
    const agrees = await (options.try
      ? tryByHand(name, kind, options.try)
      : (options.recheck ? recheck : compare)(name, kind));
    if (!agrees) process.exitCode = 1;
  }
} finally {
  gnu.close();
  ours.close();
}
