// Reading terminfo entries with blessed's Tput.
import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

export interface TerminfoEntry {
  readonly bools: Record<string, boolean | undefined>;
  readonly numbers: Record<string, number | undefined>;
  readonly strings: Record<string, string | undefined>;
}

interface Tput {
  _prefix(terminal: string): string;
  _compile(entry: TerminfoEntry, name: string, capability: string): (params: number[]) => string;
  parseTerminfo(data: Buffer, file: string): TerminfoEntry;
  parseExtended(data: Buffer): TerminfoEntry;
}

const TPUT_MODULE = 'blessed/lib/tput.js';
const WIDE_NUMBERS_MAGIC = 0o1036;
const HEADER_BYTES = 12;
const EXTENDED_HEADER_BYTES = 10;
const LARGEST_NARROW_NUMBER = 0x7fff;

let cachedTput: Tput | undefined;

function tput(): Tput {
  // Without a terminal's name, Tput reads and compiles nothing until it is asked to.
  return (cachedTput ??= new (require(TPUT_MODULE) as new (options: object) => Tput)({ extended: false }));
}

const evenUp = (offset: number): number => offset + (offset & 1);

/** SECTION with the COUNT 32-bit numbers at START cut to the 16 bits that Tput expects. */
function narrowNumbers(section: Buffer, start: number, count: number): Buffer {
  const numbers = Buffer.alloc(count * 2);
  for (let index = 0; index < count; index++) {
    numbers.writeInt16LE(Math.min(section.readInt32LE(start + index * 4), LARGEST_NARROW_NUMBER), index * 2);
  }
  return Buffer.concat([section.subarray(0, start), numbers, section.subarray(start + count * 4)]);
}

/** Tput misplaces the extended section when the standard one has an odd size, so they are parsed apart. */
function parse(file: string): TerminfoEntry {
  const data = readFileSync(file);
  const [magic, namesSize, boolCount, numberCount, stringCount, tableSize] = [0, 2, 4, 6, 8, 10].map((offset) =>
    data.readUInt16LE(offset),
  );
  const isWide = magic === WIDE_NUMBERS_MAGIC;
  const numbersStart = evenUp(HEADER_BYTES + namesSize + boolCount);
  const standard = isWide ? narrowNumbers(data, numbersStart, numberCount) : data;
  const entry = tput().parseTerminfo(standard, file);

  let rest = standard.subarray(evenUp(numbersStart + 2 * (numberCount + stringCount) + tableSize));
  if (rest.length <= EXTENDED_HEADER_BYTES) return entry;
  if (isWide) rest = narrowNumbers(rest, evenUp(EXTENDED_HEADER_BYTES + rest.readUInt16LE(0)), rest.readUInt16LE(2));
  const extended = tput().parseExtended(rest);
  Object.assign(entry.bools, extended.bools);
  Object.assign(entry.strings, extended.strings);
  return entry;
}

/** The entry for TERMINAL. One that this machine does not know, as is common over ssh, is taken for an xterm. */
export function readTerminfo(terminal: string): TerminfoEntry {
  try {
    return parse(tput()._prefix(terminal));
  } catch {
    return parse(join(dirname(require.resolve(TPUT_MODULE)), '../usr/xterm-256color'));
  }
}

/** The output of ENTRY's capability NAME, which takes no parameters; empty if there is none. */
export function capabilityText(entry: TerminfoEntry, name: string): string {
  const capability = entry.strings[name] ?? '';
  return /[%$]/.test(capability) ? tput()._compile(entry, name, capability)([]) : capability;
}

/** The source of a function from an array of parameters to the output of capability NAME; empty if there is none. */
export function capabilitySource(entry: TerminfoEntry, name: string): string {
  const capability = entry.strings[name];
  const source = capability ? String(tput()._compile(entry, name, capability)) : '';
  // Tput binds a helper to the few capabilities with printf formats, and those cannot leave this thread.
  return source.includes('[native code]') ? '' : source;
}
