// The window at the bottom, which holds the echo area or the minibuffer and grows to fit them.
import { minibufferState, resizeMinibufferWindow, selectedFrame, terminal, type Window } from '../../frames';
import { defvar, float, isFixnum, isFloat, isSet, type LispString, sym, t, valueIn } from '../../lisp';
import { currentMessage, messageTruncateLines } from '../echo/echo-area';
import { layoutOrigin } from '../layout/navigation';
import type { Row } from '../layout/row';
import { NEWLINE } from '../layout/characters';
import { RowIterator } from '../layout/row-iterator';
import { Settings } from '../layout/settings';

const resizeMiniWindows = defvar(
  'resize-mini-windows',
  sym('grow-only'),
  "Whether the minibuffer and the echo area change height to fit their text.\nWith `grow-only', a minibuffer does not shrink until it is empty.",
);
const maxMiniWindowHeight = defvar(
  'max-mini-window-height',
  float(0.25),
  'How tall the minibuffer and the echo area may grow: lines, or a fraction of the frame.',
);

/** Of a longer message, no more than this much of one end could ever be on the screen. */
const LONGEST_MESSAGE = 100_000;

export interface EchoLayout {
  readonly settings: Settings;
  readonly rows: readonly Row[];
}

/** The window in which messages appear. */
export function echoWindow(): Window {
  const own = selectedFrame.minibufferWindow;
  return own.frame.root === terminal.topFrame ? own : terminal.topFrame.minibufferWindow;
}

function heightLimit(window: Window): number {
  const limit = valueIn(maxMiniWindowHeight, window.buffer!);
  const total = window.frame.rootWindow.height + window.height;
  return Math.max(
    Math.min(isFixnum(limit) ? limit : Math.floor(total * (isFloat(limit) ? limit.value : 0.25)), total - 1),
    1,
  );
}

function fitHeight(window: Window, rows: number, mayShrink: boolean): void {
  const height = Math.min(rows, heightLimit(window));
  if (height > window.height || (height < window.height && mayShrink)) resizeMinibufferWindow(window.frame, height);
}

function layOutMessage(window: Window, text: LispString): EchoLayout {
  const policy = valueIn(resizeMiniWindows, window.buffer!);
  const settings = new Settings(window);
  Object.assign(settings, { truncates: isSet(messageTruncateLines), hscroll: 0, wordWrap: false });
  const start = policy === null ? 0 : Math.max(text.length - LONGEST_MESSAGE, 0);
  const part = text.slice(start, Math.min(start + LONGEST_MESSAGE, text.length));
  const rows = RowIterator.ofStrings(settings, [part], settings.faces.plain).take(Infinity);
  if (policy === null) return { settings, rows };
  if (settings.truncates) rows.length = 1;
  fitHeight(window, rows.length, policy === t || minibufferState.activeWindow === null);
  return { settings, rows: rows.slice(-Math.max(window.height, 1)) };
}

function fitMinibuffer(window: Window): void {
  const buffer = window.buffer!;
  const policy = valueIn(resizeMiniWindows, buffer);
  if (policy === null || window.frame.ownMinibuffer !== window) return;
  const settings = new Settings(window);
  const limit = heightLimit(window);
  const rows = new RowIterator(settings, buffer.pointMin).take(limit + 1);
  // Under truncated lines, the newline that ends a list shown after the input gets no row of its own.
  const endsInString = buffer.pointMin < buffer.pointMax && buffer.charAt(buffer.pointMax - 1) !== NEWLINE;
  if (settings.truncates && endsInString && rows.length > 1 && rows.at(-1)!.isLast && rows.at(-1)!.glyphs.length === 0)
    rows.pop();
  fitHeight(
    window,
    rows.length,
    policy === t || buffer.pointMin === buffer.pointMax || minibufferState.activeWindow !== window,
  );
  if (rows.length <= window.height) window.start = buffer.pointMin;
  else if (window.start > window.point) window.start = layoutOrigin(settings, window.point);
}

/** Gives the mini-window its height. Returns the rows of the message, if it is showing one. */
export function settleMiniWindow(): EchoLayout | null {
  const window = echoWindow();
  const text = currentMessage();
  if (text !== null) return layOutMessage(window, text);
  fitMinibuffer(window);
  return null;
}
