// Working out, from bytes, what a coding system leaves open: the encoding, the signature and the line ends.
import { isAscii, isUtf8 } from 'node:buffer';
import { defvar, isSet } from '../../lisp';
import { viewOf } from './codec';
import { TO_KANJI } from './iso-2022-jp';
import { CR, hasBareLineFeed, LF } from './line-ends';
import { codingNamed, type CodingSystem, type Conversion, detectsEol, Eol } from './systems';

const inhibitNullDetection = defvar(
  'inhibit-null-byte-detection',
  null,
  'Non-nil means that a null byte does not mark text as binary.',
);
const inhibitEscapeDetection = defvar(
  'inhibit-iso-escape-detection',
  null,
  'Non-nil means that escape sequences do not mark text as ISO-2022.',
);

/** Telling legacy encodings apart needs no more than this many bytes, since all of them are lossless. */
const SAMPLE_SIZE = 1 << 18;
/** Node's own searches go wrong on offsets that do not fit in 31 bits. */
const SEARCH_WINDOW = 1 << 30;
const ESCAPE = 0x1b;

/** The names of the coding systems that detection tries, the most preferred first. */
export const priorities = ['utf-8', 'iso-latin-1', 'iso-2022-jp', 'japanese-shift-jis', 'chinese-big5', 'raw-text'];

function contains(bytes: Buffer, wanted: number | string): boolean {
  for (let at = 0; at < bytes.length; at += SEARCH_WINDOW) {
    if (bytes.subarray(at, at + SEARCH_WINDOW + TO_KANJI.length).includes(wanted)) return true;
  }
  return false;
}

export const startsWith = (bytes: Buffer, prefix: Buffer): boolean => prefix.equals(bytes.subarray(0, prefix.length));

function codingOfSignature(bytes: Buffer): CodingSystem | undefined {
  return ['utf-8-with-signature', 'utf-16le-with-signature', 'utf-16be-with-signature']
    .map(codingNamed)
    .find((coding) => startsWith(bytes, coding.conversion.signature!));
}

/** Raw bytes, and the control characters above 127 apart from those where Windows keeps its quotes and dashes. */
const IMPLAUSIBLE = /[\x80-\x90\x97-\x9f\p{Surrogate}]/u;

function isPlausible(conversion: Conversion, bytes: Buffer): boolean {
  if (conversion.isRaw) return true;
  if (conversion.isUtf8) return isUtf8(bytes);
  if (!conversion.keepsAscii) return false;
  let start = 0;
  while (isAscii(bytes.subarray(start, start + SAMPLE_SIZE)) && start < bytes.length) start += SAMPLE_SIZE;
  const sample = bytes.subarray(Math.max(start - SAMPLE_SIZE, 0), start + SAMPLE_SIZE);
  const isWhole = start + SAMPLE_SIZE >= bytes.length;
  const { codec } = conversion;
  return !IMPLAUSIBLE.test(codec.decode(isWhole ? sample : sample.subarray(0, codec.completeLength(sample))));
}

/** Whether BYTES are ASCII with no null or escape. Each block is tested three ways while it is in the cache. */
function isPlainText(bytes: Buffer): boolean {
  for (let at = 0; at < bytes.length; at += SAMPLE_SIZE) {
    const block = bytes.subarray(at, at + SAMPLE_SIZE);
    if (!isAscii(block) || block.includes(0) || block.includes(ESCAPE)) return false;
  }
  return true;
}

/** The coding systems that could have made BYTES, the likeliest first; none if they are plain ASCII. */
export function* plausibleCodings(bytes: Buffer, prefersUtf8 = false): Generator<CodingSystem> {
  if (isPlainText(bytes)) return;
  const signed = codingOfSignature(bytes);
  if (signed) yield signed;
  else if (!prefersUtf8 && !isSet(inhibitNullDetection) && contains(bytes, 0)) yield codingNamed('no-conversion');
  else if (isAscii(bytes)) {
    const hasKanji =
      !prefersUtf8 && !isSet(inhibitEscapeDetection) && contains(bytes, ESCAPE) && contains(bytes, TO_KANJI);
    if (hasKanji) yield codingNamed('iso-2022-jp');
  } else {
    for (const name of prefersUtf8 ? ['utf-8', ...priorities] : priorities) {
      const coding = codingNamed(name);
      if (!coding.conversion.signature && isPlausible(coding.conversion, bytes)) yield coding;
    }
  }
}

function detectUtf16Eol(bytes: Buffer, isLittleEndian: boolean): Eol | null {
  const view = viewOf(bytes);
  let found: Eol | null = null;
  for (let at = 0, previous = 0; at + 2 <= bytes.length; at += 2) {
    const unit = view.getUint16(at, isLittleEndian);
    if (unit === LF && previous !== CR) return Eol.Unix;
    if (unit === LF) found = Eol.Dos;
    else if (unit === CR) found ??= Eol.Mac;
    previous = unit;
  }
  return found;
}

/** The one kind of line end that BYTES can be converted from without loss; null if they have no line end. */
export function detectEol(bytes: Buffer, conversion: Conversion): Eol | null {
  if (conversion.isUtf16) return detectUtf16Eol(bytes, conversion.entry.codec === 'utf-16le');
  if (hasBareLineFeed(bytes)) return Eol.Unix;
  return contains(bytes, LF) ? Eol.Dos : contains(bytes, CR) ? Eol.Mac : null;
}

function detectConversion(bytes: Buffer, coding: CodingSystem): CodingSystem {
  const { conversion } = coding;
  if (conversion.isUndecided) {
    const [likeliest] = plausibleCodings(bytes, conversion.name === 'prefer-utf-8');
    return likeliest?.withEol(coding.eol) ?? coding;
  }
  if (conversion.name !== 'utf-8-auto' && conversion.name !== 'utf-16') return coding;
  const signed = codingOfSignature(bytes);
  if (signed?.conversion.isUtf16 === conversion.isUtf16) return signed.withEol(coding.eol);
  return conversion.isUtf16 ? coding : codingNamed('utf-8').withEol(coding.eol);
}

/** CODING, with whatever it leaves open settled as far as BYTES allow. */
export function detectCoding(bytes: Buffer, coding: CodingSystem): CodingSystem {
  const detected = detectConversion(bytes, coding);
  const eol = detected.eol !== null ? null : detectsEol(detected) ? detectEol(bytes, detected.conversion) : Eol.Unix;
  return eol === null ? detected : detected.withEol(eol);
}

/**
 * Like `detectCoding`, but whatever CODING claims and BYTES contradict is dropped, so that encoding the text
 * again gives BYTES back: a signature that is absent, or a kind of line end that not every line has.
 */
export function detectLosslessCoding(bytes: Buffer, coding: CodingSystem): CodingSystem {
  let detected = detectCoding(bytes, coding);
  const { signature, entry } = detected.conversion;
  if (signature && bytes.length > 0 && !startsWith(bytes, signature)) {
    detected = codingNamed(entry.codec).withEol(detected.eol);
  }
  if (coding.eol === null || coding.eol === Eol.Unix) return detected;
  const actual = detectEol(bytes, detected.conversion);
  return actual === null || actual === detected.eol ? detected : detected.withEol(actual);
}
