// What every subprocess needs to start: its program, directory and environment.
import { constants } from 'node:fs';
import { defaultDirectory } from '../../buffer';
import type { ByteString, Spawned, SpawnRequest } from '../../host/protocol';
import { call, defvar, encodeUtf8, error, isString, list, str, sym, text, toArray, toList, valueOf } from '../../lisp';
import { askHost } from '../events/host-link';
import { directoryFileName, expandFileName, fileError, findHandler, statusOf } from '../files';
import { accessFailure } from '../files/status';
import { processEnvironment } from '../session/environment';
import { flushStandardOutput } from '../session/standard-streams';

const searchPath = (process.env.PATH ?? '/usr/bin:/bin').split(':');

const execPath = defvar(
  'exec-path',
  toList(searchPath.map((directory) => str(directoryFileName(directory || '.')))),
  "The directories in which programs are looked for; nil stands for `default-directory'.",
);
const execSuffixes = defvar('exec-suffixes', list(str('')), 'The suffixes to try when looking for a program.');
defvar('shell-file-name', str(process.env.SHELL || '/bin/sh'), 'The shell that runs shell commands.');

function byteString(value: string): ByteString {
  if (value.includes('\0')) error(`A command or its environment cannot hold a null byte: ${value.split('\0')[0]}…`);
  return encodeUtf8(value).toString('latin1');
}

/** The absolute name of the executable that PROGRAM stands for. */
function findProgram(program: string): string {
  const directories = program.includes('/') && /^[/~.]/.test(program) ? [null] : toArray(valueOf(execPath));
  const suffixes = toArray(valueOf(execSuffixes) ?? list(str(''))).map(text);
  let failure = 'ENOENT';
  for (const directory of directories) {
    for (const suffix of suffixes) {
      const file = expandFileName(program + suffix, isString(directory) ? directory.text : null);
      const status = statusOf(file);
      if (status === undefined) continue;
      const fault = status.isDirectory() ? 'EISDIR' : accessFailure(file, constants.X_OK);
      if (fault === undefined) return file;
      failure = fault;
    }
  }
  return fileError('Searching for program', failure, program);
}

/** `default-directory`, or the home directory if that is not on this machine. */
function workingDirectory(): string {
  const current = valueOf(defaultDirectory);
  const operation = sym('unhandled-file-name-directory');
  const local = isString(current) && findHandler(current.text, operation) !== null ? call(operation, current) : current;
  const directory = expandFileName(isString(local) ? local.text : '~');
  const fault = accessFailure(`${directory}/.`, constants.X_OK);
  return fault ? fileError('Setting current directory', fault, directory) : directoryFileName(directory);
}

/** `process-environment` with one entry for each variable that is set, and PWD telling the truth. */
function environmentIn(directory: string): string[] {
  const entries = new Map<string, string>();
  for (const entry of toArray(valueOf(processEnvironment))) {
    if (!isString(entry)) continue;
    const [name] = entry.text.split('=', 1);
    if (!entries.has(name)) entries.set(name, entry.text);
  }
  if (entries.get('PWD')?.includes('=')) entries.set('PWD', `PWD=${directory}`);
  return [...entries.values()].filter((entry) => entry.includes('='));
}

export type Invocation = Pick<SpawnRequest, 'command' | 'directory' | 'environment'>;

/** How to run PROGRAM with ARGS from the current buffer. Signals if it cannot be run. */
export function prepareInvocation(program: string, args: readonly string[]): Invocation {
  const directory = workingDirectory();
  return {
    command: [findProgram(program), ...args].map(byteString),
    directory: byteString(directory),
    environment: environmentIn(directory).map(byteString),
  };
}

export function spawn(request: SpawnRequest): Spawned {
  flushStandardOutput();
  const program = Buffer.from(request.command[0], 'latin1').toString();
  return askHost({ onFailure: ({ code }) => fileError('Doing vfork', code ?? 'EINVAL', program) }, 'spawn', request);
}
