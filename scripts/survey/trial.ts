// One package tried in one editor, and the results kept between runs.
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { lispFolders } from './debian';
import { type Editor, probe } from './editors';

const UNFINISHED = 'hung or exited';

/** A standard function, variable or feature ("function car"), and the GNU library that has it. */
export interface Use {
  name: string;
  home: string;
}

export interface Trial {
  /** Why the main library did not load, or null if it did. */
  loadFailure: string | null;
  /** The same for turning on each mode. */
  modeFailures: Record<string, string | null>;
  required: string[];
  uses: Use[];
}

type Answer =
  | { kind: 'step'; name: string; failure: string | null }
  | { kind: 'required'; features: string[] }
  | { kind: 'uses'; uses: Use[] };

export function packagesFolder(workspace: string): string {
  return join(workspace, 'packages');
}

/** The library named after the package in FOLDER, or failing that the one with the shortest name. */
function mainLibrary(folder: string): string | undefined {
  const name = basename(folder).replace(/-[0-9][^-]*$/, '');
  const libraries = readdirSync(folder)
    .filter((file) => file.endsWith('.el') && !/^\.|-(pkg|autoloads)\.el$/.test(file))
    .map((file) => basename(file, '.el'));
  return libraries.includes(name) ? name : libraries.toSorted((a, b) => a.length - b.length)[0];
}

export function workingModes(trial: Trial): string[] {
  return Object.keys(trial.modeFailures).filter((mode) => trial.modeFailures[mode] === null);
}

/** Tries the first of PACKAGES with the others on the load path: in GNU, or in tsemacs given GNU's REFERENCE. */
export function tryPackage(packages: string[], workspace: string, reference?: Trial): Trial {
  const root = packagesFolder(workspace);
  const own = lispFolders(packages[0], root);
  const library = own.map(mainLibrary).find(Boolean);
  const modes = reference ? workingModes(reference) : [];
  const modeFailures = Object.fromEntries(modes.map((mode) => [mode, UNFINISHED]));
  const trial: Trial = { loadFailure: UNFINISHED, modeFailures, required: [], uses: [] };
  if (library === undefined) return { ...trial, loadFailure: 'has no Lisp' };
  const folders = packages.flatMap((name) => lispFolders(name, root));
  const request = { root, own, folders, library, modes, isReference: !reference };
  for (const answer of probe<Answer>(reference ? 'tsemacs' : 'gnu', 'survey-package', request, workspace)) {
    if (answer.kind === 'required') trial.required = answer.features;
    else if (answer.kind === 'uses') trial.uses = answer.uses;
    else if (answer.name === 'load') trial.loadFailure = answer.failure;
    else trial.modeFailures[answer.name] = answer.failure;
  }
  return trial;
}

function trialFile(editor: Editor, name: string, workspace: string): string {
  return join(workspace, 'results', editor, `${name}.json`);
}

export function savedTrial(editor: Editor, name: string, workspace: string): Trial | undefined {
  const file = trialFile(editor, name, workspace);
  return existsSync(file) ? (JSON.parse(readFileSync(file, 'utf8')) as Trial) : undefined;
}

export function saveTrial(editor: Editor, name: string, workspace: string, trial: Trial): Trial {
  const file = trialFile(editor, name, workspace);
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, JSON.stringify(trial));
  return trial;
}

/** What stopped the package in TRIAL: its loading, or else its modes. */
export function failuresOf(trial: Trial): string[] {
  if (trial.loadFailure !== null) return [trial.loadFailure];
  return Object.values(trial.modeFailures).filter((failure) => failure !== null);
}
