// The variables that every buffer has, and those that govern changes.
import {
  defvar,
  isFixnum,
  isString,
  isSymbol,
  type LispSymbol,
  signal,
  str,
  sym,
  t,
  type Value,
  type VariableOptions,
  wrongType,
} from '../../lisp';

const nilOr =
  (test: (value: Value) => boolean, predicate: string) =>
  (value: Value): Value =>
    value === null || test(value) ? value : wrongType(predicate, value);

const stringOrNil = nilOr(isString, 'stringp');
const integerOrNil = nilOr(isFixnum, 'integerp');

const always = (name: string, value: Value, doc: string, options?: VariableOptions): LispSymbol =>
  defvar(name, value, doc, { local: 'always', ...options });
const onSet = (name: string, value: Value, doc: string, options?: VariableOptions): LispSymbol =>
  defvar(name, value, doc, { local: 'on-set', ...options });
const fileName = (name: string, doc: string): LispSymbol =>
  always(name, null, doc, { permanent: true, check: stringOrNil });

export const bufferFileName = fileName('buffer-file-name', 'The absolute name of the visited file, or nil.');
export const bufferFileTruename = fileName(
  'buffer-file-truename',
  'The abbreviated name of the visited file with links resolved, or nil.',
);
export const bufferAutoSaveFileName = fileName(
  'buffer-auto-save-file-name',
  'The file that this buffer is auto-saved in, or nil for no auto-saving.',
);
export const defaultDirectory = fileName('default-directory', 'The directory that relative file names start from.');
export const bufferBackedUp = always('buffer-backed-up', null, 'Non-nil once the visited file has been backed up.', {
  permanent: true,
});
export const bufferSavedSize = always(
  'buffer-saved-size',
  0,
  'The size of the buffer when it was last read, saved or auto-saved.\nA negative value turns auto-saving off.',
  { permanent: true, check: integerOrNil },
);
export const bufferFileFormat = always('buffer-file-format', null, 'The formats to save this buffer in.', {
  permanent: true,
});
export const bufferAutoSaveFileFormat = always(
  'buffer-auto-save-file-format',
  t,
  "The formats to auto-save this buffer in; t means those of `buffer-file-format'.",
  { permanent: true },
);
export const bufferReadOnly = always('buffer-read-only', null, 'Non-nil if this buffer may not be changed.', {
  permanent: true,
});
export const fundamentalMode = sym('fundamental-mode');
export const majorMode = always('major-mode', fundamentalMode, "The symbol of this buffer's major mode.", {
  check: nilOr(isSymbol, 'symbolp'),
});
export const modeName = always('mode-name', str('Fundamental'), "The major mode's name, as a mode line construct.");
export const localMinorModes = always('local-minor-modes', null, 'The minor modes that are on in this buffer.');
export const markActive = always('mark-active', null, 'Non-nil while the mark, and so the region, is active.');
export const bufferUndoList = always(
  'buffer-undo-list',
  null,
  `The changes that can be undone, newest first, or t to record none. The elements are:
  nil                        a boundary between units of undo
  POSITION                   where point was
  (BEG . END)                text was inserted
  (TEXT . POSITION)          TEXT was deleted; POSITION is negated if point was at its end
  (t . TIME)                 the buffer was unmodified, and its file dated TIME
  (nil PROP VALUE BEG . END) a text property had VALUE
  (MARKER . DISTANCE)        a deletion moved MARKER
  (apply FUNCTION . ARGS)    call FUNCTION to undo
  (apply DELTA BEG END FUNCTION . ARGS)   the same, confined to BEG..END, which grows by DELTA`,
  { permanent: true },
);
export const bufferInvisibilitySpec = always(
  'buffer-invisibility-spec',
  t,
  `Which values of the \`invisible' property hide text.
t means any but nil. In a list, ATOM hides text with that value, and (ATOM . t) shows an ellipsis for it.`,
);
export const bufferDisplayCount = always('buffer-display-count', 0, 'How often a window has shown this buffer.', {
  permanent: true,
});
export const bufferDisplayTime = always('buffer-display-time', null, 'When a window last began to show this buffer.', {
  permanent: true,
});
always('point-before-scroll', null, 'Where point was before a series of scroll commands, or nil.');
export const enableMultibyteCharacters = always(
  'enable-multibyte-characters',
  t,
  "Non-nil if this buffer holds characters, nil if it holds bytes.\nChange it with `set-buffer-multibyte'.",
  { permanent: true, check: (): never => signal('setting-constant', enableMultibyteCharacters) },
);

export const tabWidth = onSet('tab-width', 8, 'The distance between tab stops on the screen, in columns.', {
  check: integerOrNil,
});
export const fillColumn = onSet('fill-column', 70, 'The column past which filling breaks lines.', {
  check: integerOrNil,
});
export const leftMargin = onSet('left-margin', 0, 'The column that plain text is indented to.', {
  check: integerOrNil,
});
export const caseFoldSearch = onSet('case-fold-search', t, 'Non-nil if searches and matches ignore case.');
export const indentTabsMode = onSet('indent-tabs-mode', t, 'Non-nil if indentation may use tabs.');
export const ctlArrow = onSet('ctl-arrow', t, 'Non-nil to show control characters as ^A, nil to show them in octal.');
export const selectiveDisplay = onSet(
  'selective-display',
  null,
  'A number hides lines indented that far or more; t hides from a carriage return to the end of its line.',
);
export const bufferDisplayTable = onSet('buffer-display-table', null, 'The display table of this buffer, or nil.');
onSet('abbrev-mode', null, 'Non-nil if abbrevs expand as you type.');
onSet('local-abbrev-table', null, "The abbrev table of this buffer's major mode.");
onSet('auto-fill-function', null, 'A function that breaks the line when a space is typed, or nil.');
onSet('overwrite-mode', null, "nil to insert typed text; `overwrite-mode-textual' or `overwrite-mode-binary'.");
onSet('cache-long-scans', t, 'Has no effect: lines are always indexed.');

export const transientMarkMode = defvar(
  'transient-mark-mode',
  null,
  "Non-nil if the region is highlighted and acted on only while active.\n`lambda' and (only . OLD) last until then.",
);
export const markEvenIfInactive = defvar('mark-even-if-inactive', t, 'Non-nil if commands may use an inactive mark.');
export const deactivateMark = onSet(
  'deactivate-mark',
  null,
  'If a command leaves this non-nil, the mark is deactivated after it. Every change sets it.',
);
export const inhibitReadOnly = defvar(
  'inhibit-read-only',
  null,
  "Non-nil lets read-only buffers and text be changed.\nA list frees only text whose `read-only' property is in it.",
);
export const inhibitModificationHooks = defvar(
  'inhibit-modification-hooks',
  null,
  'Non-nil means changes run no hooks, lock no files and leave the mark active.',
);
