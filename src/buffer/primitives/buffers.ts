// Making, naming and finding buffers, and their modified state.
import {
  any,
  call,
  defcommand,
  defun,
  error,
  flag,
  isFbound,
  isSet,
  LispString,
  type LispSymbol,
  optional,
  peekDefault,
  position,
  setLocal,
  str,
  string,
  sym,
  t,
  text,
  toArray,
  toList,
  type Value,
  valueIn,
} from '../../lisp';
import { visitsFile } from '../editing/change-hooks';
import { eraseBuffer } from '../editing/changes';
import { checkBufferWritable } from '../editing/read-only';
import { recordsUndo } from '../editing/undo';
import type { LispBuffer } from '../model/buffer';
import { bufferEvents } from '../model/events';
import {
  announceListChange,
  anyBuffer,
  bufferIfAny,
  bufferList,
  bufferOrCurrent,
  bufferOrName,
  currentBuffer,
  findBuffer,
  getBufferCreate,
  isBuffer,
  moveInBufferList,
  setBuffer,
  setBufferName,
  unusedBufferName,
  withBuffer,
} from '../model/registry';
import {
  bufferAutoSaveFileName,
  bufferFileName,
  bufferSavedSize,
  bufferUndoList,
  inhibitModificationHooks,
  majorMode,
} from '../model/variables';

defun('bufferp', [any], 'Return t if OBJECT is a buffer, live or killed.', (object) => isBuffer(object));

defun(
  'buffer-live-p',
  [any],
  'Return t if OBJECT is a buffer that has not been killed.',
  (object) => isBuffer(object) && object.isLive,
);

defun('current-buffer', [], 'Return the buffer that editing applies to.', currentBuffer);

defun('set-buffer', [bufferOrName], 'Make BUFFER-OR-NAME current, without displaying it.', (bufferOrName) => {
  setBuffer(bufferOrName);
  return bufferOrName;
});

defun(
  'get-buffer',
  [bufferIfAny],
  'Return the buffer that BUFFER-OR-NAME is or names, or nil.',
  (bufferOrName) => bufferOrName,
);

defun(
  'get-buffer-create',
  [any, flag],
  `Return the buffer that BUFFER-OR-NAME is or names, making it if need be.
With INHIBIT-BUFFER-HOOKS, a new buffer runs no hooks when it is made or killed.`,
  (bufferOrName, inhibitBufferHooks) =>
    isBuffer(bufferOrName) ? bufferOrName : getBufferCreate(string(bufferOrName), inhibitBufferHooks),
);

function unusedName(name: LispString, acceptable: string | null): LispString {
  const unused = unusedBufferName(name.text, acceptable);
  return unused === name.text ? name : str(unused);
}

defun(
  'generate-new-buffer-name',
  [string, optional(text)],
  'Return NAME, with a suffix like <2> if a buffer has that name.\nThe name IGNORE counts as free.',
  (name, ignore) => unusedName(name, ignore),
);

defun(
  'buffer-name',
  [bufferOrCurrent],
  'Return the name of BUFFER, or nil if it is killed.',
  (buffer) => buffer.nameString,
);

defun(
  'buffer-last-name',
  [bufferOrCurrent],
  'Return the name that BUFFER had before it was last renamed or killed.',
  (buffer) => buffer.lastName ?? buffer.nameString,
);

defun('buffer-file-name', [bufferOrCurrent], 'Return the name of the file that BUFFER visits, or nil.', (buffer) =>
  valueIn(bufferFileName, buffer),
);

defun(
  'buffer-base-buffer',
  [bufferOrCurrent],
  'Return the buffer whose text the indirect BUFFER shares, or nil.',
  (buffer) => buffer.base,
);

/** Calls the Lisp function NAME of a higher layer, if it is there. */
export function callIfDefined(name: LispSymbol, ...args: Value[]): Value {
  return isFbound(name) ? call(name, ...args) : null;
}

defcommand(
  'rename-buffer',
  'sRename buffer (to new name): \nP',
  [string, flag],
  'Rename the current buffer to NEWNAME, and return its name.\nIf that is taken, signal an error, or with UNIQUE add a suffix.',
  (newname, unique) => {
    const buffer = currentBuffer();
    if (newname.length === 0) error('Empty string is invalid as a buffer name');
    const owner = findBuffer(newname.text);
    if (owner === buffer && !unique) return buffer.nameString;
    if (owner !== null && !unique) error(`Buffer name ‘${newname.text}’ is in use`);
    const name = unusedName(newname, buffer.name);
    setBufferName(buffer, new LispString(name.text, name.multibyte));
    for (const listener of bufferEvents.renamed) listener(buffer);
    if (!isSet(bufferFileName) && isSet(bufferAutoSaveFileName)) callIfDefined(sym('rename-auto-save-file'));
    announceListChange(buffer);
    callIfDefined(sym('uniquify--rename-buffer-advice'), newname, unique ? t : null);
    return buffer.nameString;
  },
);

const frameParameter = (frame: Value, name: string): Value => callIfDefined(sym('frame-parameter'), frame, sym(name));

/** The live buffers in the order that FRAME has shown them. */
function buffersOfFrame(frame: Value): LispBuffer[] {
  const listed = (name: string): LispBuffer[] =>
    toArray(frameParameter(frame, name)).filter((item): item is LispBuffer => isBuffer(item) && item.isLive);
  const buried = new Set(listed('buried-buffer-list').reverse());
  return [...new Set([...listed('buffer-list'), ...bufferList().filter((buffer) => !buried.has(buffer)), ...buried])];
}

