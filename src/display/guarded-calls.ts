// Running Lisp during redisplay, which has to go on whatever that Lisp does.
import { bind, conditionCase, defvar, inhibitQuit, printToText, sym, t, type Value, withBindingLevel } from '../lisp';
import { logMessage } from './echo/message-log';

export const inhibitRedisplay = defvar('inhibit-redisplay', null, 'While non-nil, the screen is not updated.');

const MAX_REMEMBERED = 200;
const logged = new Set<string>();

/** Adds TEXT to *Messages* the first time only: a fault in redisplay comes back with every key. */
export function logOnce(text: string): void {
  if (logged.has(text)) return;
  if (logged.size >= MAX_REMEMBERED) logged.clear();
  logged.add(text);
  logMessage(text);
}

export function logErrorOnce(culprit: string, fault: Value): void {
  logOnce(`Error during redisplay: ${culprit} signaled ${printToText(fault)}`);
}

/** The value of BODY, which runs the Lisp in CULPRIT, or nil if it signals. */
export function guarded(culprit: Value, body: () => Value): Value {
  return withBindingLevel(() => {
    bind(inhibitRedisplay, t);
    bind(inhibitQuit, t);
    return conditionCase(sym('error'), body, (fault) => {
      logErrorOnce(printToText(culprit), fault);
      return null;
    });
  });
}
