// Scanning text under the comment and string syntax of several families of languages.
import { entries, type Kind, quoted } from '../kind';

/** Syntax descriptors by character. */
const TABLES: readonly Record<string, string>[] = [
  { ';': '<', '\n': '>', "'": "'", '#': "' 14", '|': '" 23bn' },
  { '/': '. 124b', '*': '. 23', '\n': '> b', "'": '"' },
  { '(': '()1n', ')': ')(4n', '*': '. 23n' },
  { '#': '<', '\n': '>', "'": '"', '|': '|', '!': '!' },
  { '{': '(}1nb', '}': '){4nb', '-': '_ 123', '\n': '>', $: '$', '/': '/', '#': '. p' },
];
const PIECES = [
  ...'(())[]{}""\'\\;#|!$*/-\n\n   ',
  'a',
  'foo',
  'b-c',
  '/*',
  '*/',
  '//',
  '(*',
  '*)',
  '#|',
  '|#',
  '{-',
  '-}',
  '--',
];

const USES = entries(`
  (parse-partial-sexp 1 $at) | (parse-partial-sexp 1 (point-max) $count) | (parse-partial-sexp 1 (point-max) nil t)
  (parse-partial-sexp 1 (point-max) nil nil nil t) | (parse-partial-sexp 1 (point-max) nil nil nil 'syntax-table)
  (let ((middle $at)) (parse-partial-sexp middle (point-max) nil nil (parse-partial-sexp 1 middle)))
  (scan-lists $at $count 0) | (scan-lists $at $count 1) | (scan-lists $at $count -1) | (scan-sexps $at $count) | (scan-sexps $at $count)
  (forward-comment $count) | (forward-comment $count) | (backward-prefix-chars) | (forward-word $count)
  (skip-syntax-forward "w_") | (skip-syntax-backward "^(")`);

export const syntax: Kind = {
  observer: 'point',
  count: 5000,
  generate(random) {
    const holes = { at: () => `(at ${random.below(30)})`, count: () => random.pick([-2, -1, -1, 1, 1, 2]) };
    const table = Object.entries(random.pick(TABLES)).map(
      ([char, code]) => `(${char.codePointAt(0)} . ${quoted(code)})`,
    );
    return [
      `(use-syntax '(${table.join(' ')}))`,
      `(setq-local parse-sexp-ignore-comments ${random.pick(['t', 't', 'nil'])})`,
      `(insert ${quoted(random.some(1, 14, () => random.pick(PIECES)).join(''))})`,
      ...['(goto-char $at)', random.pick(USES)].map((step) => random.fill(step, holes)),
    ];
  },
};