defun(
  'buffer-list',
  [optional(any)],
  'Return the live buffers, most recently selected first.\nWith FRAME, those it has shown come first and those it has buried last.',
  (frame) => toList(frame === null ? bufferList() : buffersOfFrame(frame)),
);

export const isHiddenBuffer = (buffer: LispBuffer): boolean => buffer.name.startsWith(' ');

/** Lisp's `other-buffer`. */
export function otherBuffer(avoided: Value, visibleOk = false, frame: Value = null): LispBuffer {
  const predicate = frameParameter(frame, 'buffer-predicate');
  let visible: LispBuffer | undefined;
  for (const buffer of buffersOfFrame(frame)) {
    if (buffer === avoided || isHiddenBuffer(buffer)) continue;
    if (predicate !== null && call(predicate, buffer) === null) continue;
    if (visibleOk || callIfDefined(sym('get-buffer-window'), buffer, sym('visible')) === null) return buffer;
    visible ??= buffer;
  }
  return visible ?? scratchBuffer();
}

function scratchBuffer(): LispBuffer {
  const existing = findBuffer('*scratch*');
  if (existing) return existing;
  const buffer = getBufferCreate('*scratch*');
  setDefaultMajorMode(buffer);
  return buffer;
}

defun(
  'other-buffer',
  [optional(any), flag, optional(any)],
  `Return the buffer other than BUFFER that FRAME selected most recently.
Buffers on display come last, unless VISIBLE-OK. If there is none, return *scratch*.`,
  (buffer, visibleOk, frame) => otherBuffer(buffer, visibleOk, frame),
);

defun('bury-buffer-internal', [anyBuffer], 'Move BUFFER to the end of the buffer list.', (buffer) =>
  moveInBufferList(buffer, 'last'),
);

function setDefaultMajorMode(buffer: LispBuffer): void {
  if (!buffer.isLive) error('Attempt to set major mode for a dead buffer');
  let mode =
    buffer.name === '*scratch*' ? valueIn(sym('initial-major-mode'), buffer) : (peekDefault(majorMode) ?? null);
  const inherited = valueIn(majorMode, currentBuffer()) as LispSymbol | null;
  if (mode === null && inherited?.get(sym('mode-class')) === null) mode = inherited;
  if (mode !== null) withBuffer(buffer, () => call(mode));
}

defun(
  'set-buffer-major-mode',
  [anyBuffer],
  "Put BUFFER in the default `major-mode', or for *scratch* in `initial-major-mode'.",
  (buffer) => setDefaultMajorMode(buffer),
);

/** Marks BUFFER as modified or not, and lets its file be locked or unlocked. */
export function setModified(buffer: LispBuffer, isModified: boolean): void {
  const { contents } = buffer;
  if (isModified === buffer.isModified) return;
  if (isModified) contents.savedTick = contents.tick++;
  else contents.savedTick = contents.tick;
  const base = buffer.base ?? buffer;
  if (isSet(inhibitModificationHooks) || !visitsFile(base)) return;
  for (const listener of bufferEvents.modifiedFlagChanged) listener(base);
}

const autosaved = sym('autosaved');

function restoreModified(state: Value): Value {
  const buffer = currentBuffer();
  setModified(buffer, state !== null);
  if (state === autosaved) buffer.autoSavedTick = buffer.contents.tick;
  return state;
}

defun(
  'buffer-modified-p',
  [bufferOrCurrent],
  "Return non-nil if BUFFER has changed since it was read or saved.\nThe value is `autosaved' if it has not changed since an auto-save.",
  (buffer) => buffer.isModified && (buffer.autoSavedTick === buffer.contents.tick ? autosaved : t),
);

defun(
  'set-buffer-modified-p',
  [any],
  'Mark the current buffer as modified if FLAG is non-nil, else as not.',
  (flag) => {
    restoreModified(flag);
  },
);

defun(
  'restore-buffer-modified-p',
  [any],
  "Give the current buffer the state FLAG, a value of `buffer-modified-p'.",
  (flag) => restoreModified(flag),
);

defun(
  'buffer-modified-tick',
  [bufferOrCurrent],
  "Return a count that grows with each change to BUFFER's text or text properties.",
  (buffer) => buffer.contents.tick,
);

defun(
  'buffer-chars-modified-tick',
  [bufferOrCurrent],
  "Return what `buffer-modified-tick' was after the last change to BUFFER's characters.",
  (buffer) => buffer.contents.charsTick,
);

defcommand(
  'buffer-enable-undo',
  '',
  [optional(bufferOrName)],
  'Start recording changes to BUFFER for undo.',
  (buffer) => {
    const target = buffer ?? currentBuffer();
    if (!recordsUndo(target)) setLocal(bufferUndoList, null, target);
  },
);

defcommand('erase-buffer', '*', [], 'Delete all the text of the current buffer, whatever the narrowing.', () => {
  eraseBuffer();
  setLocal(bufferSavedSize, 0);
});

defun(
  'barf-if-buffer-read-only',
  [optional(position)],
  "Signal an error if the buffer is read-only.\nThe `inhibit-read-only' property at POSITION, or point, makes an exception.",
  (position) => checkBufferWritable(currentBuffer(), position ?? currentBuffer().point),
);
