// What happens before and after every change: checks, file locking and hooks.
import {
  bind,
  bindingLevel,
  call,
  defun,
  defvar,
  error,
  isCons,
  type LispSymbol,
  recordUnwind,
  runHook,
  setValue,
  sym,
  t,
  unbindTo,
  type Value,
  valueIn,
  valueOf,
} from '../../lisp';
import type { LispBuffer } from '../model/buffer';
import { bufferEvents } from '../model/events';
import { markerAt } from '../model/marker';
import type { Overlay } from '../model/overlay';
import { lookUpProperty } from '../model/property-lists';
import { textProperty } from '../model/property-lookup';
import { currentBuffer, saveCurrentBuffer, withBuffer } from '../model/registry';
import { bufferFileName, bufferFileTruename, deactivateMark, inhibitModificationHooks } from '../model/variables';
import { checkBufferWritable, checkInsertionAllowed, checkTextWritable } from './read-only';
import { noteUndoableChange, recordsUndo } from './undo';

const beforeChangeFunctions = defvar(
  'before-change-functions',
  null,
  'Functions called before each change with the start and end of the text it affects.\nAn error empties the list.',
);
const afterChangeFunctions = defvar(
  'after-change-functions',
  null,
  'Functions called after each change with the start and end of the new text\nand the length of the old. An error empties the list.',
);
const firstChangeHook = defvar('first-change-hook', null, 'Hook run before an unmodified buffer is changed.');
const combineCalls = defvar(
  'combine-after-change-calls',
  null,
  "Non-nil puts off `after-change-functions' until `combine-after-change-execute'.",
);

const modificationHooks = sym('modification-hooks');
const inFrontHooks = sym('insert-in-front-hooks');
const behindHooks = sym('insert-behind-hooks');

type OverlayHooks = [functions: Value, overlay: Overlay][];

// The hooks that were found before a change, to be called after it.
let overlayHooks: OverlayHooks | null = null;
let insertionHooks: Value[] | null = null;

/** Changes whose after-change hooks have been put off, merged into one. */
let postponed: { buffer: LispBuffer; start: number; unchangedTail: number; growth: number } | null = null;

function callEach(functions: Value, ...args: Value[]): void {
  for (let tail = functions; isCons(tail); tail = tail.cdr) call(tail.car, ...args);
}

/** Runs a change hook. One that fails is emptied, so that it cannot make the buffer uneditable. */
function runOrEmpty(hook: LispSymbol, ...args: Value[]): void {
  if (valueOf(hook) === null) return;
  const level = bindingLevel();
  let hasFailed = true;
  recordUnwind(() => hasFailed && setValue(hook, null));
  runHook(hook, ...args);
  hasFailed = false;
  unbindTo(level);
}

/** Checks that the text may be changed, and returns the values of its `modification-hooks`. */
function inspectText(buffer: LispBuffer, start: number, end: number): Value[] | null {
  const runs = buffer.contents.properties;
  if (runs === null || runs.isEmpty) return null;
  if (start === end) checkInsertionAllowed(buffer, start);
  let hooks: Value[] | null = null;
  for (let at = start; at < end; at = runs.runEnd) {
    const plist = runs.at(at);
    checkTextWritable(buffer, plist);
    const functions = plist && lookUpProperty(plist, modificationHooks);
    if (functions !== null && functions !== hooks?.at(-1)) (hooks ??= []).push(functions);
  }
  return hooks;
}

function findInsertionHooks(buffer: LispBuffer, position: number): Value[] | null {
  const behind = position > buffer.pointMin ? textProperty(buffer, position - 1, behindHooks) : null;
  const inFront = position < buffer.pointMax ? textProperty(buffer, position, inFrontHooks) : null;
  return behind === null && inFront === null ? null : behind === inFront ? [behind] : [behind, inFront];
}

function findOverlayHooks(buffer: LispBuffer, start: number, end: number): OverlayHooks | null {
  let found: OverlayHooks | null = null;
  for (const overlay of buffer.overlays!.touching(start, end)) {
    const kinds = [
      start === end && start === overlay.start && inFrontHooks,
      start === end && start === overlay.end && behindHooks,
      end > overlay.start && start < overlay.end && modificationHooks,
    ];
    for (const kind of kinds) {
      const functions = kind ? overlay.get(kind) : null;
      if (functions !== null) (found ??= []).push([functions, overlay]);
    }
  }
  return found;
}

function callOverlayHooks(buffer: LispBuffer, hooks: OverlayHooks | null, ...args: Value[]): void {
  for (const [functions, overlay] of hooks ?? []) if (overlay.buffer === buffer) callEach(functions, overlay, ...args);
}

