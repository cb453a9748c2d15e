// Reading a line of input in the minibuffer, which is a recursive edit in a buffer of its own.
import {
  addTextProperties,
  bufferIfAny,
  bufferUndoList,
  currentBuffer,
  defaultDirectory,
  eraseBuffer,
  forEachProperty,
  getBufferCreate,
  inhibitModificationHooks,
  inhibitReadOnly,
  insertString,
  type LispBuffer,
  nextSinglePropertyChange,
  saveCurrentBuffer,
  setBuffer,
  textProperty,
  withBuffer,
} from '../../buffer';
import { clearEchoArea } from '../../display';
import {
  captureConfiguration,
  idleMinibuffer,
  minibufferState,
  restoreConfiguration,
  selectedFrame,
  selectedWindow,
  selectWindow,
  setWindowBuffer,
  type Window,
} from '../../frames';
import {
  any,
  bind,
  call,
  carSafe,
  charToText,
  defun,
  defvar,
  error,
  fixnum,
  flag,
  isCharacter,
  isCons,
  isSet,
  isString,
  isSymbol,
  type LispString,
  list,
  noninteractive,
  optional,
  peekValue,
  recordUnwind,
  runHook,
  setValue,
  standardStreams,
  str,
  string,
  sym,
  t,
  throwTo,
  type Value,
  valueOf,
  withBindingLevel,
} from '../../lisp';
import { commandKeys } from '../input/history';
import { checkInteractionAllowed } from '../input/read-event';
import { keymap } from '../keymaps/keymap';
import { editDepth, editRecursively, runHookSafely } from '../loop/command-loop';
import { currentPrefixArg, executingMacro, helpForm, thisCommand } from '../variables';

const setupHook = defvar('minibuffer-setup-hook', null, 'Functions run in the minibuffer just before input is read.');
const exitHook = defvar('minibuffer-exit-hook', null, 'Functions run in the minibuffer when reading ends, in any way.');
const allowsRecursion = defvar(
  'enable-recursive-minibuffers',
  null,
  'Non-nil if commands run in the minibuffer may use it too.',
);
const minibufferDefault = defvar(
  'minibuffer-default',
  null,
  'The default value, or list of them, for the input being read.',
);
const historyVariable = defvar(
  'minibuffer-history-variable',
  null,
  'The history list of the input being read; t for none.',
);
const historyPosition = defvar(
  'minibuffer-history-position',
  0,
  'Which history element the minibuffer holds: 0 for none, and below 0 for a default.',
);
const addsToHistory = defvar(
  'history-add-new-input',
  t,
  'Non-nil if reading from the minibuffer adds the input to the history.',
);
const keepsProperties = defvar(
  'minibuffer-allow-text-properties',
  null,
  'Non-nil if minibuffer input keeps its text properties.',
);
const promptProperties = defvar(
  'minibuffer-prompt-properties',
  list(sym('read-only'), t, sym('face'), sym('minibuffer-prompt')),
  'The text properties given to minibuffer prompts.',
);
const minibufferHelpForm = defvar('minibuffer-help-form', null, "The value that `help-form' has in the minibuffer.");
const restoresWindows = defvar(
  'read-minibuffer-restore-windows',
  t,
  'Non-nil if leaving the minibuffer puts the windows back as they were.',
);
const currentCommand = defvar('current-minibuffer-command', null, 'The command that is reading from the minibuffer.');
const completingFileName = defvar(
  'minibuffer-completing-file-name',
  null,
  'Non-nil while the minibuffer is reading a file name.',
);
defvar('read-hide-char', null, 'If non-nil, the character that stands for each one of a password.');

const field = sym('field');
const MINIBUFFER_NAME = /^ \*Minibuf-\d+\*$/;

interface Request {
  readonly prompt: LispString;
  readonly initial: LispString;
  /** Where point starts in the initial text, from 0. */
  readonly offset: number;
  readonly map: Value;
  readonly history: Value;
  readonly historyStart: Value;
}

interface Level {
  readonly buffer: LispBuffer;
  readonly prompt: LispString;
  readonly recursiveEdits: number;
}

const levels: Level[] = [];

function promptEnd(buffer: LispBuffer): number {
  const { pointMin, pointMax } = buffer;
  const hasPrompt =
    MINIBUFFER_NAME.test(buffer.name) && pointMin < pointMax && textProperty(buffer, pointMin, field) !== null;
  return hasPrompt ? nextSinglePropertyChange(buffer, pointMin, field, pointMax) : pointMin;
}

