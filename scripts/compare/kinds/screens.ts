// Text of every look, in random windows, moved through and scrolled: the screen must be the same.
import { entries, type Kind, quoted, type Random } from '../kind';

const NARROW_WORDS = ['a ', 'the ', 'word ', 'longer ', 'x', 'unbroken-run-of-text', '  ', 'é'];
const WORDS = [...NARROW_WORDS, '山川', '日本語 '];
/** Characters that show as several cells, which the edge of a window can part. */
const DIVISIBLE = ['\t', '\t', '\x01'];
const LINE_STARTS = ['', '', '', '  ', '\t', 'ab\t', '山\t'];

const SETTINGS = entries(`
  truncate-lines t | truncate-lines t | word-wrap t | word-wrap t | truncate-partial-width-windows nil
  display-line-numbers t | display-line-numbers 'relative | tab-width 4 | header-line-format "head"
  scroll-margin 2 | scroll-conservatively 101 | scroll-conservatively 3 | scroll-step 1
  scroll-preserve-screen-position t | scroll-error-top-bottom t | line-move-visual nil
  wrap-prefix "> " | line-prefix ": " | hscroll-step 4 | hscroll-margin 2
  mode-line-format "%p" | mode-line-format "%l %c"`);

const DECORATIONS = entries(`
  (insert (propertize $lines 'invisible t)) | (overlaid $lines 'invisible t) | (overlaid $lines 'invisible 'fold)
  (insert (propertize $words 'display $words)) | (overlaid $words 'display $words)
  (insert ?\\n (propertize " " 'display '(space :width 5))) | (insert ?\\n ?x (propertize " " 'display '(space :align-to 7)))
  (overlaid $words 'before-string $words) | (overlaid $words 'after-string $words)
  (overlaid $words 'after-string $rows) | (overlaid $lines 'face 'region)`);

const SPLITS = ['C-x 2', 'C-x 3', 'C-x 2', 'C-x 3', 'C-x o'];
const KEYS = entries(`
  C-n | C-n | C-n | C-n | C-p | C-p | C-p | C-v | C-v | M-v | M-v | C-f | C-b | C-e | C-e | C-a | M-f | M-b | M-< | M->
  C-l | M-r | M-$small C-n | M-$small C-p | M-$small C-v | M-$small M-v | M-$small C-f | M-$small C-l
  x | RET | DEL | C-k | C-x o | C-x 1 | C-x ^ | C-x } | C-x < | C-x > | C-SPC`);

/** The keys that do not move by screen rows. */
const KEYS_ALONG_TEXT = KEYS.filter((key) => /(^| )([CM]-[fbeak]|x|RET|DEL)$/.test(key));

/** Without MAY_DIVIDE, tabs come only near the start of a line, and overlay strings have no newline. */
function holesOf(
  random: Random,
  mayDivide: boolean,
  vocabulary: readonly string[],
): Record<string, () => string | number> {
  const word = (): string => random.pick(mayDivide && random.oneIn(4) ? DIVISIBLE : vocabulary);
  const words = (least: number, most: number): string => random.some(least, most, word).join('');
  const line = (): string => words(0, random.pick([2, 5, 5, 16]));
  return {
    small: () => random.between(2, 9),
    words: () => quoted(words(1, 2)),
    lines: () => quoted(words(1, 2) + random.some(0, 2, () => `\n${words(0, 2)}`).join('')),
    rows: () => quoted(words(1, 2) + (mayDivide ? `\n${words(0, 2)}` : '')),
    text: () => quoted(line() + random.some(0, 5, () => `\n${random.pick(LINE_STARTS)}${line()}`).join('')),
  };
}

export const screens: Kind = {
  observer: 'compare-window',
  count: 500,
  exclusions: {
    'Top for All': (source) => source.includes('%p') && /C-x [<3]|truncate-lines|'invisible/.test(source),
    'Line and column beside hidden text': (source) => source.includes('%l') && /'invisible|'display/.test(source),
  },
  generate(random) {
    // GNU's motion by rows disagrees with its own screen at a character that the edge divides, and in strings of several rows.
    const mayDivide = random.oneIn(8);
    const settings = random.some(0, 3, () => random.pick(SETTINGS));
    // It does so too at a wide character that does not fit, if lines are wrapped at words.
    const holes = holesOf(random, mayDivide, mayDivide || !settings.includes('word-wrap t') ? WORDS : NARROW_WORDS);
    const piece = (): string => (random.oneIn(4) ? random.pick(DECORATIONS) : '(insert $text)');
    return [
      `(setq buffer-invisibility-spec '(t (fold . t)))`,
      ...settings.map((setting) => `(setq-local ${setting})`),
      ...random.some(2, mayDivide ? 3 : 12, piece),
      random.oneIn(5) ? '(insert ?.)' : '(insert ?. ?\\n)',
      `(goto-char ${random.pick(['1', `(at ${random.below(999)})`, '(point-max)'])})`,
      ...random.some(0, mayDivide ? 0 : 2, () => `(keys "${random.pick(SPLITS)}")`),
      '(show)',
      ...random.some(2, 8, () => `(press "${random.pick(mayDivide ? KEYS_ALONG_TEXT : KEYS)}")`),
    ].map((step) => random.fill(step, holes));
  },
};
