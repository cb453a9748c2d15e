// Draws docs/screenshot.svg from the running editor. Run from the project's root.
import { readFileSync, writeFileSync } from 'node:fs';
import type { IBufferCell } from '@xterm/headless';
import { control, Editor } from '../test/e2e/editor';

const [COLUMNS, ROWS] = [110, 30];
const [CELL_WIDTH, CELL_HEIGHT] = [8.4, 18];
const [FOREGROUND, BACKGROUND] = ['#d8dee9', '#1c1f26'];

const colour = (isRgb: boolean, value: number, fallback: string): string =>
  isRgb ? `#${value.toString(16).padStart(6, '0')}` : fallback;

/** The SVG attributes of CELL's text, and its background colour. */
function lookOf(cell: IBufferCell): [text: string, background: string] {
  const colours = [
    colour(cell.isFgRGB(), cell.getFgColor(), FOREGROUND),
    colour(cell.isBgRGB(), cell.getBgColor(), BACKGROUND),
  ];
  const [ink, paper] = cell.isInverse() ? colours.reverse() : colours;
  return [
    `fill="${ink}"${cell.isBold() ? ' font-weight="bold"' : ''}${cell.isItalic() ? ' font-style="italic"' : ''}`,
    paper,
  ];
}

function drawRow(editor: Editor, row: number): string {
  const line = editor.terminal.buffer.active.getLine(row)!;
  const runs: { column: number; text: string; look: [string, string] }[] = [];
  for (let column = 0; column < COLUMNS; column++) {
    const cell = line.getCell(column)!;
    const look = lookOf(cell);
    if (runs.at(-1)?.look.join() !== look.join()) runs.push({ column, text: '', look });
    runs.at(-1)!.text += cell.getChars() || ' ';
  }
  return runs
    .map(({ column, text, look: [attributes, paper] }) => {
      const [x, y, width] = [column * CELL_WIDTH, row * CELL_HEIGHT, text.length * CELL_WIDTH].map((n) => n.toFixed(1));
      const escaped = text.replaceAll('&', '&amp;').replaceAll('<', '&lt;');
      const box = `<rect x="${x}" y="${y}" width="${width}" height="${CELL_HEIGHT}" fill="${paper}"/>`;
      return text.trim()
        ? `${box}<text x="${x}" y="${y}" dy="14" textLength="${width}" ${attributes}>${escaped}</text>`
        : box;
    })
    .join('');
}

const editor = new Editor({
  width: COLUMNS,
  height: ROWS,
  env: { COLORTERM: 'truecolor' },
  args: ['+20', 'hooks.ts', '+12', 'hook-lists.el'],
  files: {
    'hooks.ts': readFileSync('src/lisp/runtime/hooks.ts'),
    'hook-lists.el': readFileSync('lisp/core/hook-lists.el'),
    '.config/tsemacs/init.el': `(load-theme 'tsemacs-dark) (fido-vertical-mode) (setq max-mini-window-height 5)
      (setq-default truncate-lines t) (add-hook 'prog-mode-hook #'display-line-numbers-mode)`,
  },
});
await editor.shows('hooks.ts');
editor.send(control('h'), 'f', 'run-hook');
await editor.shows('run-hook-wrapped');
const rows = Array.from({ length: ROWS }, (_, row) => drawRow(editor, row));
editor.close();
writeFileSync(
  'docs/screenshot.svg',
  `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${COLUMNS * CELL_WIDTH} ${ROWS * CELL_HEIGHT}" ` +
    `font-family="monospace" font-size="14" xml:space="preserve" shape-rendering="crispEdges">\n${rows.join('\n')}\n</svg>\n`,
);
