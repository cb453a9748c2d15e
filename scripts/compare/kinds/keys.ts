// Everyday keys on sample text: the text, point, mark and kill ring must be the same.
import { entries, type Kind, quoted } from '../kind';

const SAMPLES: readonly (readonly [mode: string, text: string])[] = [
  [
    'text-mode',
    'The quick fox.  It jumps, "twice"!\nOver the lazy dog\'s back.\n\n  An indented one; naïve café.\n  More of it here\n\n\nLast line',
  ],
  [
    'text-mode',
    '- one item that is long enough to be continued on the next row of the window, and then some\n- two\n\n> quoted text\n> goes on.  Yes.\n',
  ],
  ['fundamental-mode', 'alpha\tbeta  gamma   \n\tdelta_eps 12.5\n \n山川 日本語 x\nfooBar (a [b] c)\n\f\nend\n'],
  [
    'emacs-lisp-mode',
    '(defun f (a b)\n  "Doc string."\n  ;; A comment.\n  (let ((x \'(1 2)))\n (if a\n  (g x ?a) ; why\n      b)))\n\n(setq v [1 "s"])\n',
  ],
];

const MOTION = entries(`
  C-f | C-b | C-n | C-p | C-a | C-e | M-f | M-b | M-a | M-e | M-{ | M-} | M-m | C-M-f | C-M-b | C-M-u | C-M-d | C-M-n | C-M-p
  C-M-a | C-M-e | <right> | <left> | <up> | <down> | C-x [ | C-x ]`);
const CHANGES = entries(`
  a | Z | SPC | . | ( | ) | é | RET | C-j | C-o | C-M-o | TAB | M-i | DEL | C-d | <deletechar> | M-d | M-DEL | C-k | M-k | C-M-k
  C-x DEL | C-S-<backspace> | C-t | M-t | C-x C-t | C-M-t | M-u | M-l | M-c | M-\\ | M-^ | C-y | M-z e | C-q TAB | M-( | M-@ | C-M-@ | M-h`);
const OTHERS = entries(`
  M-< | M-> | C-SPC | C-SPC | C-SPC C-SPC | C-u C-SPC | C-x C-x | C-x h | C-M-h | C-w | M-w | C-y | C-y M-y | C-M-w C-k | C-/ | C-/ | C-/ C-/
  C-x C-o | M-q | M-; | C-x C-; | C-x C-u | C-x C-l | C-M-\\ | C-u C-x TAB | S-<right> | S-<down> | C-S-<left> | w o r d
  C-x r k | C-x r y | C-x r o | C-x r d | C-x r c | C-x r M-w | C-x r t > RET | C-x r s a | C-x r i a | M-g g 3 RET
  C-s e RET | C-s a C-s RET | C-r o RET | C-s C-w RET | C-M-s [ a - c ] + RET | M-% e RET E RET ! | C-u 2 0 C-x f M-q`);
const ARGUMENTS = ['M-2', 'M-3', 'M--', 'M-- M-2', 'M-0', 'C-u'];

export const keys: Kind = {
  observer: 'compare-editing',
  count: 2000,
  generate(random) {
    const [mode, text] = random.pick(SAMPLES);
    const key = (): string => {
      const table = random.pick([MOTION, CHANGES, OTHERS]);
      return (table !== OTHERS && random.oneIn(4) ? `${random.pick(ARGUMENTS)} ` : '') + random.pick(table);
    };
    return [
      `(progn (${mode}) (or comment-start (setq-local comment-start (string ?#))) (insert ${quoted(text)}) (goto-char (at ${random.below(200)})) (setq buffer-undo-list nil))`,
      ...random.some(3, 10, () => `(keys ${quoted(key())})`),
    ];
  },
};
