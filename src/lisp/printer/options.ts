// The variables that control printing.
import {
  bind,
  defvar,
  isCons,
  isSymbol,
  type LispSymbol,
  signal,
  sym,
  t,
  toArray,
  type Value,
  wrongType,
} from '../runtime';

/** By the key that names it in an OVERRIDES argument, each variable and its standard value. */
const settings = new Map<string, [variable: LispSymbol, standard: Value]>([
  ['float-format', [sym('float-output-format'), null]],
]);

function defineOption(key: string, standard: Value, doc: string): LispSymbol {
  const variable = defvar(`print-${key}`, standard, doc);
  settings.set(key, [variable, standard]);
  return variable;
}

export const printLength = defineOption(
  'length',
  null,
  'How many elements of a list or vector to print before "...", or nil for all.',
);
export const printLevel = defineOption(
  'level',
  null,
  'How many levels of nested lists to print before "...", or nil for all.',
);
export const printCircle = defineOption(
  'circle',
  null,
  'Non-nil means to label shared and circular structure with #N= and #N#.',
);
export const printQuoted = defineOption(
  'quoted',
  t,
  "Non-nil means to print `quote', `function' and backquote forms in their short syntax.",
);
export const printGensym = defineOption('gensym', null, 'Non-nil means to print uninterned symbols with #: in front.');
export const escapeNewlines = defineOption(
  'escape-newlines',
  null,
  'Non-nil means to print newlines and form feeds in strings as \\n and \\f.',
);
export const escapeControls = defineOption(
  'escape-control-characters',
  null,
  'Non-nil means to print control characters in strings as octal escapes.',
);
export const escapeMultibyte = defineOption(
  'escape-multibyte',
  null,
  'Non-nil means to print non-ASCII characters in strings as hexadecimal escapes.',
);
defineOption(
  'escape-nonascii',
  null,
  'Non-nil means to print bytes above 127 in strings as octal escapes, as is always done.',
);
export const charsetProperty = defineOption(
  'charset-text-property',
  sym('default'),
  "Whether to print the `charset' text property: only if this is t.",
);
export const continuousNumbering = defineOption(
  'continuous-numbering',
  null,
  "Non-nil means that labels stay valid from one printing to the next.\nThey are kept in `print-number-table'.",
);
export const numberTable = defineOption(
  'number-table',
  null,
  "The hash table of labelled objects, under `print-continuous-numbering'.",
);
export const integersAsCharacters = defineOption(
  'integers-as-characters',
  null,
  'Non-nil means to print integers that are graphic characters in ?C syntax.',
);
export const unreadableFunction = defineOption(
  'unreadable-function',
  null,
  'If non-nil, a function to call for each object that has no read syntax.\nIt gets the object and whether escapes are wanted, and returns a string to print, t to print\nnothing, or nil for the usual #<...> form.',
);

function bindOverride(override: Value): void {
  if (override === t) {
    for (const [variable, standard] of settings.values()) bind(variable, standard);
    return;
  }
  if (!isCons(override)) wrongType('consp', override);
  const setting = isSymbol(override.car) ? settings.get(override.car.name) : undefined;
  bind(setting?.[0] ?? signal('error', 'Invalid print setting', override.car), override.cdr);
}

/** Binds the variables as OVERRIDES says: t for the standard values, or a list of t and (KEY . VALUE). */
export function bindOverrides(overrides: Value): void {
  for (const override of overrides === t ? [t] : toArray(overrides)) bindOverride(override);
}
