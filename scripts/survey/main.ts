// Tries Debian's Emacs packages in GNU Emacs and in the built editor, and ranks what we lack.
//   survey              try every package
//   survey NAME…        try these
//   survey --failed     try those that failed last time, or were never tried
//   survey --gnu        try them in GNU Emacs only
//   survey --report     try none
// The figures always cover the latest result of every package. Downloads and GNU's results are kept in the workspace.
import { mkdirSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { readCatalogue, unpack, withDependencies } from './debian';
import { standardLibraries } from './editors';
import { type Outcome, rankings, summary } from './report';
import { excludedSubject } from './scope';
import { failuresOf, packagesFolder, savedTrial, saveTrial, type Trial, tryPackage } from './trial';

const { values: options, positionals: named } = parseArgs({
  allowPositionals: true,
  options: {
    failed: { type: 'boolean' },
    gnu: { type: 'boolean' },
    report: { type: 'boolean' },
    workspace: { type: 'string', default: join(tmpdir(), 'tsemacs-survey') },
  },
});
const workspace = resolve(options.workspace);
const catalogue = readCatalogue();
const ourLibraries = new Set(standardLibraries());

function isSelected(name: string): boolean {
  return !options.report && (named.length === 0 || named.includes(name));
}

function exclusionOf(packages: string[], gnu?: Trial): string | undefined {
  const subject = excludedSubject([...packages, ...(gnu?.required ?? [])]);
  if (subject !== undefined) return `needs ${subject}`;
  return gnu?.loadFailure ? 'does not load in GNU Emacs' : undefined;
}

/** The packages to install for us in place of what GNU, in its trial, took from its own libraries. */
function bundledPackages(gnu: Trial): string[] {
  const packages = gnu.required
    .filter((feature) => catalogue.has(feature) && !ourLibraries.has(feature))
    .flatMap((feature) => withDependencies(catalogue, feature));
  unpack(packages, packagesFolder(workspace));
  return packages;
}

function survey(name: string): Outcome {
  const packages = withDependencies(catalogue, name);
  let gnu = savedTrial('gnu', name, workspace);
  if (!gnu && isSelected(name) && !exclusionOf(packages))
    gnu = saveTrial('gnu', name, workspace, tryPackage(packages, workspace));
  const exclusion = exclusionOf(packages, gnu);
  if (exclusion !== undefined || !gnu) return { name, exclusion };
  let ours = savedTrial('tsemacs', name, workspace);
  if (isSelected(name) && !options.gnu && !(options.failed && ours && failuresOf(ours).length === 0)) {
    ours = saveTrial(
      'tsemacs',
      name,
      workspace,
      tryPackage([...new Set([...packages, ...bundledPackages(gnu)])], workspace, gnu),
    );
    console.log(`${name}: ${[...new Set(failuresOf(ours))].join('; ') || 'ok'}`);
  }
  return { name, gnu, ours };
}

const unknown = named.filter((name) => !catalogue.has(name));
if (unknown.length > 0) {
  console.error(`survey: Debian has no package ${unknown.map((name) => `elpa-${name}`).join(', ')}`);
  process.exit(2);
}
mkdirSync(workspace, { recursive: true });
const names = [...catalogue.keys()].toSorted();
const needed = names.filter(isSelected).map((name) => withDependencies(catalogue, name));
unpack([...new Set(needed.filter((packages) => !exclusionOf(packages)).flat())], packagesFolder(workspace));
const outcomes = names.map(survey);
const reportFile = join(workspace, 'report.txt');
writeFileSync(reportFile, `${summary(outcomes)}\n\n${rankings(outcomes, workspace)}\n`);
console.log(`\n${summary(outcomes)}\nRankings: ${reportFile}`);