export const visitsFile = (buffer: LispBuffer): boolean =>
  valueIn(bufferFileTruename, buffer) !== null && valueIn(bufferFileName, buffer) !== null;

/**
 * Does what must precede a change to the text from START to END of the current buffer. Hooks may edit it,
 * so this returns where START has moved to; the caller must check its other positions again.
 */
export function beforeChange(start: number, end: number): number {
  const buffer = currentBuffer();
  checkBufferWritable(buffer, start);
  if (recordsUndo(buffer)) noteUndoableChange(buffer);
  const textHooks = inspectText(buffer, start, end);
  if (valueOf(inhibitModificationHooks) !== null) return start;
  const forInsertion = start === end && buffer.contents.properties !== null ? findInsertionHooks(buffer, start) : null;
  const forOverlays = buffer.overlays?.size ? findOverlayHooks(buffer, start, end) : null;
  const isFirstWithHooks =
    !buffer.isModified && (valueOf(firstChangeHook) !== null || visitsFile(buffer.base ?? buffer));
  const hasHooks = textHooks !== null || forOverlays !== null || valueOf(beforeChangeFunctions) !== null;
  const newStart = hasHooks || isFirstWithHooks ? runBeforeHooks(buffer, start, end, textHooks, forOverlays) : start;
  insertionHooks = forInsertion;
  overlayHooks = forOverlays;
  if (valueOf(deactivateMark) !== t) setValue(deactivateMark, t);
  return newStart;
}

function runBeforeHooks(
  buffer: LispBuffer,
  start: number,
  end: number,
  textHooks: Value[] | null,
  forOverlays: OverlayHooks | null,
): number {
  const level = bindingLevel();
  const startMarker = markerAt(buffer, start);
  recordUnwind(() => startMarker.detach());
  saveCurrentBuffer();
  const base = buffer.base ?? buffer;
  if (!buffer.isModified && visitsFile(base)) for (const listener of bufferEvents.firstChange) listener(base);
  bind(inhibitModificationHooks, t);
  for (const functions of textHooks ?? []) callEach(functions, start, end);
  if (!buffer.isModified) runHook(firstChangeHook);
  runOrEmpty(beforeChangeFunctions, start, end);
  callOverlayHooks(buffer, forOverlays, null, start, end);
  unbindTo(level);
  if (!buffer.isLive) error('A change hook killed the buffer');
  return buffer.clip(startMarker.position);
}

/** Runs the hooks for a change that replaced OLD_LENGTH characters by those now from START to END. */
export function afterChange(start: number, end: number, oldLength: number): void {
  if (valueOf(inhibitModificationHooks) !== null) return;
  const buffer = currentBuffer();
  if (valueOf(combineCalls) !== null && valueOf(beforeChangeFunctions) === null && !buffer.overlays?.size) {
    return postpone(buffer, start, end, oldLength);
  }
  const forOverlays = overlayHooks;
  const forInsertion = oldLength === 0 ? insertionHooks : null;
  overlayHooks = insertionHooks = null;
  if (postponed !== null) runPostponedHooks();
  if (forOverlays === null && forInsertion === null && valueOf(afterChangeFunctions) === null) return;
  const level = bindingLevel();
  saveCurrentBuffer();
  bind(inhibitModificationHooks, t);
  runOrEmpty(afterChangeFunctions, start, end, oldLength);
  callOverlayHooks(buffer, forOverlays, t, start, end, oldLength);
  for (const functions of forInsertion ?? []) callEach(functions, start, end);
  unbindTo(level);
}

function postpone(buffer: LispBuffer, start: number, end: number, oldLength: number): void {
  if (postponed !== null && postponed.buffer !== buffer) runPostponedHooks();
  postponed ??= { buffer, start, unchangedTail: buffer.end - end, growth: 0 };
  postponed.start = Math.min(postponed.start, start);
  postponed.unchangedTail = Math.min(postponed.unchangedTail, buffer.end - end);
  postponed.growth += end - start - oldLength;
}

function runPostponedHooks(): void {
  if (postponed === null) return;
  const { buffer, start, unchangedTail, growth } = postponed;
  postponed = null;
  if (!buffer.isLive) return;
  withBuffer(buffer, () => {
    bind(combineCalls, null);
    const end = buffer.end - unchangedTail;
    afterChange(start, end, end - start - growth);
  });
}

defun(
  'combine-after-change-execute',
  [],
  "Run the after-change hooks that `combine-after-change-calls' put off, as for one change.",
  runPostponedHooks,
);
