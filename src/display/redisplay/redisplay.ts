// Bringing the screen up to date: first all that may run Lisp, then one pass of drawing.
import { saveCurrentBuffer } from '../../buffer';
import {
  type Frame,
  framesOnScreen,
  optionalFrame,
  runWindowChangeHooks,
  selectedWindow,
  terminal,
  updateBars,
  type Window,
  liveWindow,
} from '../../frames';
import {
  any,
  bind,
  call,
  carSafe,
  defcommand,
  defun,
  defvar,
  flag,
  inhibitQuit,
  isCons,
  isSet,
  isSymbol,
  optional,
  sym,
  t,
  type Value,
  valueIn,
  valueOf,
  withBindingLevel,
  userError,
} from '../../lisp';
import { preservingMatchData } from '../../search';
import { displayDevice } from '../device';
import { cursorInEchoArea, onEchoAreaChange } from '../echo/echo-area';
import { guarded, inhibitRedisplay } from '../guarded-calls';
import { linesOf } from '../mode-line/window-lines';
import { cursorType } from '../variables';
import { Canvas } from './canvas';
import { aimAt, paintEcho, paintFrameParts, paintWindow, type WindowPicture } from './frame-painter';
import { settleHscroll } from './hscroll';
import { type EchoLayout, echoWindow, settleMiniWindow } from './mini-window';
import { forcedUpdateCount, forceUpdate } from './staleness';
import { layoutOf, type WindowLayout } from './window-layout';
import { settleStart } from './window-start';

const preRedisplayFunction = defvar(
  'pre-redisplay-function',
  null,
  'If non-nil, a function called just before redisplay, with t for all windows.',
);
const visibleBell = defvar('visible-bell', null, 'Non-nil to flash the screen rather than beep.');
const ringBellFunction = defvar(
  'ring-bell-function',
  null,
  'If non-nil, a function to call instead of ringing the bell.',
);
const executingMacro = sym('executing-kbd-macro');

/** Null until the first redisplay. */
let canvas: Canvas | null = null;
let seenUpdateCount = -1;
let isCursorShown = true;
let cursorShape = 'default';

const windowsOnScreen = (): Window[] => framesOnScreen().flatMap((frame) => frame.windows());

function runPreparations(): void {
  const hook = valueOf(preRedisplayFunction);
  if (hook !== null) guarded(preRedisplayFunction, () => call(hook, t));
  const isForced = seenUpdateCount !== forcedUpdateCount;
  seenUpdateCount = forcedUpdateCount;
  for (const frame of framesOnScreen()) guarded(sym('menu-bar-update-hook'), () => (updateBars(frame, isForced), null));
  runWindowChangeHooks();
}

/** Lays WINDOW out. Null if the Lisp that this ran has deleted it, or failed. */
function prepareWindow(window: Window): WindowPicture | null {
  let picture: WindowPicture | null = null;
  guarded(window, () => {
    if (window.isLive) settleStart(window);
    if (window.isLive) settleHscroll(window);
    if (!window.isLive) return null;
    const layout = layoutOf(window);
    window.oldPointMarker.set(window.buffer!, window.point);
    picture = { layout, lines: linesOf(window, layout) };
    return null;
  });
  return picture;
}

function placeCursorInEcho(image: Canvas, window: Window, { rows }: EchoLayout): void {
  const y = Math.min(rows.length, window.height) - 1;
  image.placeCursor(window.left + rows[y].width, window.top + y);
}

/** Where the cursor is in the row at INDEX when point is scrolled out of view on the left. */
function leftmostColumn({ settings, rows }: WindowLayout, index: number): number {
  const { start, hscroll, isLast } = rows[index];
  if (settings.gutter > 0) return settings.gutter - (isLast ? 0 : 1);
  // One column in, if half a wide character has been brought back into view.
  return settings.hscrollOfLine(start) - hscroll;
}

function placeCursorAtPoint(image: Canvas, window: Window, { layout }: WindowPicture): void {
  const { body } = window;
  const { row, column } = layout.locate(window.point) ?? { row: 0, column: 0 };
  const x = column < layout.settings.gutter ? leftmostColumn(layout, row) : Math.min(column, body.width - 1);
  image.placeCursor(body.left + x, body.top + row);
}

function updateCursorShape(window: Window): void {
  const type = window.cursorType === t ? valueIn(cursorType, window.buffer!) : window.cursorType;
  const named: Value = isCons(type) ? carSafe(type) : type;
  const name = isSymbol(named) ? named.name : '';
  const shape = name === 'bar' || name === 'hbar' ? name : name === 'box' || name === 'hollow' ? 'box' : 'default';
  if (shape !== cursorShape) displayDevice!.setCursorShape((cursorShape = shape), isSet(sym('blink-cursor-mode')));
}

