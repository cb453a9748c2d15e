// A terminal emulator that redisplay draws on, for tests.
import xterm from '@xterm/headless';
import '../../src/lisp';
import '../../src/search';
import '../../src/commands';
import { installDisplayDevice, redisplay, redrawDisplay } from '../../src/display';
import { resizeTerminalFrames } from '../../src/frames';
import { call, carSafe, conditionCase, printToText, str, sym, t, type Value } from '../../src/lisp';
import { readProfile, Screen } from '../../src/terminal';

/** Evaluates SOURCE, which may use only primitives. */
export function evaluate(source: string): Value {
  const run = (): Value => call(sym('eval'), carSafe(call(sym('read-from-string'), str(`(progn ${source})`))), t);
  return conditionCase(t, run, (fault) => {
    throw new Error(printToText(fault));
  });
}

let output = '';
const profile = readProfile({ TERM: 'xterm-256color', COLORTERM: 'truecolor', LANG: 'C.UTF-8' });
const device = new Screen(profile, { write: (text) => void (output += text), pause: () => {} });
installDisplayDevice(device);
evaluate(`(modify-frame-parameters nil '((menu-bar-lines . 0)))`);
for (const face of [
  'mode-line-active',
  'mode-line-inactive',
  'escape-glyph',
  'line-number',
  'line-number-current-line',
]) {
  evaluate(`(internal-make-lisp-face '${face})`);
}

export class TestScreen {
  private emulator!: xterm.Terminal;
  /** What the last update wrote to the terminal. */
  written = '';

  constructor(width: number, height: number) {
    this.resize(width, height);
  }

  resize(width: number, height: number): void {
    this.emulator = new xterm.Terminal({ cols: width, rows: height, allowProposedApi: true, scrollback: 0 });
    output = '';
    resizeTerminalFrames(width, height);
    device.invalidate();
  }

  async update(): Promise<void> {
    redisplay();
    [this.written, output] = [output, ''];
    await new Promise<void>((done) => this.emulator.write(this.written, done));
  }

  /** Lays everything out afresh, on an empty terminal. */
  async redraw(): Promise<void> {
    this.emulator.reset();
    redrawDisplay();
    await this.update();
  }

  get rows(): string[] {
    const { active } = this.emulator.buffer;
    return Array.from({ length: this.emulator.rows }, (_, y) => active.getLine(y)!.translateToString().trimEnd());
  }

  get cursor(): [row: number, column: number] {
    const { cursorY, cursorX } = this.emulator.buffer.active;
    return [cursorY, cursorX];
  }

  /** The text, the background of every cell, and the cursor. */
  get snapshot(): unknown {
    const { active } = this.emulator.buffer;
    const backgrounds = this.rows.map((_, y) =>
      Array.from({ length: this.emulator.cols }, (_cell, x) => active.getLine(y)!.getCell(x)!.getBgColor()).join(),
    );
    return { rows: this.rows, backgrounds, cursor: this.cursor };
  }
}

let bufferCount = 0;

/** Shows a new buffer in the selected window, and evaluates SOURCE in it. */
export function showNewBuffer(source = ''): void {
  evaluate(`(message nil) (set-buffer (get-buffer-create "test ${++bufferCount}")) (set-window-buffer nil (current-buffer))
            (setq mode-line-format "L%l") ${source}`);
}
