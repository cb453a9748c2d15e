// `format` and `format-message`.
import { charsThatFit, copySequence, plistPut, stringWidth } from '../data';
import {
  any,
  character,
  charToText,
  concatStrings,
  countChars,
  defun,
  error,
  isFixnum,
  isNumber,
  isString,
  type List,
  LispString,
  type PropertyRun,
  rest,
  str,
  string,
  toArray,
  type Value,
} from '../runtime';
import { type Directive, formatNumber, isNumeric, parseFormat } from './directives';
import { printToText } from './printer';
import { styleQuotes } from './quoting';

const mismatch = (): never => error(styleQuotes("Format specifier doesn't match argument type"));
const ascii = (text: string): LispString => new LispString(text, false, text.length);
const PERCENT_SIGN = ascii('%');

function convert(argument: Value, directive: Directive): LispString {
  const { conversion, precision } = directive;
  let shown: LispString;
  if (conversion === 's') shown = isString(argument) ? argument : str(printToText(argument, false));
  else if (conversion === 'S') shown = str(printToText(argument, true));
  else if (conversion === 'c')
    shown = isFixnum(argument) ? new LispString(charToText(character(argument)), argument >= 0x80, 1) : mismatch();
  else if (!isNumeric(directive)) return error(`Invalid format operation %${conversion}`);
  else return isNumber(argument) ? ascii(formatNumber(argument, directive)) : mismatch();
  return precision === null ? shown : shown.slice(0, precision === 0 ? 0 : charsThatFit(shown, precision));
}

function pad(field: LispString, directive: Directive): LispString {
  const { width, flags } = directive;
  const missing = width === 0 ? 0 : width - (isNumeric(directive) ? field.length : stringWidth(field));
  if (missing <= 0) return field;
  const padding = ascii(' '.repeat(missing));
  if (!flags.includes('-')) return concatStrings([padding, field]);
  const padded = concatStrings([field, padding]);
  const last = padded.properties?.at(-1);
  if (last?.end === field.length) last.end = padded.length;
  return padded;
}

function mergedPlist(base: List, overrides: List): List {
  const items = toArray(overrides);
  let merged = copySequence(base);
  for (let index = 0; index < items.length; index += 2) merged = plistPut(merged, items[index], items[index + 1]);
  return merged as List;
}

/** FIELD with the properties PLIST wherever it has no value of its own for them. */
function underlay(field: LispString, plist: List): LispString {
  if (plist === null || field.length === 0) return field;
  const runs: PropertyRun[] = [];
  const fillUpTo = (end: number): void => {
    const start = runs.at(-1)?.end ?? 0;
    if (start < end) runs.push({ start, end, plist });
  };
  for (const run of field.properties ?? []) {
    fillUpTo(run.start);
    runs.push({ ...run, plist: mergedPlist(plist, run.plist) });
  }
  fillUpTo(field.length);
  const result = new LispString(field.text, field.multibyte, field.length);
  result.properties = runs;
  return result;
}

/** Joins the runs that one run of the format string was cut into. */
function rejoinRuns(runs: readonly PropertyRun[]): PropertyRun[] {
  const joined: PropertyRun[] = [];
  for (const run of runs) {
    const last = joined.at(-1);
    if (last?.end === run.start && last.plist === run.plist) last.end = run.end;
    else joined.push(run);
  }
  return joined;
}

/** Lisp's `format`. */
export function formatString(format: Value, args: readonly Value[]): LispString {
  const template = string(format);
  const parts: LispString[] = [];
  let nextArgument = 0;
  let index = 0;
  for (const piece of parseFormat(template.text)) {
    if (typeof piece === 'string') {
      const count = template.isOneUnitPerChar ? piece.length : countChars(piece);
      parts.push(
        template.properties ? template.slice(index, index + count) : new LispString(piece, template.multibyte, count),
      );
      index += count;
      continue;
    }
    let field = PERCENT_SIGN;
    if (piece.conversion !== '%') {
      if (piece.field !== null) nextArgument = piece.field - 1;
      if (nextArgument >= args.length) error('Not enough arguments for format string');
      field = pad(convert(nextArgument < 0 ? template : args[nextArgument], piece), piece);
      nextArgument++;
    }
    parts.push(template.properties ? underlay(field, template.propertiesAt(index)) : field);
    index += piece.size;
  }
  const result = concatStrings(parts);
  result.multibyte ||= template.multibyte || args.some((argument) => isString(argument) && argument.multibyte);
  if (template.properties && result.properties) result.properties = rejoinRuns(result.properties);
  return result;
}

/** Lisp's `format-message`. */
export function formatMessage(format: Value, args: readonly Value[]): LispString {
  const template = string(format);
  const text = styleQuotes(template.text);
  if (text === template.text) return formatString(template, args);
  const styled = new LispString(text, template.multibyte || str(text).multibyte, template.length);
  styled.properties = template.properties;
  return formatString(styled, args);
}

defun(
  'format',
  [any, rest(any)],
  `Return STRING with each %-directive replaced by one of OBJECTS.
A directive is %[N$][FLAGS][WIDTH][.PRECISION]LETTER.  The letters are s (as \`princ' prints), S (as
\`prin1' does), c (a character), d, o, x, X and b (integers), and e, f and g (floats); %% is a percent sign.
Among FLAGS, - pads on the right, 0 pads with zeros, + and space mark positive numbers, and # asks for
a radix prefix or a decimal point.  N$ takes the Nth object in place of the next.`,
  (string, objects) => formatString(string, objects),
);

defun(
  'format-message',
  [any, rest(any)],
  "Like `format' on STRING and OBJECTS, but show the quotation marks in STRING as `text-quoting-style' says.",
  (string, objects) => formatMessage(string, objects),
);
