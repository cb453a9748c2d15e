// Keeping the menu bar, the tab bar and the toolbars up to date. Lisp decides what they show.
import { type LispBuffer, withBuffer } from '../buffer';
import {
  defvar,
  equalIncludingProperties,
  isFixnum,
  isString,
  sym,
  toArray,
  type Value,
  valueOf,
  withBindingLevel,
} from '../lisp';
import { type Bar, type Frame, terminal } from './frame';
import { callGuarded } from './guarded-call';
import { layOutFrame } from './layout/frame-layout';
import { bindSelectedWindow, minibufferState } from './selection';
import type { Window } from './window';

const toolbarThicknessFunction = defvar(
  'toolbar-thickness-function',
  null,
  `If non-nil, a function that says how thick a toolbar is in the selected window.
It gets \`top', \`bottom', \`left' or \`right', and returns a number of rows or columns.`,
);

/** By area, a function of the bar's name, width and height that returns its rows. */
const RENDERERS = {
  'menu-bar': sym('menu-bar--rows'),
  'tab-bar': sym('tab-bar--rows'),
  'tool-bar': sym('toolbar--rows'),
};

const rendered = new WeakMap<Frame, { buffer: LispBuffer | null; tick: number }>();

/** Asks for THICKNESS rows or columns for BAR of FRAME. */
export function setBarThickness(frame: Frame, bar: Bar, thickness: number): void {
  if (bar.thickness === thickness) return;
  bar.thickness = thickness;
  layOutFrame(frame);
}

function sameRows(a: Bar['rows'], b: Bar['rows']): boolean {
  return a.length === b.length && a.every((row, index) => equalIncludingProperties(row, b[index]));
}

function render(frame: Frame, bar: Bar): void {
  const result = callGuarded(RENDERERS[bar.area], sym(bar.name), bar.width, bar.height);
  const rows = toArray(result).filter(isString);
  if (sameRows(rows, bar.rows)) return;
  bar.rows = rows;
  frame.touch();
}

/** The window whose buffer decides FRAME's toolbars. They do not change while a minibuffer is read. */
function toolbarWindow(frame: Frame): Window {
  const caller = minibufferState.callerWindow;
  return frame.selectedWindow.isMinibuffer && caller?.isLive && caller.frame === frame ? caller : frame.selectedWindow;
}

function inWindow(window: Window, body: () => void): void {
  withBuffer(window.buffer!, () =>
    withBindingLevel(() => {
      bindSelectedWindow(window);
      body();
    }),
  );
}

function updateToolbars(frame: Frame, thicknessFunction: Value): void {
  const edges = Object.entries(frame.toolbars);
  for (const [edge, bar] of edges) {
    const thickness = callGuarded(thicknessFunction, sym(edge));
    setBarThickness(frame, bar, isFixnum(thickness) ? Math.max(thickness, 0) : 0);
  }
  for (const [, bar] of edges) if (bar.isShown) render(frame, bar);
}

/**
 * Brings the thickness and rows of FRAME's bars up to date, which may resize its windows: redisplay calls
 * it first. MODE_LINES_CHANGED says that `force-mode-line-update` or the like ran since the last call.
 */
export function updateBars(frame: Frame, modeLinesChanged: boolean): void {
  if (!terminal.hasScreen) return;
  const thicknessFunction = valueOf(toolbarThicknessFunction);
  if (thicknessFunction !== null && !frame.parent) {
    inWindow(toolbarWindow(frame), () => updateToolbars(frame, thicknessFunction));
  }
  const { menuBar, tabBar, selectedWindow: window } = frame;
  if (!menuBar.isShown && !tabBar.isShown) return;
  const last = rendered.get(frame);
  if (!modeLinesChanged && last?.buffer === window.buffer && last.tick === frame.tick) return;
  inWindow(window, () => [menuBar, tabBar].forEach((bar) => bar.isShown && render(frame, bar)));
  rendered.set(frame, { buffer: window.buffer, tick: frame.tick });
}