function contentsOf(buffer: LispBuffer, withProperties: boolean): LispString {
  const start = promptEnd(buffer);
  return withProperties ? buffer.substring(start, buffer.pointMax) : buffer.plainSubstring(start, buffer.pointMax);
}

function editQuietly(edit: () => void): void {
  withBindingLevel(() => {
    bind(inhibitReadOnly, t);
    bind(inhibitModificationHooks, t);
    bind(sym('deactivate-mark'), null);
    edit();
  });
}

function resetBuffer(buffer: LispBuffer, mode: string): void {
  withBuffer(buffer, () => {
    editQuietly(eraseBuffer);
    call(sym('delete-all-overlays'));
    call(sym(mode));
  });
}

function insertPrompt(buffer: LispBuffer, prompt: LispString): void {
  insertString(prompt);
  const end = buffer.point;
  addTextProperties(buffer, 1, end, list(sym('front-sticky'), t, sym('rear-nonsticky'), t, field, t));
  forEachProperty(valueOf(promptProperties), (property, value) => {
    if (property === sym('face')) call(sym('add-face-text-property'), 1, end, value, t);
    else addTextProperties(buffer, 1, end, list(property, value));
  });
}

/** Makes a new level, with its buffer in the minibuffer window, until the bindings are unwound. */
function enterLevel(prompt: LispString): LispBuffer {
  const outer = { ...minibufferState };
  const [caller, window] = [selectedWindow, outer.activeWindow ?? selectedFrame.minibufferWindow];
  const configurations = [...new Set([window.frame, caller.frame])].map((frame) => captureConfiguration(frame));
  const buffer = getBufferCreate(` *Minibuf-${levels.length + 1}*`);
  const directory = valueOf(defaultDirectory);
  editDepth.minibuffer = levels.push({ buffer, prompt, recursiveEdits: editDepth.recursive });
  recordUnwind(() => {
    levels.pop();
    editDepth.minibuffer = levels.length;
    Object.assign(minibufferState, outer);
    if (buffer.isLive) resetBuffer(buffer, 'minibuffer-inactive-mode');
    leaveWindow(window, caller);
    if (isSet(restoresWindows)) for (const configuration of configurations) restoreConfiguration(configuration);
  });
  minibufferState.activeWindow = window;
  if (caller !== window) minibufferState.callerWindow = caller;
  setValue(sym('minibuffer-scroll-window'), caller);
  resetBuffer(buffer, 'minibuffer-mode');
  setWindowBuffer(window, buffer);
  selectWindow(window);
  setValue(defaultDirectory, directory ?? str('~/'));
  recordUnwind(() => buffer.isLive && withBuffer(buffer, () => runHookSafely(exitHook)));
  return buffer;
}

function leaveWindow(window: Window, caller: Window): void {
  if (window.isLive) setWindowBuffer(window, levels.at(-1)?.buffer ?? idleMinibuffer());
  if (caller.isLive) selectWindow(caller, true);
  else if (selectedWindow === window) selectWindow(window.frame.rootWindow.leaves()[0], true);
}

function refuseRecursion(): never {
  const complaint = 'Command attempted to use minibuffer while in minibuffer';
  // From another window the user has plainly moved on, so the forgotten minibuffer is closed.
  return selectedWindow.isMinibuffer ? error(complaint) : throwTo(sym('exit'), str(complaint));
}

function readInWindow({ prompt, initial, offset, map, history, historyStart }: Request): LispString {
  const outerKeys = { ...commandKeys };
  recordUnwind(() => Object.assign(commandKeys, outerKeys));
  saveCurrentBuffer();
  bind(currentPrefixArg, valueOf(currentPrefixArg));
  bind(currentCommand, valueOf(thisCommand));
  bind(helpForm, valueOf(minibufferHelpForm));
  bind(historyVariable, history);
  bind(historyPosition, historyStart);
  bind(inhibitReadOnly, null);
  // t is meant for this minibuffer; it is made `lambda' so that an inner one knows that it is not for it.
  bind(completingFileName, valueOf(completingFileName) === t ? sym('lambda') : null);
  const buffer = enterLevel(prompt);
  editQuietly(() => insertPrompt(buffer, prompt));
  const inputStart = buffer.point;
  insertString(initial);
  buffer.point = buffer.clip(inputStart + offset);
  buffer.localMap = map;
  clearEchoArea();
  runHook(setupHook);
  setBuffer(buffer);
  setValue(bufferUndoList, null);
  editRecursively();
  setBuffer(buffer);
  return contentsOf(buffer, isSet(keepsProperties));
}

