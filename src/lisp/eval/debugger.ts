// Deciding when an error enters the debugger. The debugger itself is Lisp.
import { errorMessageText } from '../printer';
import {
  bind,
  call,
  type Cons,
  defvar,
  includes,
  isCons,
  isString,
  isSymbol,
  list,
  observe,
  observeSignals,
  requestPollAtEveryCall,
  str,
  sym,
  t,
  toArray,
  type Value,
  valueOf,
  withBindingLevel,
  isSet,
} from '../runtime';

const debugOnError = defvar(
  'debug-on-error',
  null,
  'Non-nil means enter the debugger on an error that nothing handles.\nA list limits that to its conditions.',
);
const debugOnQuit = defvar('debug-on-quit', null, 'Non-nil means enter the debugger on a quit that nothing handles.');
const debugOnSignal = defvar('debug-on-signal', null, 'Non-nil means that handled errors may enter the debugger too.');
const ignoredErrors = defvar(
  'debug-ignored-errors',
  list(
    ...['beginning-of-line', 'beginning-of-buffer', 'end-of-line', 'end-of-buffer', 'end-of-file'].map(sym),
    ...['buffer-read-only', 'file-supersession', 'mark-inactive', 'user-error'].map(sym),
  ),
  'The errors that never enter the debugger: conditions, and regexps for their messages.',
);
const debuggerFunction = defvar(
  'debugger',
  sym('debug'),
  "The function that is the debugger.\nFor an error its arguments are `error' and (ERROR-SYMBOL . DATA).",
);
const inhibitDebugger = defvar('inhibit-debugger', null, 'Non-nil means never enter the debugger.');
const signalHook = defvar(
  'signal-hook-function',
  null,
  "If non-nil, a function that gets the arguments of every `signal'.",
);

const [debugMarker, quitMarker, errorMarker, errorConditions] = ['debug', 'quit', 'error', 'error-conditions'].map(sym);

let isRecordingArguments = false;

/** A backtrace is worth the cost of recording every call's arguments while the user asks for one. */
function updateRecording(): void {
  const wanted = isSet(debugOnError) || isSet(debugOnQuit);
  if (wanted !== isRecordingArguments) requestPollAtEveryCall((isRecordingArguments = wanted));
}
observe(debugOnError, updateRecording);
observe(debugOnQuit, updateRecording);

function isIgnored(error: Cons, conditions: Value): boolean {
  return toArray(valueOf(ignoredErrors)).some((entry) =>
    isString(entry)
      ? call(sym('string-match-p'), entry, str(errorMessageText(error))) !== null
      : includes(conditions, entry),
  );
}

function wantsDebugger(error: Cons): boolean {
  const conditions = isSymbol(error.car) ? error.car.get(errorConditions) : null;
  const wanted = valueOf(includes(conditions, quitMarker) ? debugOnQuit : debugOnError);
  const matches = isCons(wanted)
    ? toArray(wanted).some((condition) => includes(conditions, condition))
    : wanted !== null;
  return matches && !isIgnored(error, conditions);
}

/** The conditions with which a top level handles everything, yet lets the debugger run first. */
export const TOP_LEVEL_CONDITIONS = list(debugMarker, t);

observeSignals((error, clause) => {
  if (signalHook.value !== null) {
    withBindingLevel(() => {
      const hook = valueOf(signalHook);
      bind(signalHook, null);
      call(hook, error.car, error.cdr);
    });
  }
  if (!isRecordingArguments || isSet(inhibitDebugger)) return;
  const isAllowed = clause === undefined || (isCons(clause) && includes(clause, debugMarker)) || isSet(debugOnSignal);
  if (!isAllowed || !wantsDebugger(error)) return;
  withBindingLevel(() => {
    bind(inhibitDebugger, t);
    call(valueOf(debuggerFunction), errorMarker, error);
  });
});
