// The hooks that tell Lisp, once per redisplay, how windows have changed since the last one.
import { type LispBuffer, currentBuffer, withBuffer } from '../buffer';
import {
  defvar,
  isCons,
  isFunction,
  isLocal,
  type LispSymbol,
  peekDefault,
  t,
  toArray,
  type Value,
  valueIn,
  withBindingLevel,
} from '../lisp';
import { type Frame, frames } from './frame';
import { callGuarded } from './guarded-call';
import { bindSelectedWindow, selectedWindow } from './selection';
import type { Window } from './window';

const CALLING = '\nA buffer-local function gets a window that shows the buffer; a global one gets the frame.';
const hook = (name: string, doc: string): LispSymbol => defvar(name, null, doc);

const bufferChange = hook(
  'window-buffer-change-functions',
  `Functions that redisplay calls when a window is new or has another buffer.${CALLING}`,
);
const sizeChange = hook(
  'window-size-change-functions',
  `Functions that redisplay calls when a window is new, or has another size or buffer.${CALLING}`,
);
const selectionChange = hook(
  'window-selection-change-functions',
  `Functions that redisplay calls when a window has been selected or deselected.${CALLING}`,
);
const stateChange = hook(
  'window-state-change-functions',
  `Functions that redisplay calls when a window's buffer, size or selection has changed.${CALLING}`,
);
const stateChangeHook = hook('window-state-change-hook', 'Hook that redisplay runs once if any window has changed.');
const configurationChange = hook(
  'window-configuration-change-hook',
  `Hook that redisplay runs when a frame's windows, or their sizes or buffers, have changed.
Buffer-local functions run with each window that shows the buffer selected.`,
);

/** A window as it was when the hooks last ran. */
export interface WindowRecord {
  readonly buffer: LispBuffer | null;
  readonly width: number;
  readonly height: number;
  readonly bodyWidth: number;
  readonly bodyHeight: number;
}

interface FrameRecord {
  readonly selectedWindow: Window;
  readonly windows: Map<Window, WindowRecord>;
}

const records = new WeakMap<Frame, FrameRecord>();
/** Frames whose state-change functions must run even though nothing has changed. */
export const flaggedFrames = new Set<Frame>();
let lastSelected: Window | null = null;

export const oldWindowState = (window: Window): WindowRecord | undefined =>
  records.get(window.frame)?.windows.get(window);
export const oldSelectedWindow = (frame?: Frame): Window | null =>
  frame ? (records.get(frame)?.selectedWindow ?? null) : lastSelected;

function record(frame: Frame): void {
  const windows = new Map<Window, WindowRecord>();
  for (const window of frame.windows()) {
    const { buffer, width, height, bodyWidth, bodyHeight } = window;
    windows.set(window, { buffer, width, height, bodyWidth, bodyHeight });
  }
  records.set(frame, { selectedWindow: frame.selectedWindow, windows });
}

const functionsIn = (value: Value): Value[] =>
  value === null ? [] : isCons(value) && !isFunction(value) ? toArray(value).filter((each) => each !== t) : [value];

const localFunctions = (variable: LispSymbol, { buffer }: Window): Value[] =>
  buffer && isLocal(variable, buffer) ? functionsIn(valueIn(variable, buffer)) : [];

const globalFunctions = (variable: LispSymbol): Value[] => functionsIn(peekDefault(variable) ?? null);

function runLocal(variable: LispSymbol, window: Window): void {
  for (const each of localFunctions(variable, window)) {
    if (window.buffer) withBuffer(window.buffer, () => callGuarded(each, window));
  }
}

function runGlobal(variable: LispSymbol, frame: Frame): void {
  for (const each of globalFunctions(variable)) if (frame.isLive) callGuarded(each, frame);
}

function runSelecting(window: Window, functions: Value[]): void {
  if (functions.length === 0 || !window.isLive) return;
  withBuffer(currentBuffer(), () =>
    withBindingLevel(() => {
      bindSelectedWindow(window);
      for (const each of functions) callGuarded(each);
    }),
  );
}

export function runConfigurationChangeHook(frame: Frame, windows = frame.rootWindow.leaves()): void {
  for (const window of windows) runSelecting(window, localFunctions(configurationChange, window));
  runSelecting(frame.selectedWindow, globalFunctions(configurationChange));
}

function hasOtherSize(window: Window, old: WindowRecord): boolean {
  return (['width', 'height', 'bodyWidth', 'bodyHeight'] as const).some((size) => window[size] !== old[size]);
}

/** Runs FRAME's hooks, and says whether anything had changed. */
function reportChanges(frame: Frame): boolean {
  const old = records.get(frame);
  const windows = frame.windows();
  const hasNewBuffer = (window: Window): boolean => old?.windows.get(window)?.buffer !== window.buffer;
  const reassigned = windows.filter(hasNewBuffer);
  const resized = windows.filter((window) => hasNewBuffer(window) || hasOtherSize(window, old!.windows.get(window)!));
  const reselected = [
    ...(frame.selectedWindow === old?.selectedWindow ? [] : [old?.selectedWindow, frame.selectedWindow]),
    ...(selectedWindow === lastSelected ? [] : [lastSelected, selectedWindow].filter((each) => each?.frame === frame)),
  ];
  const hasLostWindows = old !== undefined && windows.length < old.windows.size;
  const isReconfigured = resized.length > 0 || hasLostWindows;
  if (!flaggedFrames.delete(frame) && !isReconfigured && reselected.length === 0) return false;

  for (const window of windows) {
    if (reassigned.includes(window)) runLocal(bufferChange, window);
    if (resized.includes(window)) runLocal(sizeChange, window);
    if (reselected.includes(window)) runLocal(selectionChange, window);
    if (resized.includes(window) || reselected.includes(window)) runLocal(stateChange, window);
  }
  if (reassigned.length > 0 || hasLostWindows) runGlobal(bufferChange, frame);
  if (resized.length > 0) runGlobal(sizeChange, frame);
  if (reselected.length > 0) runGlobal(selectionChange, frame);
  if (isReconfigured && frame.isLive) runConfigurationChangeHook(frame, resized);
  runGlobal(stateChange, frame);
  return true;
}

/** Runs the window change hooks for all that has changed since the last call. Redisplay calls it before drawing. */
export function runWindowChangeHooks(): void {
  const changed = [...frames].filter((frame) => frame.isLive && reportChanges(frame));
  if (changed.length === 0) return;
  for (const each of globalFunctions(stateChangeHook)) callGuarded(each);
  for (const frame of changed) if (frame.isLive) record(frame);
  lastSelected = selectedWindow;
}
