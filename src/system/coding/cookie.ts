// The coding system that a file names for itself: in a `-*-` line at its top, or among its local variables.
import { defun, sym, text } from '../../lisp';
import { Decoder } from './convert';
import { asBuffer } from './codec';
import { codingNamed, findCoding } from './systems';

export const HEAD_SIZE = 1024;
export const TAIL_SIZE = 3072;

/** The start and end of BYTES, where a file may say what its coding system is. */
export function headAndTail(bytes: Buffer): Buffer {
  if (bytes.length <= HEAD_SIZE + TAIL_SIZE) return bytes;
  return Buffer.concat([bytes.subarray(0, HEAD_SIZE), bytes.subarray(-TAIL_SIZE)]);
}

function cookieIn(sample: string): string | undefined {
  // The first line may be taken by an interpreter or a manual page's preprocessor.
  const top = sample.split(/\r\n?|\n/, /^(#!|'\\")/.test(sample) ? 2 : 1).join('\n');
  const inTop = /-\*-(?:.*?[;\s])?coding:[ \t]*([^\s;]+?)(?:[\s;].*)?-\*-/i.exec(top);
  if (inTop) return inTop[1];
  const lastPage = sample
    .slice(-TAIL_SIZE)
    .split(/[\r\n]\f/)
    .at(-1)!;
  const block = /[\r\n]([^\r\n]*?)[ \t]*Local Variables:[ \t]*([^\r\n]*)([^]*)/i.exec(lastPage);
  if (!block) return undefined;
  const [, prefix, suffix, body] = block;
  for (const line of body.split(/[\r\n]+/)) {
    if (!line.startsWith(prefix) || !line.endsWith(suffix)) continue;
    const setting = line.slice(prefix.length, line.length - suffix.length).trim();
    if (/^End:/i.test(setting)) break;
    const named = /^coding[ \t]*:[ \t]*(\S+)$/i.exec(setting);
    if (named) return named[1];
  }
  return undefined;
}

/** The text of a Lisp source file, going by its signature, its coding cookie and its line ends. */
export function decodeSource(contents: Uint8Array): string {
  const bytes = asBuffer(contents);
  const named = findCoding(cookieIn(headAndTail(bytes).toString('latin1')) ?? '');
  const coding =
    named && named.conversion.name !== 'utf-8' ? named : codingNamed(named ? 'utf-8-auto' : 'prefer-utf-8');
  return new Decoder(coding).decode(bytes, true);
}

defun(
  'coding--cookie',
  [text],
  'The symbol that SAMPLE, the start and end of a file, gives as its coding system, or nil.',
  (sample) => {
    const name = cookieIn(sample);
    return name === undefined ? null : sym(name.replace(/!$/, ''));
  },
);
