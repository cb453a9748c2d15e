// The directory in which the editor starts.
import { realpathSync } from 'node:fs';
import { homedir } from 'node:os';
import { bufferList, defaultDirectory } from '../../buffer';
import { setLocal, str } from '../../lisp';
import { asDirectory } from '../files';
import { orUndefined } from '../files/syscalls';

/** The shell's name for the working directory, which keeps symbolic links; home if it has been deleted. */
function startingDirectory(): string {
  const actual = orUndefined(() => process.cwd()) ?? homedir();
  const { PWD } = process.env;
  return PWD?.startsWith('/') && PWD !== actual && orUndefined(() => realpathSync.native(PWD)) === actual
    ? PWD
    : actual;
}

/** Gives the first buffers their `default-directory`, which later ones inherit. */
export function setStartingDirectory(): void {
  const directory = asDirectory(startingDirectory());
  for (const buffer of bufferList()) setLocal(defaultDirectory, str(directory), buffer);
}
