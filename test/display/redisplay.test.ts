import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { evaluate, showNewBuffer, TestScreen } from './screen';
import { findBuffer } from '../../src/buffer';
import { resizeTerminalFrames } from '../../src/frames';
import { printToText } from '../../src/lisp';

const texts = fc
  .array(fc.constantFrom('a', 'word ', '\\n', '\\n\\n', '\\t', '山川', '\\C-a', 'e\u0301', 'x'.repeat(25)), {
    maxLength: 12,
  })
  .map((parts) => `"${parts.join('')}"`);
const places = fc.nat(300).map((offset) => `(+ (point-min) (% ${offset} (1+ (- (point-max) (point-min)))))`);
const properties = fc.constantFrom(
  `'face '(:background "#123456" :extend t)`,
  `'face '(:background "#654321")`,
  `'invisible t`,
  `'invisible 'fold`,
  `'invisible nil`,
  `'display "shown"`,
  `'display "two\\nrows"`,
  `'display '(space :align-to 9)`,
  `'before-string "<<"`,
  `'after-string "\\n>>"`,
  `'wrap-prefix "+ "`,
);
const settings = fc.constantFrom(
  'truncate-lines (null truncate-lines)',
  'word-wrap (null word-wrap)',
  'display-line-numbers (null display-line-numbers)',
  'tab-width (- 11 tab-width)',
  'header-line-format (if header-line-format nil "%c %p")',
  'selective-display (if selective-display nil 2)',
);
const commands = fc.oneof(
  { weight: 3, arbitrary: texts.map((text) => `(insert ${text})`) },
  fc.tuple(places, places).map(([from, to]) => `(delete-region ${from} ${to})`),
  places.map((place) => `(goto-char ${place})`),
  fc.tuple(places, places, properties).map(([from, to, property]) => `(put-text-property ${from} ${to} ${property})`),
  fc
    .tuple(places, places, properties)
    .map(([from, to, property]) => `(overlay-put (make-overlay ${from} ${to}) ${property})`),
  fc
    .integer({ min: -4, max: 4 })
    .map((rows) => `(condition-case nil (scroll-up ${rows}) ((beginning-of-buffer end-of-buffer) nil))`),
  fc.integer({ min: -4, max: 4 }).map((rows) => `(vertical-motion ${rows})`),
  settings.map((setting) => `(setq ${setting})`),
  texts.map((text) => `(message ${text})`),
);
const sizes = fc.tuple(fc.integer({ min: 6, max: 30 }), fc.integer({ min: 4, max: 12 }));

const faults = (): string =>
  findBuffer('*Messages*')
    ?.plainSubstring(1, findBuffer('*Messages*')!.end)
    .text.match(/Error during.*/g)
    ?.join('\n') ?? '';

test('after any edits, scrolls and resizes, the screen is what a full redraw gives', async () => {
  const steps = fc.array(fc.oneof({ weight: 12, arbitrary: commands }, sizes), { minLength: 10, maxLength: 20 });
  const property = fc.asyncProperty(steps, async (script) => {
    const screen = new TestScreen(20, 8);
    showNewBuffer(`(setq buffer-invisibility-spec '(t (fold . t)))`);
    for (const step of script) {
      if (typeof step === 'string') evaluate(step);
      else screen.resize(...step);
      await screen.update();
    }
    const incremental = screen.snapshot;
    await screen.redraw();
    expect(incremental).toEqual(screen.snapshot);
    expect(faults()).toBe('');
  });
  await fc.assert(property, { includeErrorInReport: true, seed: 5, numRuns: 100 });
}, 120_000);

describe('very long lines', () => {
  test.each([null, 'truncate-lines'])('show the text around point, with %s set', async (variable) => {
    const screen = new TestScreen(20, 6);
    showNewBuffer(`(insert (make-string 1000000 ?x) "END") ${variable ? `(setq ${variable} t)` : ''}`);
    await screen.update();
    const [row, column] = screen.cursor;
    expect(screen.rows[row].slice(0, column)).toMatch(/xEND$/);
    expect(column).toBe(variable ? 10 : 1000003 % 19);
  });

  test('have rows that motion up and down agree on', () => {
    resizeTerminalFrames(40, 10);
    showNewBuffer(`(setq word-wrap t) (let ((i 0)) (while (< i 9000) (insert (format "山%d " i)) (setq i (1+ i))))`);
    const start = evaluate('(goto-char 30000) (vertical-motion 0) (point)');
    expect(evaluate('(vertical-motion 200) (vertical-motion -200) (point)')).toBe(start);
  });
});

