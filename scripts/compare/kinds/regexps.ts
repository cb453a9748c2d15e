// Regexps, well formed or not, matched against strings and buffers.
import { entries, type Kind, quoted, type Random } from '../kind';

const ATOMS = entries(String.raw`
  a | a | b | b | A | é | 山 | - | _ | . | \. | [ab] | [^a] | [a-c] | []a] | [^]-] | [à-ü] | [[:alpha:]] | [[:upper:]] | [[:space:]]
  [[:punct:][:digit:]] | [^[:word:]] | [[:nonascii:]] | \w | \W | \s- | \S- | \s_ | \s. | \cg | \1`);
const ANCHORS = ['^', '$', '\\`', "\\'", '\\b', '\\B', '\\<', '\\>', '\\_<', '\\_>', '\\='];
const REPEATS = ['*', '+', '?', '*?', '+?', '??', '\\{2\\}', '\\{,2\\}', '\\{1,3\\}', '\\{2,\\}'];
const GROUPS = ['\\(', '\\(', '\\(?:', '\\(?2:'];
const STRAYS = ['\\(', '\\)', '[', '\\{', '\\', '*', '\\{3,1\\}', '[[:what:]]', '\\_', '\\(?'];
const LETTERS = [...'aaabbbAB  -_.1é山λÉ\n'];

const USES = entries(String.raw`
  (and (string-match $regexp $text) (match-data)) | (and (string-match $regexp (concat $text "a") 1) (match-data))
  (and (re-search-forward $regexp nil t) (butlast (match-data t))) | (and (re-search-backward $regexp nil t) (butlast (match-data t)))
  (re-search-forward $regexp (at 9) 'move 2) | (and (looking-at $regexp) (butlast (match-data t))) | (looking-back $regexp nil)
  (and (posix-string-match $regexp $text) (match-end 0)) | (split-string $text $regexp)
  (replace-regexp-in-string $regexp "<x\\&>" $text)`);

function regexp(random: Random, depth: number): string {
  const term = (): string => {
    if (random.oneIn(60)) return random.pick(STRAYS);
    if (random.oneIn(7)) return random.pick(ANCHORS);
    const atom =
      depth > 0 && random.oneIn(4) ? `${random.pick(GROUPS)}${regexp(random, depth - 1)}\\)` : random.pick(ATOMS);
    return random.oneIn(3) ? atom + random.pick(REPEATS) : atom;
  };
  return random.some(1, random.oneIn(3) ? 3 : 1, () => random.some(1, 3, term).join('')).join('\\|');
}

export const regexps: Kind = {
  observer: 'point',
  count: 5000,
  generate(random) {
    const holes = {
      regexp: () => quoted(regexp(random, 2)),
      text: () => quoted(random.some(0, 12, () => random.pick(LETTERS)).join('')),
    };
    const setUp = `(progn (setq case-fold-search ${random.pick(['nil', 't'])}) (insert $text) (goto-char (at ${random.below(12)})))`;
    return [setUp, random.pick(USES)].map((step) => random.fill(step, holes));
  },
};
