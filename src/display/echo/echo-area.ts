// The echo area: what it shows, and `message`.
import {
  any,
  call,
  concatStrings,
  defun,
  defvar,
  formatMessage,
  installPrintTargets,
  isFunction,
  isSet,
  isString,
  type LispString,
  list,
  noninteractive,
  rest,
  runHook,
  standardStreams,
  str,
  sym,
  type Value,
  valueOf,
  withBinding,
} from '../../lisp';
import { guarded } from '../guarded-calls';
import { logMessage, logOutput } from './message-log';

export const cursorInEchoArea = defvar(
  'cursor-in-echo-area',
  null,
  'Non-nil to put the cursor at the end of a message rather than at point.',
);
export const messageTruncateLines = defvar(
  'message-truncate-lines',
  null,
  'Non-nil to cut long messages off rather than grow the echo area for them.',
);
const inhibitMessage = defvar('inhibit-message', null, 'While non-nil, messages are logged but not shown.');
const clearHook = defvar('echo-area-clear-hook', null, 'Hook run when the echo area is cleared.');
const setMessageFunction = defvar(
  'set-message-function',
  null,
  'If non-nil, a function that gets each message before it is shown.\nIt returns nil to let it be shown, a string to show instead, or anything else if it has dealt with it.',
);
const clearMessageFunction = defvar(
  'clear-message-function',
  null,
  "If non-nil, a function called when the echo area is about to be cleared.\nIf it returns `dont-clear-message', the message stays.",
);

let shown: LispString | null = null;
/** Whether `shown` is output of the printer, to which more of the same is added. */
let isPrinted = false;
let changeListener = (): void => {};

export const currentMessage = (): LispString | null => shown;

/** Has LISTENER called whenever something new should be seen in the echo area at once. */
export function onEchoAreaChange(listener: () => void): void {
  changeListener = listener;
}

/** Shows TEXT, or nothing, without logging it or offering it to `set-message-function`. */
export function showInEchoArea(text: LispString | null): void {
  shown = text === null || text.length === 0 ? null : text;
  isPrinted = false;
  changeListener();
}

function callIfFunction(callee: Value, ...args: Value[]): Value {
  return isFunction(callee) ? guarded(callee, () => call(callee, ...args)) : null;
}

/** Empties the echo area. The screen follows at the next redisplay. */
export function clearEchoArea(): void {
  if (callIfFunction(valueOf(clearMessageFunction)) === sym('dont-clear-message') || shown === null) return;
  shown = null;
  guarded(clearHook, () => (runHook(clearHook), null));
}

const debugOnMessage = defvar(
  'debug-on-message',
  null,
  'If non-nil, a regexp for the messages that enter the debugger.',
);

function debugIfWanted(text: LispString): void {
  if (call(sym('string-match-p'), valueOf(debugOnMessage), text) === null) return;
  withBinding(debugOnMessage, null, () => call(valueOf(sym('debugger')), sym('error'), list(sym('error'), text)));
}

/** Logs TEXT and shows it; null clears the echo area. In batch mode it goes to standard error. */
export function message(text: string | LispString | null): void {
  const string = typeof text === 'string' ? str(text) : text;
  if (string) logMessage(string.text);
  if (string && isSet(debugOnMessage)) debugIfWanted(string);
  if (isSet(inhibitMessage)) return;
  if (isSet(noninteractive)) {
    if (string) standardStreams.writeError(isSet(cursorInEchoArea) ? string.text : `${string.text}\n`);
  } else if (string === null || string.length === 0) {
    clearEchoArea();
    changeListener();
  } else {
    const outcome = callIfFunction(valueOf(setMessageFunction), string);
    // A copy, since the caller may go on to change its string.
    showInEchoArea(outcome === null ? string.slice(0) : isString(outcome) ? outcome : null);
  }
}

installPrintTargets({
  echo(text: string): void {
    const earlier = isPrinted ? shown : null;
    logOutput(text);
    if (isSet(inhibitMessage)) return;
    shown = earlier ? concatStrings([earlier, str(text)]) : str(text);
    isPrinted = true;
  },
});

defun(
  'message',
  [any, rest(any)],
  'Show a message in the echo area, log it in *Messages*, and return it.\nFORMAT-STRING and ARGS are as for `format-message\'; nil or "" clears the echo area.\nIn batch mode the message goes to standard error.',
  (formatString, args) => {
    const text = formatString === null ? null : formatMessage(formatString, args);
    message(text);
    return text;
  },
);

defun('current-message', [], 'The text that the echo area is showing, or nil.', currentMessage);
