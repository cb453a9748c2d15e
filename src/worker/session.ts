// One run of the editor, from loading its Lisp to its exit.
import { call, conditionCase, defvar, errorMessageText, setValue, standardStreams, str, sym, t, toList } from '../lisp';
import { killEmacs, openPack, preload } from '../system';
import { compileLibraries } from './build';
import { prepareWarmUp } from './build/warm-up';

const commandLineArgs = defvar('command-line-args', null, 'The command line that started the editor, program first.');

/** Exit status after an error that nothing handled. */
const ERROR_STATUS = 255;

export function runSession(args: readonly string[]): never {
  const run = (): number => {
    const compilerVersion = /^--compile-libraries=(.*)/.exec(args[1] ?? '')?.[1];
    if (compilerVersion !== undefined) return compileLibraries(compilerVersion) ? 0 : 1;
    const session = args[1] === '--write-code-caches' ? prepareWarmUp() : { libraries: openPack(), args };
    preload(session.libraries);
    setValue(commandLineArgs, toList(['tsemacs', ...session.args].map(str)));
    call(sym('normal-top-level'));
    return 0;
  };
  const status = conditionCase(t, run, (error) => {
    standardStreams.writeError(`${errorMessageText(error)}\n`);
    return ERROR_STATUS;
  });
  return killEmacs(status);
}
