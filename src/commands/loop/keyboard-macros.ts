// Recording and replaying keyboard macros.
import { message } from '../../display';
import {
  any,
  call,
  conditionCase,
  defcommand,
  defun,
  defvar,
  error,
  flag,
  indirectFunction,
  isSet,
  isString,
  isVector,
  optional,
  poll,
  recordUnwind,
  runHook,
  setValue,
  sym,
  t,
  type Value,
  valueOf,
  withBindingLevel,
} from '../../lisp';
import { finishRecording, lastMacro, macroIndex, startRecording } from '../input/macro-recorder';
import { keyEvents } from '../keys/events';
import { definingMacro, executingMacro, lastCommand, prefixArg, realThisCommand, thisCommand } from '../variables';
import { macroProgress, reportError, runCommands } from './command-loop';
import { numericPrefix } from './interactive-codes';

const terminationHook = defvar(
  'kbd-macro-termination-hook',
  null,
  'Functions run whenever a keyboard macro stops running.',
);

const isMacro = (value: Value): boolean => isString(value) || isVector(value);

/** Leaving a minibuffer with `C-g` is something that a macro can record, so it does not stop one. */
function runMacroCommands(): void {
  const runToEnd = (): boolean => (runCommands(), true);
  while (!conditionCase(sym('minibuffer-quit'), runToEnd, (quit) => (reportError(quit), false)));
}

/** Runs MACRO COUNT times, or until an error if that is 0, for as long as LOOP_FUNCTION allows. */
function executeMacro(macro: Value, count: number, loopFunction: Value): void {
  const events = indirectFunction(macro);
  if (!isMacro(events)) error('Keyboard macros must be strings or vectors');
  withBindingLevel(() => {
    const saved = [executingMacro, macroIndex, realThisCommand].map(
      (variable) => [variable, valueOf(variable)] as const,
    );
    recordUnwind(() => {
      for (const [variable, value] of saved) setValue(variable, value);
      runHook(terminationHook);
    });
    for (let done = 0; count <= 0 || done < count; done++) {
      macroProgress.iterations = done;
      setValue(executingMacro, events);
      setValue(macroIndex, 0);
      setValue(prefixArg, null);
      if (loopFunction !== null && call(loopFunction) === null) break;
      runMacroCommands();
      poll();
      if (!isMacro(valueOf(executingMacro))) break;
    }
  });
}

defun(
  'execute-kbd-macro',
  [any, optional(any), optional(any)],
  'Run the keys of MACRO, a string, a vector or a symbol that names one, as if they were typed.\n' +
    'Do it COUNT times, or until an error if COUNT is 0.  LOOPFUNC is called before each\n' +
    'time, and stops the repetition by returning nil.',
  (macro, count, loopfunc) => executeMacro(macro, numericPrefix(count), loopfunc),
);

defcommand(
  'start-kbd-macro',
  'P',
  [any, flag],
  'Start recording a keyboard macro.\nWith APPEND, add to the last one, after running it unless NO-EXEC.',
  (append, noExec) => {
    if (isSet(definingMacro)) error('Already defining kbd macro');
    startRecording(append === null ? [] : keyEvents(valueOf(lastMacro)));
    if (append !== null && !noExec) executeMacro(valueOf(lastMacro), 1, null);
    message(append === null ? 'Defining kbd macro...' : 'Appending to kbd macro...');
    setValue(definingMacro, t);
    call(sym('force-mode-line-update'), t);
  },
);

defcommand(
  'end-kbd-macro',
  'p',
  [optional(any), optional(any)],
  "Stop recording a keyboard macro, and make it `last-kbd-macro'.\n" +
    "Run it until it has been done REPEAT times, with LOOPFUNC as for `execute-kbd-macro'.",
  (repeat, loopfunc) => {
    if (!isSet(definingMacro)) error('Not defining kbd macro');
    const count = numericPrefix(repeat);
    finishRecording();
    call(sym('force-mode-line-update'), t);
    message('Keyboard macro defined');
    if (count === 0 || count > 1) executeMacro(valueOf(lastMacro), Math.max(count - 1, 0), loopfunc);
  },
);

defcommand(
  'call-last-kbd-macro',
  'p',
  [optional(any), optional(any)],
  "Run `last-kbd-macro' PREFIX times, with LOOPFUNC as for `execute-kbd-macro'.",
  (prefix, loopfunc) => {
    if (isSet(definingMacro)) error("Can't execute anonymous macro while defining one");
    if (!isSet(lastMacro)) error('No kbd macro has been defined');
    // The macro's commands follow on from the one before, and the next follows on from them.
    setValue(thisCommand, valueOf(lastCommand));
    setValue(realThisCommand, valueOf(lastMacro));
    executeMacro(valueOf(lastMacro), numericPrefix(prefix), loopfunc);
    setValue(thisCommand, valueOf(lastCommand));
  },
);
