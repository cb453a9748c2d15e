// The printing functions, and the places they print to.
import {
  any,
  call,
  character,
  charToText,
  defun,
  defvar,
  error,
  flag,
  isSet,
  noninteractive,
  type Opaque,
  optional,
  standardStreams,
  str,
  t,
  Tag,
  textToChars,
  type Value,
  valueOf,
  withBindingLevel,
} from '../runtime';
import { bindOverrides } from './options';
import { printToText } from './printer';

/** The destinations that belong to higher layers. A TARGET is a buffer or a marker. */
export interface PrintTargets {
  /** Inserts TEXT at TARGET's point or position, which moves past it. */
  insert(target: Opaque, text: string): void;
  isAtLineStart(target: Opaque): boolean;
  /** Adds TEXT to what earlier printing has put in the echo area. */
  echo(text: string): void;
}

const targets = {} as PrintTargets;

export function installPrintTargets(part: Partial<PrintTargets>): void {
  Object.assign(targets, part);
}

const standardOutput = defvar(
  'standard-output',
  t,
  'Where printing goes by default.\nThis is a buffer, a marker, a function to call with each character, or t for the echo area\n(standard output in batch mode).',
);

const resolve = (destination: Value): Value => destination ?? valueOf(standardOutput) ?? t;
let isEchoAtLineStart = true;

function emit(text: string, destination: Value): void {
  const target = resolve(destination);
  if (target === t) {
    if (isSet(noninteractive)) standardStreams.writeOutput(text);
    else targets.echo(text);
    if (text !== '') isEchoAtLineStart = text.endsWith('\n');
  } else if (target?.tag === Tag.Opaque) targets.insert(target, text);
  else for (const char of textToChars(text)) call(target, char);
}

function isAtLineStart(destination: Value): boolean {
  const target = resolve(destination);
  if (target === t) return isEchoAtLineStart;
  return target?.tag === Tag.Opaque
    ? targets.isAtLineStart(target)
    : error('A function cannot tell whether its output is at the start of a line');
}

function printWith(overrides: Value, object: Value, escape: boolean): string {
  if (overrides === null) return printToText(object, escape);
  return withBindingLevel(() => {
    bindOverrides(overrides);
    return printToText(object, escape);
  });
}

defun(
  'prin1',
  [any, optional(any), optional(any)],
  "Print OBJECT so that `read' could read it back, and return it.\nDESTINATION is as for `standard-output', its default.  OVERRIDES is t to ignore the print-\nvariables, or a list of t and settings such as (length . 10).",
  (object, destination, overrides) => {
    emit(printWith(overrides, object, true), destination);
    return object;
  },
);

defun(
  'princ',
  [any, optional(any)],
  'Print OBJECT to DESTINATION for people, without quotes or escapes, and return it.',
  (object, destination) => {
    emit(printToText(object, false), destination);
    return object;
  },
);

defun(
  'print',
  [any, optional(any)],
  "Print OBJECT to DESTINATION as `prin1' does, between newlines, and return it.",
  (object, destination) => {
    emit(`\n${printToText(object, true)}\n`, destination);
    return object;
  },
);

defun(
  'terpri',
  [optional(any), flag],
  'Print a newline to DESTINATION, and return t.\nWith ENSURE, do nothing if it is already at the start of a line.',
  (destination, ensure) => {
    if (ensure && isAtLineStart(destination)) return false;
    emit('\n', destination);
    return true;
  },
);

defun(
  'write-char',
  [character, optional(any)],
  'Print the character CHAR to DESTINATION, and return it.',
  (char, destination) => {
    emit(charToText(char), destination);
    return char;
  },
);

defun(
  'prin1-to-string',
  [any, flag, optional(any)],
  "Return the text that `prin1' would print for OBJECT, or with NOESCAPE, that `princ' would.\nOVERRIDES is as for `prin1'.",
  (object, noescape, overrides) => str(printWith(overrides, object, !noescape)),
);

defun(
  'external-debugging-output',
  [character],
  'Write CHAR to the standard error stream.  Use this as a destination for printing.',
  (char) => {
    standardStreams.writeError(charToText(char));
    return char;
  },
);
