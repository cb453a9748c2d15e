// Frame parameters. Some are views of a frame's fields; the rest are kept in its alist.
import { isBuffer, type LispBuffer } from '../../buffer';
import {
  any,
  anyList,
  bool,
  cadr,
  call,
  car,
  cdr,
  cons,
  defun,
  error,
  fixnum,
  flag,
  isCons,
  isFbound,
  isFixnum,
  isFloat,
  isString,
  str,
  sym,
  t,
  toArray,
  toList,
  type Value,
} from '../../lisp';
import { setBarThickness } from '../bars';
import { anyFrameOrSelected, liveFrame, liveFrameOrSelected, optionalFrame } from '../converters';
import { type Bar, type Frame, terminal } from '../frame';
import { setParentFrame, setVisibility } from '../frame-lifecycle';
import { resizeFrame } from '../layout/frame-layout';

interface Accessor {
  get(frame: Frame): Value;
  set(frame: Frame, value: Value): void;
}

/** The rows of FRAME that are not a menu bar or tab bar on the screen. */
export const textLines = (frame: Frame): number =>
  frame.height - (terminal.hasScreen ? frame.menuBar.height + frame.tabBar.height : 0);

/** A root frame on a screen has the terminal's size, whatever is asked. */
function setTextSize(frame: Frame, columns: number, lines: number): void {
  if (frame.parent || !terminal.hasScreen) resizeFrame(frame, columns, lines + frame.height - textLines(frame));
}

/** A size given in cells, as `(text-pixels . N)`, or as a fraction of WHOLE. */
function sizeFrom(value: Value, whole: number, current: number): number {
  if (isFloat(value)) return Math.round(value.value * whole);
  return isFixnum(value) ? value : isCons(value) && isFixnum(value.cdr) ? value.cdr : current;
}

/** An offset from the near edge; negative or `(- N)` from the far one; `(+ N)`; or a fraction of ROOM. */
function offsetFrom(value: Value, room: number): number {
  if (isFloat(value)) return Math.round(value.value * room);
  if (isCons(value)) return value.car === sym('-') ? room - fixnum(cadr(value)) : fixnum(cadr(value));
  if (value === sym('-')) return room;
  return !isFixnum(value) ? 0 : value < 0 ? room + value : value;
}

function position(edge: 'left' | 'top', size: 'width' | 'height'): Accessor {
  return {
    get: (frame) => frame.parent && frame[edge],
    set(frame, value): void {
      if (frame.parent) frame[edge] = offsetFrom(value, frame.parent[size] - frame[size]);
    },
  };
}

function barLines(barOf: (frame: Frame) => Bar): Accessor {
  return {
    get: (frame) => barOf(frame).thickness,
    set: (frame, value) => setBarThickness(frame, barOf(frame), isFixnum(value) && value > 0 ? 1 : 0),
  };
}

function buffers(field: 'recentBuffers' | 'buriedBuffers'): Accessor {
  const live = (items: Value[]): LispBuffer[] => items.filter(isBuffer).filter((buffer) => buffer.isLive);
  return {
    get: (frame) => toList(live(frame[field])),
    set: (frame, value) => void (frame[field] = live(toArray(value))),
  };
}

const ACCESSORS: Record<string, Accessor> = {
  'parent-frame': {
    get: (frame) => frame.parent,
    set(frame, value): void {
      if (value === frame.parent) return;
      const parent = value === null ? null : liveFrame(value);
      if (parent && (frame === terminal.topFrame || parent === frame || isAncestor(frame, parent))) {
        error('Invalid specification of ‘parent-frame’');
      }
      setParentFrame(frame, parent);
    },
  },
  'tab-bar-lines': barLines((frame) => frame.tabBar),
  'menu-bar-lines': barLines((frame) => frame.menuBar),
  'buried-buffer-list': buffers('buriedBuffers'),
  'buffer-list': buffers('recentBuffers'),
  width: {
    get: (frame) => frame.width,
    set: (frame, value) =>
      setTextSize(frame, sizeFrom(value, (frame.parent ?? terminal).width, frame.width), textLines(frame)),
  },
  height: {
    get: textLines,
    set: (frame, value) =>
      setTextSize(frame, frame.width, sizeFrom(value, (frame.parent ?? terminal).height, textLines(frame))),
  },
  left: position('left', 'width'),
  top: position('top', 'height'),
  name: {
    get: (frame) => str(frame.name),
    set(frame, value): void {
      if (value !== null && !isString(value)) error('A frame’s name must be a string');
      frame.name = value?.text ?? `F${frame.id}`;
    },
  },
  visibility: { get: (frame) => bool(frame.isVisible), set: (frame, value) => setVisibility(frame, value === t) },
  minibuffer: {
    get: (frame) => (frame.ownMinibuffer ? t : frame.rootWindow.isMinibuffer ? sym('only') : frame.minibufferWindow),
    // Whether a frame has a minibuffer window is settled when it is made.
    set(): void {},
  },
};

