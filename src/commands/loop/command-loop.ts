// The command loop: read a key, run its command, and tidy up, with errors caught at each level of editing.
import {
  currentBuffer,
  deactivateMark,
  type LispBuffer,
  markActive,
  notePointBeforeCommand,
  setBuffer,
  transientMarkMode,
} from '../../buffer';
import { adjustPointAfterCommand, message } from '../../display';
import { selectedWindow } from '../../frames';
import {
  any,
  bind,
  call,
  catchTag,
  conditionCase,
  type Cons,
  defcommand,
  defineError,
  defun,
  defvar,
  error,
  forEachHookFunction,
  includes,
  inhibitQuit,
  isCons,
  isFunction,
  isSet,
  isString,
  isSymbol,
  type LispSymbol,
  noninteractive,
  quitFlag,
  recordUnwind,
  releaseWeakTargets,
  runHook,
  setValue,
  signal,
  str,
  sym,
  t,
  throwTo,
  TOP_LEVEL_CONDITIONS,
  type Value,
  valueOf,
  withBinding,
  withBindingLevel,
} from '../../lisp';
import { stopEchoing, stopEchoingUnlessPrefix } from '../input/echo';
import { clearCommandKeys, rememberCommand } from '../input/history';
import { type KeySequence, readKeySequence } from '../input/key-sequence';
import { commitRecording } from '../input/macro-recorder';
import { activeMaps, remappingIn } from '../keymaps/active';
import { composeKeymaps } from '../keymaps/keymap';
import {
  currentPrefixArg,
  executingMacro,
  lastCommand,
  lastCommandEvent,
  lastPrefixArg,
  lastRepeatableCommand,
  prefixArg,
  realLastCommand,
  realThisCommand,
  thisCommand,
  thisOriginalCommand,
} from '../variables';

const preCommandHook = defvar(
  'pre-command-hook',
  null,
  'Functions run before each command.\nOne that fails is removed.',
);
const postCommandHook = defvar(
  'post-command-hook',
  null,
  'Functions run after each command.\nOne that fails is removed.',
);
const commandErrorFunction = defvar(
  'command-error-function',
  sym('command-error-default-function'),
  'The function that reports an error which reaches the command loop.\n' +
    'It gets the error, a string to put before the message, and the function that signalled or nil.',
);
defineError('minibuffer-quit', 'Quit', 'quit');

const exitTag = sym('exit');
const topLevelTag = sym('top-level');
const commandExecute = sym('command-execute');
const addUndoBoundary = sym('undo-auto--add-boundary');
const disablePointAdjustment = sym('disable-point-adjustment');
const delayedWarnings = sym('delayed-warnings-list');
const standardStreamVariables = [sym('standard-output'), sym('standard-input')];
/** Weak tables need V8 to let go of their targets now and then, which is too slow for every key. */
const COMMANDS_PER_WEAK_RELEASE = 64;

/** The recursive edits and the minibuffers in progress. */
export const editDepth = { recursive: 0, minibuffer: 0 };
/** How many times the innermost keyboard macro has run to its end. */
export const macroProgress = { iterations: 0 };
let commandCount = 0;

/** Runs HOOK without quitting. A function that fails is reported and taken off, so the editor stays usable. */
export function runHookSafely(hook: LispSymbol): void {
  if (!isSet(hook)) return;
  const runOne = (hookFunction: Value): Value => {
    conditionCase<Value>(
      TOP_LEVEL_CONDITIONS,
      () => call(hookFunction),
      (failure) => call(sym('command--drop-failed-hook'), hook, hookFunction, failure),
    );
    return null;
  };
  withBinding(inhibitQuit, t, () => forEachHookFunction(hook, runOne));
}

function finishCommand(): void {
  runHookSafely(postCommandHook);
  if (isSet(delayedWarnings)) runHookSafely(sym('delayed-warnings-hook'));
  setValue(lastCommand, valueOf(thisCommand));
  setValue(realLastCommand, valueOf(realThisCommand));
  if (!isCons(valueOf(lastCommandEvent))) setValue(lastRepeatableCommand, valueOf(realThisCommand));
  clearCommandKeys();
}

function updateMark(hasTextChanged: boolean): void {
  if (!isSet(markActive)) return;
  const mode = valueOf(transientMarkMode);
  if (mode === sym('identity')) setValue(transientMarkMode, null);
  else if (mode === sym('only')) setValue(transientMarkMode, sym('identity'));
  if (isSet(deactivateMark)) call(sym('deactivate-mark'));
  else if (hasTextChanged) runHook(sym('activate-mark-hook'));
}

