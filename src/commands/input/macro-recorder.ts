// The events of the keyboard macro being recorded, and the place in the one being replayed.
import { any, defun, defvar, fixnum, isSet, isString, isVector, setValue, type Value, valueOf } from '../../lisp';
import { keyEvents } from '../keys/events';
import { definingMacro, executingMacro } from '../variables';
import { packEvents } from './history';

export const lastMacro = defvar('last-kbd-macro', null, 'The most recently recorded keyboard macro.');
export const macroIndex = defvar(
  'executing-kbd-macro-index',
  0,
  "The place of the next event in `executing-kbd-macro'.",
);

let recorded: Value[] = [];
/** How many of the recorded events belong to finished commands. The keys that end the macro never do. */
let committed = 0;

export function startRecording(events: readonly Value[]): void {
  recorded = [...events];
  committed = recorded.length;
}

export function recordInMacro(event: Value): void {
  if (isSet(definingMacro)) recorded.push(event);
}

export function commitRecording(): void {
  committed = recorded.length;
}

export function finishRecording(): void {
  setValue(definingMacro, null);
  setValue(lastMacro, packEvents(recorded.slice(0, committed)));
}

/** Whether a macro is running and has no more events. Setting the variable to t ends a macro early. */
export function isMacroExhausted(): boolean {
  const macro = valueOf(executingMacro);
  const length = isVector(macro) ? macro.items.length : isString(macro) ? macro.length : 0;
  return macro !== null && fixnum(valueOf(macroIndex)) >= length;
}

export function nextMacroEvent(): Value | undefined {
  const macro = valueOf(executingMacro);
  if (macro === null || isMacroExhausted()) return undefined;
  const index = fixnum(valueOf(macroIndex));
  setValue(macroIndex, index + 1);
  return isString(macro) ? keyEvents(macro.slice(index, index + 1))[0] : keyEvents(macro)[index];
}

defun('store-kbd-macro-event', [any], 'Add EVENT to the keyboard macro being recorded.', (event) =>
  recordInMacro(event),
);

defun('cancel-kbd-macro-events', [], "Take the current command's events out of the macro being recorded.", () => {
  recorded.length = committed;
});