const accessors = new Map<Value, Accessor>(Object.entries(ACCESSORS).map(([name, each]) => [sym(name), each]));

const FALLBACKS = new Map<Value, Value>([
  [sym('modeline'), t],
  [sym('font'), str('tty')],
  [sym('background-color'), str('unspecified-bg')],
  [sym('foreground-color'), str('unspecified-fg')],
]);

export const isAncestor = (ancestor: Frame, frame: Frame): boolean =>
  frame.parent !== null && (frame.parent === ancestor || isAncestor(ancestor, frame.parent));

function parameterOf(frame: Frame, name: Value): Value {
  const accessor = accessors.get(name);
  return accessor ? accessor.get(frame) : (frame.parameter(name) ?? FALLBACKS.get(name) ?? null);
}

const setBackgroundMode = sym('frame-set-background-mode');

/** Gives FRAME the parameters in ALIST, where the first entry for a name wins. */
export function modifyParameters(frame: Frame, alist: Value): void {
  const wanted = new Map(
    toArray(alist)
      .reverse()
      .map((entry) => [car(entry), cdr(entry)]),
  );
  for (const [name, value] of wanted) if (!accessors.has(name)) frame.setParameter(name, value);
  // In the table's order, since a position depends on the size, and that on the parent and the bars.
  for (const [name, accessor] of accessors) if (wanted.has(name)) accessor.set(frame, wanted.get(name)!);
  frame.touch();
  if (wanted.has(sym('background-color')) && !frame.parent && isFbound(setBackgroundMode))
    call(setBackgroundMode, frame);
}

defun('frame-parameter', [anyFrameOrSelected, any], "The value of FRAME's PARAMETER.", (frame, parameter) =>
  frame.isLive ? parameterOf(frame, parameter) : null,
);

defun('frame-parameters', [optionalFrame], "A fresh alist of FRAME's parameters.", (frame) => {
  const ofChildren: Value[] = frame.parent ? [] : [sym('parent-frame'), sym('left'), sym('top')];
  const names = new Set([...accessors.keys(), ...FALLBACKS.keys(), ...toArray(frame.parameters).map(car)]);
  return toList(
    [...names].filter((name) => !ofChildren.includes(name)).map((name) => cons(name, parameterOf(frame, name))),
  );
});

defun('modify-frame-parameters', [liveFrameOrSelected, anyList], "Set FRAME's parameters from ALIST.", (frame, alist) =>
  modifyParameters(frame, alist),
);

const SIZE_DOC = "\nOnly child frames can differ from the terminal's size.";

defun(
  'set-frame-size',
  [liveFrameOrSelected, fixnum, fixnum, flag],
  `Make FRAME WIDTH columns by HEIGHT rows.${SIZE_DOC}`,
  (frame, width, height, _pixelwise) => setTextSize(frame, width, height),
);
defun(
  'set-frame-width',
  [liveFrameOrSelected, fixnum, flag, flag],
  `Make FRAME WIDTH columns wide.${SIZE_DOC}`,
  (frame, width, _pretend, _pixelwise) => setTextSize(frame, width, textLines(frame)),
);
defun(
  'set-frame-height',
  [liveFrameOrSelected, fixnum, flag, flag],
  `Make FRAME HEIGHT rows tall.${SIZE_DOC}`,
  (frame, height, _pretend, _pixelwise) => setTextSize(frame, frame.width, height),
);

defun(
  'set-frame-position',
  [liveFrameOrSelected, fixnum, fixnum],
  'Move the child frame FRAME to column X and row Y of its parent.\nNegative values count from the right and bottom edges.',
  (frame, x, y) => {
    ACCESSORS.left.set(frame, x);
    ACCESSORS.top.set(frame, y);
    frame.touch();
    return true;
  },
);