function runCommand({ events, binding }: KeySequence): void {
  const buffer: LispBuffer = selectedWindow.buffer!;
  setBuffer(buffer);
  const [pointBefore, tickBefore] = [buffer.point, buffer.contents.tick];
  const command = (isSymbol(binding) ? remappingIn(composeKeymaps(activeMaps(true)), binding) : null) ?? binding;
  setValue(lastCommandEvent, events.at(-1));
  setValue(disablePointAdjustment, null);
  setValue(deactivateMark, null);
  setValue(thisOriginalCommand, binding);
  setValue(thisCommand, command);
  setValue(realThisCommand, command);
  rememberCommand(command);
  runHookSafely(preCommandHook);
  if (valueOf(thisCommand) === null) call(sym('undefined'));
  else {
    call(addUndoBoundary);
    notePointBeforeCommand();
    call(commandExecute, valueOf(thisCommand));
  }
  setValue(lastPrefixArg, valueOf(currentPrefixArg));
  finishCommand();
  stopEchoingUnlessPrefix();
  const isSameBuffer = currentBuffer() === buffer;
  const wasModified = buffer.contents.tick !== tickBefore;
  updateMark(!isSameBuffer || wasModified);
  if (isSameBuffer && selectedWindow.buffer === buffer && buffer.point !== pointBefore) {
    adjustPointAfterCommand(pointBefore, wasModified);
  }
  if (!isSet(prefixArg)) commitRecording();
}

/** Runs commands until the keyboard macro that supplies them ends. Errors go to the caller. */
export function runCommands(): void {
  for (const variable of [prefixArg, lastPrefixArg, deactivateMark]) setValue(variable, null);
  stopEchoing();
  clearCommandKeys();
  // The command that was cut short by an error, or that started this loop, gets its hook now.
  finishCommand();
  for (;;) {
    setBuffer(selectedWindow.buffer!);
    for (const variable of [deactivateMark, thisCommand, realThisCommand, thisOriginalCommand])
      setValue(variable, null);
    if (++commandCount % COMMANDS_PER_WEAK_RELEASE === 0) releaseWeakTargets();
    const sequence = readKeySequence({ followsSelectedWindow: true });
    if (!sequence) return;
    runCommand(sequence);
  }
}

export function reportError(failure: Cons): void {
  const { iterations } = macroProgress;
  const wasInMacro = isSet(executingMacro) && iterations > 0;
  const context = wasInMacro ? `After ${iterations} kbd macro iteration${iterations === 1 ? '' : 's'}: ` : '';
  const conditions = isSymbol(failure.car) ? failure.car.get(sym('error-conditions')) : null;
  if (!includes(conditions, sym('minibuffer-quit'))) setValue(executingMacro, null);
  for (const variable of standardStreamVariables) setValue(variable, t);
  for (const variable of [prefixArg, lastPrefixArg, quitFlag]) setValue(variable, null);
  stopEchoing();
  setValue(inhibitQuit, t);
  const report = (reporter: Value): Value => call(reporter, failure, str(context), null);
  conditionCase(
    t,
    () => report(valueOf(commandErrorFunction)),
    () => report(sym('command-error-default-function')),
  );
  setValue(quitFlag, null);
  setValue(inhibitQuit, null);
}

/** Runs BODY, and returns whether it got to its end. If not, the error has been reported. */
function runReportingErrors(body: () => void): boolean {
  return conditionCase(
    TOP_LEVEL_CONDITIONS,
    () => (body(), true),
    (failure) => (reportError(failure), false),
  );
}

/** Like `runCommands`, but carries on after reporting an error. */
function runCommandsThroughErrors(): null {
  while (!runReportingErrors(runCommands));
  return null;
}

/** Runs a command loop until something throws to `exit`, or its keyboard macro ends. */
export function editRecursively(): void {
  withBindingLevel(() => {
    for (const variable of standardStreamVariables) bind(variable, t);
    bind(sym('inhibit-redisplay'), null);
    bind(sym('undo-auto--undoably-changed-buffers'), null);
    bind(inhibitQuit, null);
    const outcome = catchTag(exitTag, runCommandsThroughErrors);
    if (outcome === t) signal('quit');
    if (isString(outcome)) error(outcome.text);
    if (isFunction(outcome)) call(outcome);
  });
}

defcommand(
  'recursive-edit',
  '',
  [],
  "Let the user edit until something throws to `exit', and then return nil.\n" +
    'Throwing t quits instead, a string is signalled as an error, and a function is called.',
  () =>
    withBindingLevel(() => {
      const buffer = currentBuffer();
      const restoresBuffer = buffer !== selectedWindow.buffer;
      editDepth.recursive++;
      recordUnwind(() => {
        editDepth.recursive--;
        if (restoresBuffer && buffer.isLive) setBuffer(buffer);
        call(sym('force-mode-line-update'), t);
      });
      call(sym('force-mode-line-update'), t);
      editRecursively();
    }),
);

defun(
  'recursion-depth',
  [],
  'Return how many recursive edits and minibuffers are in progress.',
  () => editDepth.recursive + editDepth.minibuffer,
);

defcommand('top-level', '', [], 'Leave all recursive edits and minibuffers.', () => throwTo(topLevelTag, null));

defun(
  'command-loop-run',
  [any],
  'Call STARTUP-FUNCTION, reporting any error, and then read and run commands for ever.\n' +
    'In batch mode, exit instead of reading commands.',
  (startupFunction) => {
    catchTag(topLevelTag, () => (runReportingErrors(() => call(startupFunction)), null));
    if (isSet(noninteractive)) call(sym('kill-emacs'), t);
    for (;;) {
      catchTag(topLevelTag, runCommandsThroughErrors);
      setValue(executingMacro, null);
      message('Back to top level');
    }
  },
);
