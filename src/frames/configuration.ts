// Window configurations: snapshots of a frame's window tree that can be put back.
import { currentBuffer, type LispBuffer, type Marker, setBuffer } from '../buffer';
import {
  call,
  carSafe,
  cons,
  defvar,
  isFbound,
  list,
  Opaque,
  setValue,
  sym,
  t,
  toArray,
  type Value,
  valueOf,
} from '../lisp';
import type { Frame } from './frame';
import { layOutFrame } from './layout/frame-layout';
import {
  adoptSelection,
  minibufferState,
  selectedFrame,
  selectedWindow,
  selectFrame,
  selectWindow,
  storeSelectedPoint,
} from './selection';
import { releaseBuffer, substituteBuffer } from './window-buffer';
import type { Window } from './window';

const persistentParameters = defvar(
  'window-persistent-parameters',
  list(cons(sym('clone-of'), t)),
  `Alist of the window parameters that configurations and window states save.
A value of \`writable' means that writable states include the parameter too.`,
);

const minibufferScrollWindow = defvar(
  'minibuffer-scroll-window',
  null,
  "If non-nil, the window that `scroll-other-window' scrolls from the minibuffer.",
);

/** The fields of WINDOW that a configuration copies as they are. */
function plainFields(window: Window): Partial<Window> {
  const { left, top, width, height, axis, parent, combinationLimit } = window;
  const { hscroll, minHscroll, suspendAutoHscroll, leftMargin, rightMargin, displayTable, dedicated } = window;
  return {
    left,
    top,
    width,
    height,
    axis,
    parent,
    combinationLimit,
    hscroll,
    minHscroll,
    suspendAutoHscroll,
    leftMargin,
    rightMargin,
    displayTable,
    dedicated,
  };
}

class SavedWindow {
  readonly fields: Partial<Window>;
  readonly children: Window[];
  readonly normalSizes: [number, number];
  readonly buffer: LispBuffer | null;
  readonly start: Marker;
  readonly point: Marker;
  readonly parameters: [name: Value, value: Value][];

  constructor(readonly window: Window) {
    this.fields = plainFields(window);
    this.children = [...window.children];
    this.normalSizes = [...window.normalSizes];
    this.buffer = window.buffer;
    this.start = window.startMarker.copy();
    this.point = window.pointMarker.copy();
    this.parameters = toArray(valueOf(persistentParameters)).map((entry) => [
      carSafe(entry),
      window.parameter(carSafe(entry)),
    ]);
  }

  /** STAND_IN is what the window shows now, for use if the saved buffer has been killed. */
  restore(standIn: LispBuffer | null): void {
    const { window, buffer } = this;
    Object.assign(window, this.fields, { children: [...this.children], normalSizes: [...this.normalSizes] });
    for (const [name, value] of this.parameters) if (value !== window.parameter(name)) window.setParameter(name, value);
    if (buffer === null) return;
    if (buffer.isLive) return window.attach(buffer, buffer.clip(this.start.position), buffer.clip(this.point.position));
    const other = standIn ?? substituteBuffer(window, buffer);
    window.attach(other, other.pointMin, other.point);
  }

  hasSameLayout(other: SavedWindow): boolean {
    const differs = (field: keyof Window): boolean => this.fields[field] !== other.fields[field];
    const compared = [
      'left',
      'top',
      'width',
      'height',
      'leftMargin',
      'rightMargin',
      'displayTable',
      'dedicated',
    ] as const;
    return this.buffer === other.buffer && this.children.length === other.children.length && !compared.some(differs);
  }
}

function allWindows(frame: Frame): Window[] {
  return [...frame.rootWindow.descendants(), ...(frame.ownMinibuffer ? [frame.ownMinibuffer] : [])];
}

export class WindowConfiguration extends Opaque {
  readonly selectedFrame = selectedFrame;
  readonly currentBuffer = currentBuffer();
  readonly callerWindow = minibufferState.callerWindow;
  readonly scrollWindow = valueOf(minibufferScrollWindow);
  readonly selectedWindow: Window;
  /** The root comes first. */
  readonly windows: SavedWindow[];

  constructor(readonly frame: Frame) {
    super();
    storeSelectedPoint();
    this.selectedWindow = frame.selectedWindow;
    this.windows = allWindows(frame).map((window) => new SavedWindow(window));
  }

  get typeName(): string {
    return 'window-configuration';
  }

  /** Whether OTHER shows the same buffers in the same layout, wherever they are scrolled to. */
  hasSameLayout(other: WindowConfiguration): boolean {
    const selection = ({ windows, selectedWindow: selected }: WindowConfiguration): number =>
      windows.findIndex((saved) => saved.window === selected);
    return (
      this.frame === other.frame &&
      this.currentBuffer === other.currentBuffer &&
      selection(this) === selection(other) &&
      this.windows.length === other.windows.length &&
      this.windows.every((saved, index) => saved.hasSameLayout(other.windows[index]))
    );
  }
}

export const captureConfiguration = (frame: Frame = selectedFrame): WindowConfiguration =>
  new WindowConfiguration(frame);

const recordWindowBuffer = sym('record-window-buffer');

function restoreWindows(configuration: WindowConfiguration, keepsMinibuffer: boolean): void {
  const { frame, currentBuffer: buffer, selectedWindow: chosen } = configuration;
  const saved = configuration.windows.filter(({ window }) => !(keepsMinibuffer && window.isMinibuffer));
  for (const { window, buffer: wanted } of saved) {
    const isReplaced = window.isLive && !window.isMinibuffer && wanted?.isLive && wanted !== window.buffer;
    if (isReplaced && isFbound(recordWindowBuffer)) call(recordWindowBuffer, window);
  }
  // Point in the buffer that was current is not part of a configuration.
  const keptPoint = chosen.buffer === buffer ? chosen.point : buffer.point;
  storeSelectedPoint();

  const shown = new Map(allWindows(frame).map((window) => [window, window.buffer]));
  for (const window of shown.keys()) {
    if (keepsMinibuffer && window.isMinibuffer) continue;
    releaseBuffer(window);
    Object.assign(window, { children: [], parent: null });
  }
  for (const each of saved) each.restore(shown.get(each.window) ?? null);
  frame.rootWindow = configuration.windows[0].window;
  frame.selectedWindow = chosen;
  if (buffer.isLive) buffer.point = buffer.clip(keptPoint);
  if (chosen.buffer === buffer) chosen.pointMarker.set(buffer, keptPoint);
  if (frame === selectedFrame) adoptSelection(chosen);
  layOutFrame(frame);
}

/** Puts CONFIGURATION back. Returns false, having done little, if its frame is dead. */
export function restoreConfiguration(
  configuration: WindowConfiguration,
  keepsFrame = false,
  keepsMinibuffer = false,
): boolean {
  const { frame } = configuration;
  if (frame.isLive) {
    restoreWindows(configuration, keepsMinibuffer);
    if (!keepsFrame && configuration.selectedFrame.isLive) selectFrame(configuration.selectedFrame, true);
    selectWindow(selectedWindow);
    for (const { window, buffer } of configuration.windows) {
      const isOrphaned = buffer && !buffer.isLive && window.dedicated !== null && window.isLive;
      if (isOrphaned && window.parent) call(sym('delete-window'), window);
      else if (isOrphaned) window.dedicated = null;
    }
  }
  if (configuration.currentBuffer.isLive) setBuffer(configuration.currentBuffer);
  setValue(minibufferScrollWindow, configuration.scrollWindow);
  minibufferState.callerWindow = configuration.callerWindow;
  return frame.isLive;
}
