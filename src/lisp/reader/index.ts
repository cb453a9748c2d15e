// `read` and its streams.
import {
  any,
  call,
  cons,
  countChars,
  defun,
  defvar,
  fixnum,
  isString,
  optional,
  outOfRange,
  str,
  string,
  sym,
  t,
  type Value,
  valueOf,
} from '../runtime';
import { Reader } from './reader';
import { type CharSource, FunctionSource, TextSource } from './sources';

export { parseNumberToken } from './numbers';
export { Reader, symbolShorthands } from './reader';
export { CharSource, END_OF_INPUT, TextSource } from './sources';

const standardInput = defvar('standard-input', t, "The stream that `read' uses by default.");

/** Gives the source for STREAM if that is of a type the installer knows, such as a buffer or a marker. */
type SourceMaker = (stream: Value) => CharSource | undefined;
let makeSource: SourceMaker | undefined;

export function installReadSource(maker: SourceMaker): void {
  makeSource = maker;
}

export const readFromText = (text: string): Value => new Reader(new TextSource(text)).read();

/** The source for STREAM, which is anything `read` takes but nil and t. */
export function sourceOfStream(stream: Value): CharSource {
  return isString(stream) ? new TextSource(stream.text) : (makeSource?.(stream) ?? new FunctionSource(stream));
}

defun(
  'read',
  [optional(any)],
  `Read one Lisp object from STREAM, which defaults to \`standard-input'.
STREAM is a string, a buffer or marker (which is advanced), a function that
supplies characters, or t for the minibuffer or standard input.`,
  (stream) => {
    const chosen = stream ?? valueOf(standardInput);
    if (chosen === t) return call(sym('read-minibuffer'), str('Lisp expression: '));
    return new Reader(sourceOfStream(chosen)).read();
  },
);

defun(
  'read-from-string',
  [string, optional(fixnum), optional(fixnum)],
  'Read one Lisp object from STRING, between START and END.\nReturn (OBJECT . INDEX), where INDEX is where reading stopped.',
  (string, start, end) => {
    const [from, to] = [start ?? 0, end ?? string.length].map((index) => (index < 0 ? index + string.length : index));
    if (from < 0 || from > to || to > string.length) outOfRange(string, start, end);
    const source = new TextSource(string.textBetween(from, to));
    const value = new Reader(source).read();
    return cons(value, from + countChars(source.text.slice(0, source.offset)));
  },
);