function readStandardInput(prompt: LispString): LispString {
  standardStreams.writeOutput(prompt.text);
  const line = str(standardStreams.readLine() ?? error('Error reading from stdin'));
  const mask = valueOf(sym('read-hide-char'));
  if (isCharacter(mask)) standardStreams.writeOutput(`${charToText(mask).repeat(line.length)}\n`);
  return line;
}

function initialInput(given: Value): { initial: LispString; offset: number } {
  const initial = given === null ? str('') : string(isCons(given) ? given.car : given);
  const position = isCons(given) && given.cdr !== null ? fixnum(given.cdr) : initial.length + 1;
  return { initial, offset: Math.max(position - 1, 0) };
}

function readLine(request: Request, defaults: Value): LispString {
  checkInteractionAllowed();
  if (levels.length > 0 && !isSet(allowsRecursion)) refuseRecursion();
  if (isSet(noninteractive) && !isSet(executingMacro)) return readStandardInput(request.prompt);
  const { history } = request;
  if (isSymbol(history) && peekValue(history) === undefined) setValue(history, null);
  const input = withBindingLevel(() => {
    bind(minibufferDefault, defaults);
    return readInWindow(request);
  });
  const entry = input.length > 0 ? input : (carSafe(defaults) ?? defaults);
  if (isSet(addsToHistory) && history !== t && isString(entry)) call(sym('add-to-history'), history, entry);
  return input;
}

defun(
  'read-from-minibuffer',
  [string, optional(any), optional(keymap), flag, optional(any), optional(any), flag],
  'Read a string in the minibuffer, after PROMPT.\n' +
    'INITIAL-CONTENTS is text to start with, or (TEXT . POSITION) with point at POSITION, from 1.\n' +
    "KEYMAP defaults to `minibuffer-local-map'.  With READ, return the input as a Lisp object.\n" +
    'HIST is a history variable, (VARIABLE . START), or t for none.  DEFAULT-VALUE, a string\n' +
    'or a list of them, is offered by the history commands, and is read for empty input with READ.\n' +
    'INHERIT-INPUT-METHOD has no effect.  In batch mode, read a line of the standard input.',
  (prompt, initialContents, map, read, hist, defaultValue, _inheritInputMethod) => {
    const request = {
      prompt,
      ...initialInput(initialContents),
      map: map ?? valueOf(sym('minibuffer-local-map')),
      history: (isCons(hist) ? hist.car : hist) ?? sym('minibuffer-history'),
      historyStart: (isCons(hist) ? hist.cdr : null) ?? 0,
    };
    const input = readLine(request, defaultValue);
    return read ? call(sym('minibuffer--parse-object'), input, defaultValue) : input;
  },
);

defun('minibuffer-depth', [], 'Return how many minibuffers are being read.', () => levels.length);

defun(
  'minibufferp',
  [optional(bufferIfAny), flag],
  'Return t if BUFFER, by default the current one, is a minibuffer.\nWith LIVE, only if it is being read.',
  (given, live) => {
    const buffer = given ?? currentBuffer();
    return live ? levels.some((level) => level.buffer === buffer) : MINIBUFFER_NAME.test(buffer.name);
  },
);

defun(
  'innermost-minibuffer-p',
  [optional(bufferIfAny)],
  'Return t if BUFFER, by default the current one, is the minibuffer entered last.',
  (buffer) => levels.at(-1)?.buffer === (buffer ?? currentBuffer()),
);

defun(
  'minibuffer-innermost-command-loop-p',
  [optional(bufferIfAny)],
  'Return t if BUFFER is a minibuffer being read, with no recursive edit begun since.',
  (buffer) =>
    levels.find((level) => level.buffer === (buffer ?? currentBuffer()))?.recursiveEdits === editDepth.recursive,
);

defun('minibuffer-prompt', [], 'Return the prompt of the active minibuffer, or nil.', () =>
  levels.at(-1)?.prompt.slice(0),
);

defun('minibuffer-prompt-end', [], "Return the position after the prompt; outside a minibuffer, `point-min'.", () =>
  promptEnd(currentBuffer()),
);

defun('minibuffer-contents', [], 'Return the text of the current buffer after any prompt.', () =>
  contentsOf(currentBuffer(), true),
);

defun('minibuffer-contents-no-properties', [], "Like `minibuffer-contents', without text properties.", () =>
  contentsOf(currentBuffer(), false),
);
