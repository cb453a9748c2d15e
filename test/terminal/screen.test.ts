import xterm from '@xterm/headless';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { readProfile, Screen } from '../../src/terminal';
import { blankGrid } from '../../src/terminal/grid';
import type { Frame } from '../../src/terminal/screen';
import type { Style } from '../../src/terminal/styles';

const SEED = 20_241;
const [WIDTH, HEIGHT] = [24, 8];
const WIDE = '漢';
const PLAIN: Style = {
  foreground: null,
  background: null,
  bold: false,
  dim: false,
  italic: false,
  inverse: false,
  strikeThrough: false,
  underline: null,
  underlineColor: null,
};
const STYLES: Style[] = [PLAIN, { ...PLAIN, bold: true }, { ...PLAIN, inverse: true }];

/** A glyph's text, and its index in `STYLES`. */
type Cell = [text: string, style: number];

class Rig {
  readonly terminal = new xterm.Terminal({ cols: WIDTH, rows: HEIGHT, allowProposedApi: true });
  readonly screen: Screen;
  private writes: string[] = [];

  constructor(env: NodeJS.ProcessEnv = { TERM: 'xterm-256color' }) {
    this.screen = new Screen(readProfile(env), { write: (text) => this.writes.push(text), pause: () => undefined });
  }

  frameOf(rows: Cell[][]): Frame {
    const grid = blankGrid(WIDTH, HEIGHT);
    rows.slice(0, HEIGHT).forEach((cells, row) => {
      let at = row * WIDTH;
      for (const [text, style] of cells) {
        const size = text === WIDE ? 2 : 1;
        if (at + size > (row + 1) * WIDTH) break;
        grid.glyphs.fill(0, at, at + size)[at] = text.length > 1 ? this.screen.internCluster(text) : text.charCodeAt(0);
        grid.styles.fill(this.screen.internStyle(STYLES[style]), at, (at += size));
      }
    });
    return { ...grid, cursor: { row: 2, column: 3 } };
  }

  /** Draws FRAME, and resolves to what was written. */
  async draw(frame: Frame): Promise<string> {
    this.screen.draw(frame);
    const writes = this.writes.splice(0);
    expect(writes.length).toBeLessThanOrEqual(1);
    await new Promise<void>((resolve) => this.terminal.write(writes.join(''), resolve));
    return writes.join('');
  }

  /** The cells of ROW as the emulator has them. */
  cellsOf(row: number): Cell[] {
    const { active } = this.terminal.buffer;
    const line = active.getLine(active.baseY + row)!;
    return Array.from({ length: WIDTH }, (_, column) => line.getCell(column)!)
      .filter((cell) => cell.getWidth() > 0)
      .map((cell) => [cell.getChars() || ' ', cell.isBold() ? 1 : cell.isInverse() ? 2 : 0]);
  }
}

/** CELLS cut or padded to the width of a row. */
function fitted(cells: Cell[] = []): Cell[] {
  const result: Cell[] = [];
  let used = 0;
  for (const cell of cells) {
    const size = cell[0] === WIDE ? 2 : 1;
    if (used + size > WIDTH) break;
    result.push(cell);
    used += size;
  }
  return [...result, ...Array.from({ length: WIDTH - used }, (): Cell => [' ', 0])];
}

const plainRow = (text: string): Cell[] => [...text].map((char) => [char, 0]);

test.each(['xterm-256color', 'screen', 'linux', 'vt100'])(
  'after any updates, %s shows the last frame',
  async (TERM) => {
    const cell = fc.tuple(fc.constantFrom('a', 'b', ' ', ' ', WIDE, 'e\u0301'), fc.constantFrom(0, 0, 0, 1, 2));
    const cells = fc.array(cell, { maxLength: WIDTH, size: 'max' });
    const edit = fc.record({
      kind: fc.constantFrom('add rows', 'drop rows', 'splice'),
      row: fc.nat(HEIGHT - 1),
      column: fc.nat(WIDTH),
      count: fc.integer({ min: 1, max: 3 }),
      cells,
    });
    const rig = new Rig({ TERM });
    await fc.assert(
      fc.asyncProperty(fc.array(cells, { minLength: 12, maxLength: 12 }), fc.array(edit), async (start, edits) => {
        const rows = [...start];
        for (const { kind, row, column, count, cells: added } of edits) {
          if (kind === 'add rows') rows.splice(row, 0, ...Array.from({ length: count }, () => added));
          else if (kind === 'drop rows') rows.splice(row, count);
          else rows[row] = (rows[row] ?? []).toSpliced(column, count, ...added.slice(0, 2));
          await rig.draw(rig.frameOf(rows));
          for (let index = 0; index < HEIGHT; index++) expect(rig.cellsOf(index)).toEqual(fitted(rows[index]));
          expect(rig.terminal.buffer.active).toMatchObject({ cursorY: 2, cursorX: 3 });
        }
      }),
      { seed: SEED, numRuns: 40 },
    );
  },
);

describe('economy', () => {
  const lines = Array.from({ length: HEIGHT + 1 }, (_, index) => plainRow(String(index).repeat(WIDTH - 2)));

  test('an unchanged frame writes nothing', async () => {
    const rig = new Rig();
    await rig.draw(rig.frameOf(lines));
    expect(await rig.draw(rig.frameOf(lines))).toBe('');
  });

  test('scrolling sends only the new row', async () => {
    const rig = new Rig();
    await rig.draw(rig.frameOf(lines));
    expect((await rig.draw(rig.frameOf(lines.slice(1)))).match(/\d{9,}/g)).toEqual(['8'.repeat(WIDTH - 2)]);
  });
});

test('control characters in a frame are never sent', async () => {
  const rig = new Rig();
  await rig.draw(rig.frameOf([[...plainRow('\x1b[2J\x07\x9b'), ['x\x1b', 0]]]));
  expect(rig.terminal.buffer.active.getLine(0)!.translateToString(true)).toBe('?[2J??x');
});

test.each([
  [{ TERM: 'xterm-256color' }, 256],
  [{ TERM: 'xterm-256color', COLORTERM: 'truecolor' }, 1 << 24],
  [{ TERM: 'linux' }, 8],
  [{ TERM: 'vt100', COLORTERM: 'truecolor' }, 0],
])('%j has %i colours', (env, count) => expect(readProfile(env).colorCount).toBe(count));

test('palette and 24-bit colours arrive', async () => {
  const rig = new Rig({ TERM: 'xterm-256color', COLORTERM: 'truecolor' });
  const frame = rig.frameOf([plainRow('x')]);
  frame.styles[0] = rig.screen.internStyle({ ...PLAIN, foreground: 200, background: { rgb: 0x102030 } });
  await rig.draw(frame);
  const cell = rig.terminal.buffer.active.getLine(0)!.getCell(0)!;
  expect([cell.getFgColor(), cell.getBgColor()]).toEqual([200, 0x102030]);
});
