// Frames. A root frame fills the terminal, and one is shown at a time; child frames float above their parent.
import type { LispBuffer } from '../buffer';
import { alistEntry, cdr, cons, type LispString, Opaque, sym, type Value } from '../lisp';
import { type Box, nextLayoutTick, Window } from './window';

export type BarName = 'menu-bar' | 'tab-bar' | `${'top' | 'bottom' | 'left' | 'right'}-toolbar`;

/** A strip along an edge of a frame, which takes its room from the windows. */
export class Bar implements Box {
  left = 0;
  top = 0;
  width = 0;
  height = 0;
  /** The rows or columns it asks for; 0 hides it. */
  thickness = 0;
  /** One string a row, to be drawn with its faces on top of `face`, and cut or padded to `width`. */
  rows: readonly LispString[] = [];

  constructor(
    readonly name: BarName,
    /** The prefix key of mouse events on it. */
    readonly area: 'menu-bar' | 'tab-bar' | 'tool-bar',
    readonly face: 'menu' | 'tab-bar' | 'tool-bar',
  ) {}

  get isShown(): boolean {
    return this.width > 0 && this.height > 0;
  }
}

/** The one terminal that all frames share. */
export class Terminal extends Opaque {
  width = 80;
  height = 25;
  /** False in batch mode, and until the first `resizeTerminalFrames`. */
  hasScreen = false;
  parameters: Value = null;
  /** The root frame that is shown. */
  topFrame!: Frame;

  get typeName(): string {
    return 'terminal';
  }

  get name(): string {
    return this.hasScreen ? '/dev/tty' : 'initial_terminal';
  }

  override describe(): string {
    return `terminal ${this.hasScreen ? 1 : 0} on ${this.name}`;
  }
}

export const terminal = new Terminal();

/** The live frames, newest first. */
export const frames: Frame[] = [];

const undecorated = sym('undecorated');
let frameCount = 0;

export class Frame extends Opaque {
  readonly id = ++frameCount;
  name = `F${this.id}`;
  isLive = true;
  isVisible = true;
  parent: Frame | null = null;
  /** Child frames, lowest first. */
  children: Frame[] = [];
  /** A child frame's place in its parent, not counting the border. */
  left = 0;
  top = 0;
  /** Bars and minibuffer included. Windows that cannot fit reach beyond it, so clip when drawing. */
  width = terminal.width;
  height = terminal.height;

  rootWindow!: Window;
  /** May belong to another frame. In a minibuffer-only frame it is `rootWindow`. */
  minibufferWindow!: Window;
  selectedWindow!: Window;
  /** The frame that gets this one's keystrokes, if not itself. */
  focus: Frame | null = null;

  readonly menuBar = new Bar('menu-bar', 'menu-bar', 'menu');
  readonly tabBar = new Bar('tab-bar', 'tab-bar', 'tab-bar');
  readonly toolbars = {
    top: new Bar('top-toolbar', 'tool-bar', 'tool-bar'),
    bottom: new Bar('bottom-toolbar', 'tool-bar', 'tool-bar'),
    left: new Bar('left-toolbar', 'tool-bar', 'tool-bar'),
    right: new Bar('right-toolbar', 'tool-bar', 'tool-bar'),
  };
  /** Every bar; draw those that are `isShown`. */
  readonly bars: readonly Bar[] = [this.menuBar, this.tabBar, ...Object.values(this.toolbars)];

  /** The parameters that have no field above. */
  parameters: Value = null;
  /** The buffers selected on this frame, most recent first, and those buried there, last buried first. */
  recentBuffers: LispBuffer[] = [];
  buriedBuffers: LispBuffer[] = [];

  /** Changes with the layout, the parameters, the bars and the stacking of child frames. */
  tick = nextLayoutTick();
  /** Belongs to redisplay. */
  displayState: unknown = null;

  get typeName(): string {
    return 'frame';
  }

  override describe(): string {
    return `${this.isLive ? '' : 'dead '}frame ${this.name} 0x${this.id.toString(16).padStart(8, '0')}`;
  }

  /** Tells redisplay that this frame needs drawing again. */
  touch(): void {
    this.tick = nextLayoutTick();
    this.parent?.touch();
  }

  /** A parameter that has no field of its own. */
  parameter(name: Value): Value {
    return cdr(alistEntry(this.parameters, name));
  }

  setParameter(name: Value, value: Value): void {
    const entry = alistEntry(this.parameters, name);
    if (entry) entry.cdr = value;
    else this.parameters = cons(cons(name, value), this.parameters);
  }

  get root(): Frame {
    return this.parent?.root ?? this;
  }

  get screenLeft(): number {
    return this.parent ? this.parent.screenLeft + this.left : 0;
  }

  get screenTop(): number {
    return this.parent ? this.parent.screenTop + this.top : 0;
  }

  /** Whether a one-cell box is drawn around it, outside `width` and `height`. */
  get hasBorder(): boolean {
    return this.parent !== null && this.parameter(undecorated) === null;
  }

  /** The minibuffer window below this frame's other windows, if it has one. */
  get ownMinibuffer(): Window | null {
    const window = this.minibufferWindow;
    return window.frame === this && window !== this.rootWindow ? window : null;
  }

  /** Its live windows from the top left, with its own minibuffer window last. */
  windows(found: Window[] = []): Window[] {
    this.rootWindow.leaves(found);
    if (this.ownMinibuffer) found.push(this.minibufferWindow);
    return found;
  }
}

/** The frames on the screen in the order to draw them: the top frame, then its visible descendants. */
export function framesOnScreen(frame: Frame = terminal.topFrame): Frame[] {
  return [frame, ...frame.children.flatMap((child) => (child.isVisible ? framesOnScreen(child) : []))];
}

/** The live windows of all frames, in cyclic order. */
export const allLiveWindows = (): Window[] => frames.reduce<Window[]>((found, frame) => frame.windows(found), []);
