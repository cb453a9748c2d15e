// The variables that steer scanning.
import { defvar, t } from '../../lisp';

export const lookUpProperties = defvar(
  'parse-sexp-lookup-properties',
  null,
  "Non-nil lets the `syntax-table' text property override the syntax table.",
);

export const ignoreComments = defvar(
  'parse-sexp-ignore-comments',
  null,
  'Non-nil makes motion over lists and sexps treat comments as whitespace.',
);

export const commentEndCanBeEscaped = defvar(
  'comment-end-can-be-escaped',
  null,
  'Non-nil means that a comment delimiter after an escape character ends nothing.',
  { local: 'on-set' },
);

export const commentUsesCache = defvar(
  'comment-use-syntax-ppss',
  t,
  "Non-nil lets backward motion over comments ask `syntax-ppss' when in doubt.",
);

export const columnZeroParenStartsDefun = defvar(
  'open-paren-in-column-0-is-defun-start',
  t,
  'Non-nil means that an opening delimiter at the left margin starts a definition.',
);

export const multibyteAsSymbol = defvar(
  'multibyte-syntax-as-symbol',
  null,
  "Non-nil makes `scan-sexps' take every non-ASCII character as part of a symbol.",
);

export const propertizedUpTo = defvar(
  'syntax-propertize--done',
  -1,
  "The position before which `syntax-propertize' has done its work.",
  { local: 'on-set' },
);
