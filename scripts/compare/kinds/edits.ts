// Edits among markers, properties, overlays, narrowing and undo.
import { entries, type Kind, quoted } from '../kind';

const PIECES = ['a', 'bc', 'Word ', ' ', '\n', '\t', 'é', '山', '😀'];

const STEPS = entries(`
  (insert $text) | (insert (propertize $text $property)) | (insert-and-inherit $text) | (insert-before-markers $text)
  (insert-char ?x $count $flag) | (delete-region $at $at) | (delete-char $count) | (length (delete-and-extract-region $at $at))
  (goto-char $at) | (goto-char $at) | (forward-line $count) | (move-to-column $index $flag) | (indent-to $index) | (current-column)
  (new-marker $at $flag) | (new-marker $at $flag) | (progn (set-marker (nth-of $index compare-markers) $at) nil)
  (new-overlay $at $at $flag $flag $property) | (new-overlay $at $at $flag $flag 'evaporate t)
  (progn (move-overlay (nth-of $index compare-overlays) $at $at) nil) | (remove-overlays $at $at 'evaporate t)
  (length (overlays-in $at $at)) | (length (overlays-at $at)) | (next-overlay-change $at) | (previous-overlay-change $at)
  (put-text-property $at $at $property) | (put-text-property $at $at $property) | (add-text-properties $at $at (list $property))
  (set-text-properties $at $at (list $property)) | (remove-text-properties $at $at '(a nil))
  (put-text-property $at $at $stickiness) | (text-property-any $at $at $property) | (text-property-not-all $at $at $property)
  (next-single-property-change $at 'a) | (previous-single-property-change $at 'a nil $at) | (next-property-change $at)
  (next-single-char-property-change $at 'b) | (previous-char-property-change $at) | (get-pos-property $at 'a)
  (field-beginning $at $flag) | (field-end $at $flag) | (line-beginning-position $count) | (line-end-position $count)
  (narrow-to-region $at $at) | (widen) | (save-excursion (goto-char $at) (insert $text))
  (save-restriction (widen) (delete-region $at $at)) | (count-lines $at $at) | (position-bytes $at)
  (upcase-region $at $at) | (capitalize-region $at $at) | (subst-char-in-region $at $at ?a ?z)
  (and (re-search-forward "[a-z]+" nil t) (replace-match $text))
  (apply #'transpose-regions (sort (list $at $at $at $at) #'<)) | (insert-buffer-substring (current-buffer) $at $at)
  (undo-boundary) | (undo-boundary) | (progn (undo-boundary) (primitive-undo $index (cdr buffer-undo-list)) nil)
  (progn (undo-boundary) (primitive-undo 1 (cdr buffer-undo-list)) nil)
  (atomic-change-group (insert $text) (delete-region $at $at) (error "Take it back"))`);

const STICKINESS = [`'front-sticky t`, `'rear-nonsticky t`, `'front-sticky '(a)`, `'rear-nonsticky '(b field)`];

export const edits: Kind = {
  observer: 'compare-text',
  count: 3000,
  exclusions: {
    'Transposing properties': (source) => /(-text-propert|propertize|'evaporate).*transpose-regions/.test(source),
    'Undo and overlays': (source) => /new-overlay.*(primitive-undo|atomic-change-group)/.test(source),
  },
  generate(random) {
    const text = (most: number): string => quoted(random.some(0, most, () => random.pick(PIECES)).join(''));
    const holes = {
      text: () => text(3),
      at: () => `(at ${random.below(30)})`,
      count: () => random.between(-2, 3),
      index: () => random.below(10),
      flag: () => random.pick(['nil', 't']),
      property: () => `'${random.pick(['a', 'a', 'b', 'field'])} ${random.pick(['1', '2', 'nil'])}`,
      stickiness: () => random.pick(STICKINESS),
    };
    const steps = random.some(3, 14, () => random.fill(random.pick(STEPS), holes));
    return [`(insert ${text(12)})`, '(setq buffer-undo-list nil)', ...steps];
  },
};
