// Running the Lisp half of the survey in either editor, away from the user's files and from the network.
import { spawnSync } from 'node:child_process';
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { basename, delimiter, join, resolve } from 'node:path';

const TIME_LIMIT_MS = 120_000;

/** All that packages find on PATH: no program whose job is to fetch. */
const PROGRAMS = 'sh bash cat ls echo env uname sed grep find diff gzip git'.split(' ');

export type Editor = 'gnu' | 'tsemacs';

/** The names of tsemacs' own libraries. */
export function standardLibraries(): string[] {
  const files = readdirSync('lisp', { recursive: true, encoding: 'utf8' });
  return files.filter((file) => file.endsWith('.el')).map((file) => basename(file, '.el'));
}

function findProgram(name: string): string | undefined {
  return (process.env.PATH ?? '')
    .split(delimiter)
    .map((folder) => join(folder, name))
    .find((file) => existsSync(file));
}

function programFolder(workspace: string): string {
  const folder = join(workspace, 'bin');
  if (existsSync(folder)) return folder;
  mkdirSync(folder, { recursive: true });
  for (const name of PROGRAMS) {
    const file = findProgram(name);
    if (file !== undefined) symlinkSync(file, join(folder, name));
  }
  return folder;
}

function commandOf(editor: Editor): string[] {
  if (editor === 'tsemacs') return [process.execPath, resolve('bin/tsemacs.cjs')];
  const emacs = findProgram('emacs');
  if (emacs === undefined) throw new Error('The survey needs GNU Emacs on PATH to compare with');
  return [emacs];
}

/**
 * Calls the function ENTRY of probe.el on REQUEST in a fresh EDITOR, and returns the records it wrote.
 * They are written one by one, so those before a hang or a crash survive it.
 */
export function probe<Entry>(editor: Editor, entry: string, request: object, workspace: string): Entry[] {
  const home = mkdtempSync(join(workspace, 'home-'));
  const [requestFile, answerFile] = [join(home, '.request'), join(home, '.answer')];
  writeFileSync(requestFile, JSON.stringify(request));
  writeFileSync(answerFile, '');
  const env = {
    PATH: programFolder(workspace),
    HOME: home,
    TMPDIR: home,
    LANG: 'C.UTF-8',
    SHELL: '/bin/sh',
    XDG_CACHE_HOME: join(workspace, 'cache'),
    SURVEY_REQUEST: requestFile,
    SURVEY_ANSWER: answerFile,
  };
  const [program, ...args] = [
    ...commandOf(editor),
    '-Q',
    '--batch',
    '-l',
    resolve('scripts/survey/probe.el'),
    '-f',
    entry,
  ];
  spawnSync(program, args, { cwd: home, env, stdio: 'ignore', timeout: TIME_LIMIT_MS, killSignal: 'SIGKILL' });
  const lines = readFileSync(answerFile, 'utf8').split('\n').filter(Boolean);
  rmSync(home, { recursive: true, force: true });
  return lines.map((line) => JSON.parse(line) as Entry);
}