function paintFrame(
  image: Canvas,
  frame: Frame,
  pictures: Map<Window, WindowPicture | null>,
  echo: EchoLayout | null,
): void {
  paintFrameParts(image, frame);
  for (const window of frame.windows()) {
    const picture = pictures.get(window);
    if (echo && window === echoWindow()) paintEcho(image, window, echo);
    else if (picture?.layout.settings.buffer === window.buffer) paintWindow(image, window, picture);
  }
}

function draw(pictures: Map<Window, WindowPicture | null>, echo: EchoLayout | null): void {
  if (canvas?.width !== terminal.width || canvas.height !== terminal.height)
    canvas = new Canvas(terminal.width, terminal.height);
  for (const frame of framesOnScreen()) paintFrame(canvas, frame, pictures, echo);
  const isInEcho = echo !== null && (isSet(cursorInEchoArea) || selectedWindow === echoWindow());
  const window = isInEcho ? echoWindow() : selectedWindow;
  const picture = pictures.get(window);
  aimAt(canvas, window.frame);
  canvas.cursor = null;
  if (isInEcho) placeCursorInEcho(canvas, window, echo);
  else if (picture && isCursorShown) placeCursorAtPoint(canvas, window, picture);
  updateCursorShape(selectedWindow);
  displayDevice!.draw(canvas);
}

/** Runs BODY as redisplay, unless there is no screen or redisplay is inhibited. */
function asRedisplay(body: () => void): boolean {
  if (displayDevice === null || isSet(inhibitRedisplay)) return false;
  withBindingLevel(() => {
    bind(inhibitRedisplay, t);
    bind(inhibitQuit, t);
    saveCurrentBuffer();
    preservingMatchData(() => guarded(sym('redisplay'), () => (body(), null)));
  });
  return true;
}

function updateScreen(): void {
  runPreparations();
  const echo = settleMiniWindow();
  const pictures = new Map<Window, WindowPicture | null>();
  for (const window of windowsOnScreen())
    if (!echo || window !== echoWindow()) pictures.set(window, prepareWindow(window));
  draw(pictures, echo);
}

/** Makes the screen show the present state of things. Says whether it could. */
export function redisplay(): boolean {
  return asRedisplay(updateScreen);
}

/** Has the next redisplay lay everything out again and repaint the whole terminal. */
export function redrawDisplay(): void {
  forceUpdate();
  displayDevice?.invalidate();
}

/** Shows a new message while a command is still running, and leaves the windows as they are if it can. */
function updateEchoArea(): void {
  const window = echoWindow();
  const { height } = window;
  const echo = settleMiniWindow();
  const isResized = window.height !== height || canvas!.width !== terminal.width || canvas!.height !== terminal.height;
  if (isResized || framesOnScreen().length > 1) return updateScreen();
  const picture = echo ? null : prepareWindow(window);
  aimAt(canvas!, window.frame);
  if (echo) paintEcho(canvas!, window, echo);
  else if (picture) paintWindow(canvas!, window, picture);
  if (echo && isSet(cursorInEchoArea)) placeCursorInEcho(canvas!, window, echo);
  displayDevice!.draw(canvas!);
}

onEchoAreaChange(() => void (canvas !== null && !isSet(executingMacro) && asRedisplay(updateEchoArea)));

export function ding(): void {
  const substitute = valueOf(ringBellFunction);
  if (substitute === null) return displayDevice?.ringBell(isSet(visibleBell));
  withBindingLevel(() => {
    bind(ringBellFunction, null);
    call(substitute);
  });
}

defun('ding', [flag], 'Ring the bell.  Unless ARG is non-nil, also stop any keyboard macro that is running.', (arg) => {
  if (!arg && displayDevice && isSet(executingMacro))
    userError('Keyboard macro terminated by a command ringing the bell');
  ding();
});

defun(
  'redisplay',
  [flag],
  'Update the screen now, unless input is waiting and FORCE is nil.  Return t if it was updated.',
  (force) => {
    if (isSet(executingMacro) || (!force && displayDevice !== null && call(sym('input-pending-p')) !== null))
      return false;
    return redisplay() || displayDevice === null;
  },
);

defcommand('redraw-display', '', [], 'Clear the terminal and draw everything on it again.', redrawDisplay);
defun('redraw-frame', [optionalFrame], 'Clear FRAME and draw everything on it again.', (_frame) => redrawDisplay());

defun(
  'internal-show-cursor',
  [optional(liveWindow), optional(any)],
  'Show the cursor in WINDOW if SHOW is non-nil, and else hide it.',
  (_window, show) => {
    isCursorShown = show !== null;
  },
);
defun(
  'internal-show-cursor-p',
  [optional(liveWindow)],
  'Whether the cursor is shown in WINDOW.',
  (_window) => isCursorShown,
);