describe('bad input', () => {
  test.each([
    [1, 1],
    [2, 2],
    [1, 30],
    [30, 1],
    [500, 200],
  ])('a terminal of %i by %i works', async (width, height) => {
    const screen = new TestScreen(width, height);
    showNewBuffer(`(insert "山\\tab\\ncd") (setq display-line-numbers t line-prefix "> ") (message "one\\ntwo")`);
    await screen.update();
    screen.resize(20, 8);
    await screen.update();
    expect(screen.rows.join('\n')).toContain('> cd');
    expect(faults()).toBe('');
  });

  test('escape sequences are shown wherever they come from', async () => {
    const screen = new TestScreen(30, 4);
    showNewBuffer(
      `(insert "\\e[2J" #x9b (propertize "x" 'display "\\e]0;")) (setq mode-line-format "\\e[31m") (message "\\ec")`,
    );
    await screen.update();
    expect(screen.rows).toEqual(['^[[2J\\233^[]0;', '', '^[[31m', '^[c']);
  });

  test.each([
    ['a mode line form', `(setq mode-line-format '("L1" (:eval (car 1))))`, 'listp 1'],
    ['a fontification function', `(setq fontification-functions (list #'(lambda (_) (car 2))))`, 'listp 2'],
    ['a face', `(put-text-property 1 3 'face 'no-such-face)`, 'no-such-face'],
  ])('an error in %s is logged once, and the screen is drawn', async (_, source, complaint) => {
    const screen = new TestScreen(20, 3);
    showNewBuffer(`(insert "ab") ${source}`);
    await screen.update();
    evaluate('(message "between") (message nil) (insert "c")');
    await screen.update();
    expect(screen.rows).toEqual(['abc', 'L1', '']);
    const log = printToText(evaluate('(save-current-buffer (set-buffer "*Messages*") (buffer-string))'));
    expect(log.split(complaint)).toHaveLength(2);
  });
});

test.each([
  ['after a string at the end of a line', `(overlay-put (make-overlay 3 3) 'after-string "+++")`, [0, 5]],
  [
    'on the part of a string that asks for it',
    `(overlay-put (make-overlay 3 3) 'after-string (propertize "+++" 'cursor t))`,
    [0, 2],
  ],
  [
    'on such a string that replaces hidden text',
    `(let ((o (make-overlay 3 6))) (overlay-put o 'invisible t) (overlay-put o 'before-string (propertize "+\n+" 'cursor t)))`,
    [0, 2],
  ],
  ['at the start of a replacement', `(put-text-property 3 5 'display "+++")`, [0, 2]],
  ['after a replacement that point is inside', `(put-text-property 2 5 'display "+++")`, [0, 4]],
  ['after hidden text', `(put-text-property 2 5 'invisible t)`, [0, 1]],
])('the cursor goes %s', async (_, source, cursor) => {
  const screen = new TestScreen(20, 6);
  showNewBuffer(`(insert "ab\ncd\nef") (goto-char 3) ${source}`);
  await screen.update();
  expect(screen.cursor).toEqual(cursor);
});

test.each([
  [
    'half a wide character is not scrolled away',
    `(insert "山川ab") (setq auto-hscroll-mode nil) (set-window-hscroll nil 1)`,
    ['$$川ab'],
  ],
  [
    'a tab in a continuation row counts line numbers',
    `(insert "abcdefghij\\tx") (setq display-line-numbers t)`,
    [' 1 abcdefgh\\', '   ij   x'],
  ],
  [
    'a window may start at a character split between rows',
    `(insert "abcdefghij\\C-ax\\ny") (goto-char 1) (scroll-up 1)`,
    ['^Ax', 'y'],
  ],
])('%s', async (_, source, rows) => {
  const screen = new TestScreen(12, 5);
  showNewBuffer(source);
  await screen.update();
  expect(screen.rows.slice(0, rows.length)).toEqual(rows);
});

test('typing a character writes little to the terminal', async () => {
  const screen = new TestScreen(80, 24);
  showNewBuffer('(insert "some text\\nmore")');
  await screen.update();
  evaluate('(insert "x")');
  await screen.update();
  expect(screen.written.length).toBeLessThan(40);
});
