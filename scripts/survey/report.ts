// The survey's figures, and its rankings of what is missing.
import { probe, standardLibraries } from './editors';
import { failuresOf, type Trial, workingModes } from './trial';

const EXAMPLES = 6;

export interface Outcome {
  name: string;
  /** Why the package does not count. */
  exclusion?: string;
  gnu?: Trial;
  ours?: Trial;
}

/** A section that lists the causes which CAUSES_OF finds in OUTCOMES, the most frequent first. */
function ranking(title: string, outcomes: Outcome[], causesOf: (outcome: Outcome) => string[]): string {
  const affected = new Map<string, string[]>();
  for (const outcome of outcomes) {
    for (const cause of new Set(causesOf(outcome))) affected.set(cause, [...(affected.get(cause) ?? []), outcome.name]);
  }
  const rows = [...affected]
    .toSorted(([a, ofA], [b, ofB]) => ofB.length - ofA.length || a.localeCompare(b))
    .map(([cause, names]) => `${String(names.length).padStart(4)}  ${cause}: ${names.slice(0, EXAMPLES).join(' ')}`);
  return [`## ${title}`, ...rows].join('\n');
}

/** Those of the standard names used in OUTCOMES that no library of ours defines. */
function lackingNames(outcomes: Outcome[], workspace: string): Set<string> {
  const names = [...new Set(outcomes.flatMap(({ gnu }) => gnu?.uses.map((use) => use.name) ?? []))];
  const libraries = standardLibraries();
  return new Set(
    probe<{ name: string }>('tsemacs', 'survey-lacking', { names, libraries }, workspace).map(({ name }) => name),
  );
}

function share(part: number, whole: number): string {
  return `${part} of ${whole} (${whole === 0 ? 0 : ((100 * part) / whole).toFixed(1)}%)`;
}

export function summary(outcomes: Outcome[]): string {
  const trials = outcomes.flatMap(({ ours }) => ours ?? []);
  const loaded = trials.filter((trial) => trial.loadFailure === null);
  const modes = trials.flatMap((trial) => Object.keys(trial.modeFailures));
  return [
    `Packages: ${outcomes.length}, of which ${outcomes.filter(({ exclusion }) => exclusion).length} are left out`,
    `Load in tsemacs: ${share(loaded.length, trials.length)}`,
    `Load, and turn on every mode: ${share(trials.filter((trial) => failuresOf(trial).length === 0).length, trials.length)}`,
    `Modes that turn on: ${share(trials.flatMap(workingModes).length, modes.length)}`,
  ].join('\n');
}

export function rankings(outcomes: Outcome[], workspace: string): string {
  const counted = outcomes.filter(({ exclusion }) => !exclusion);
  const lacking = lackingNames(counted, workspace);
  return [
    ranking('Left out', outcomes, ({ exclusion }) => (exclusion ? [exclusion] : [])),
    ranking('What stops loading', counted, ({ ours }) => (ours?.loadFailure ? [ours.loadFailure] : [])),
    ranking('What stops modes', counted, ({ ours }) => (ours?.loadFailure === null ? failuresOf(ours) : [])),
    ranking('Named in sources, and missing', counted, ({ gnu }) =>
      (gnu?.uses ?? []).filter(({ name }) => lacking.has(name)).map(({ name, home }) => `${name} (${home})`),
    ),
  ].join('\n\n');
}
