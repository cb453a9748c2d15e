// Encoding, decoding and examining strings and regions.
import {
  checkRegion,
  currentBuffer,
  decodeChar,
  insertString,
  type LispBuffer,
  liveBuffer,
  replaceRange,
  sizeOfSequence,
  withBuffer,
} from '../../buffer';
import {
  any,
  cons,
  defun,
  encodeUtf8,
  flag,
  isAsciiText,
  isString,
  LispString,
  list,
  natnum,
  optional,
  pollQuit,
  setValue,
  string,
  sym,
  t,
  toArray,
  toList,
  unibyteString,
  type Value,
} from '../../lisp';
import { charsetOf } from './charsets';
import { decodeBytes, encodeString } from './convert';
import { detectEol, plausibleCodings } from './detect';
import { allConversions } from './properties';
import { codingNamed, codingSystem, type Conversion, lastCodingUsed } from './systems';

type Convert = (source: LispString, coding: Value) => LispString;

const encode: Convert = (source, coding) => unibyteString(encodeString(source, coding));

const decode: Convert = (source, coding) => {
  const { text } = source;
  if (isAsciiText(text) && !text.includes('\r') && codingSystem(coding).conversion.keepsAscii) {
    setValue(lastCodingUsed, coding ?? sym('no-conversion'));
    return new LispString(text, true, text.length);
  }
  const { conversion } = codingSystem(coding);
  if (!source.multibyte || conversion.isUtf8 || conversion.isRaw) {
    const decoded = decodeBytes(encodeUtf8(text), coding);
    return conversion.isRaw && !source.multibyte ? new LispString(decoded.text, false) : decoded;
  }
  // Characters that are no bytes have been decoded already.
  const parts = text.split(/([^\0-\x7f\udc80-\udcff]+)/u);
  const decoded = parts.map((part, index) => (index % 2 ? part : decodeBytes(encodeUtf8(part), coding).text));
  return new LispString(decoded.join(''), true);
};

/** RESULT as the current buffer can hold it: a unibyte buffer takes the bytes of decoded characters. */
const forCurrentBuffer = (result: LispString): LispString =>
  result.multibyte && !currentBuffer().multibyte ? unibyteString(encodeUtf8(result.text)) : result;

function insertAfterPoint(result: LispString, destination: Value): number {
  return withBuffer(liveBuffer(destination), () => {
    const { point } = currentBuffer();
    const inserted = forCurrentBuffer(result);
    insertString(inserted);
    currentBuffer().point = point;
    return inserted.length;
  });
}

for (const [verb, convert] of [
  ['encode', encode],
  ['decode', decode],
] as const) {
  const Verb = verb === 'encode' ? 'Encode' : 'Decode';
  defun(
    `${verb}-coding-string`,
    [string, any, flag, optional(any)],
    `${Verb} STRING by CODING, and return the result. NOCOPY allows that to be STRING itself.\n` +
      'With BUFFER, insert the result after its point and return the length.',
    (string, coding, nocopy, buffer) => {
      const result = coding === null && buffer === null ? (nocopy ? string : string.slice(0)) : convert(string, coding);
      return buffer === null || buffer === t ? result : insertAfterPoint(result, buffer);
    },
  );
  defun(
    `${verb}-coding-region`,
    [any, any, any, optional(any)],
    `${Verb} the text from START to END by CODING, in place, and return its new length.\n` +
      'If DESTINATION is a buffer, the result goes after its point instead; if t, it is returned.',
    (start, end, coding, destination) => {
      const [from, to] = checkRegion(start, end);
      const buffer = currentBuffer();
      const result = convert(buffer.plainSubstring(from, to), coding);
      if (destination !== null) return destination === t ? result : insertAfterPoint(result, destination);
      const replacement = forCurrentBuffer(result);
      const wasInside = buffer.point >= from && buffer.point < to;
      replaceRange(from, to, replacement);
      if (wasInside) buffer.point = from;
      return replacement.length;
    },
  );
}

function detect(source: LispString, highest: boolean): Value {
  const bytes = encodeUtf8(source.text);
  const found = [...plausibleCodings(bytes)];
  const names = (found.length > 0 ? found : [codingNamed('undecided')]).map(
    (coding) => coding.withEol(detectEol(bytes, coding.conversion)).symbol,
  );
  return highest ? names[0] : toList(names);
}

defun(
  'detect-coding-string',
  [string, flag],
  'The coding systems that STRING may be in, the likeliest first; only that one if HIGHEST.',
  (string, highest) => detect(string, highest),
);

defun(
  'detect-coding-region',
  [any, any, flag],
  'The coding systems that the text from START to END may be in, the likeliest first; only that one if HIGHEST.',
  (start, end, highest) => detect(currentBuffer().plainSubstring(...checkRegion(start, end)), highest),
);

/** The offset of the first byte past ASCII in BYTES from START on, or their length. */
function skipAscii(bytes: Buffer, start: number): number {
  let at = start;
  while (at < bytes.length && bytes[at] < 0x80) at++;
  return at;
}

function* nonAsciiCharsOfBuffer({ text }: LispBuffer, from: number, to: number): Generator<[number, number]> {
  let position = from;
  for (const bytes of text.segments(text.offsetOf(from), text.offsetOf(to))) {
    for (let at = 0, next; at < bytes.length; at = next + sizeOfSequence(bytes[next])) {
      next = skipAscii(bytes, at);
      position += next - at;
      if (next === bytes.length) break;
      yield [decodeChar(bytes, next), position++];
      pollQuit();
    }
  }
}

/** The characters past ASCII, with their positions, in the string START, the text from START to END, or all of it. */
function* nonAsciiChars(start: Value, end: Value): Generator<[char: number, position: number]> {
  const buffer = currentBuffer();
  const source = isString(start) ? start : buffer;
  const [from, to] = isString(start) ? [0, start.length] : start === null ? [1, buffer.end] : checkRegion(start, end);
  if (!source.multibyte || (source === buffer && buffer.text.isOneBytePerChar)) return;
  if (source === buffer) return yield* nonAsciiCharsOfBuffer(buffer, from, to);
  for (let at = from; at < to; at++) {
    const char = source.charAt(at);
    if (char >= 0x80) yield [char, at];
  }
}

const holdsEverything = (conversion: Conversion): boolean =>
  (conversion.isUtf8 && conversion.name !== 'undecided') || conversion.isRaw;

function unencodablePositions(chars: Iterable<[number, number]>, conversion: Conversion, limit = Infinity): number[] {
  const positions: number[] = [];
  if (holdsEverything(conversion)) return positions;
  const { codec } = conversion.isUndecided ? codingNamed('us-ascii').conversion : conversion;
  for (const [char, position] of chars) if (!codec.canEncode(char) && positions.push(position) >= limit) break;
  return positions;
}

defun(
  'unencodable-char-position',
  [any, any, codingSystem, optional(natnum), optional(string)],
  'The first position from START to END whose character CODING cannot encode, or nil.\n' +
    'With COUNT, a list of up to that many. With STRING, look in it instead of the buffer.',
  (start, end, coding, count, string) => {
    const chars = nonAsciiChars(string ? string.slice(natnum(start), natnum(end)) : start, end);
    const positions = unencodablePositions(chars, coding.conversion, count ?? 1).map(
      (at) => at + (string ? natnum(start) : 0),
    );
    return count === null ? positions[0] : toList(positions);
  },
);

defun(
  'check-coding-systems-region',
  [any, any, any],
  'A list of (CODING POSITION...) for each of CODINGS that cannot encode the text from START to END.\nSTART may be a string.',
  (start, end, codings) => {
    const positionsFor = (name: Value): number[] =>
      unencodablePositions(nonAsciiChars(start, end), codingSystem(name).conversion);
    return toList(
      toArray(codings)
        .map((name) => cons(name, toList(positionsFor(name))))
        .filter(({ cdr }) => cdr),
    );
  },
);

function distinctChars(start: Value, end: Value): Set<number> {
  const chars = new Set<number>();
  for (const [char] of nonAsciiChars(start, end)) chars.add(char);
  return chars;
}

defun(
  'find-coding-systems-region-internal',
  [any, any, optional(any)],
  'The coding systems, other than those in EXCLUDE, that can encode the text from START to END.\n' +
    'It is t if the text is ASCII. START may be a string.',
  (start, end, exclude) => {
    const chars = [...distinctChars(start, end)];
    if (chars.length === 0) return t;
    const fits = (conversion: Conversion): boolean =>
      holdsEverything(conversion) ||
      (!conversion.isUndecided && chars.every((char) => conversion.codec.canEncode(char)));
    const names = allConversions()
      .filter(fits)
      .map(({ name }) => sym(name));
    return toList(names.filter((name) => !toArray(exclude).includes(name)));
  },
);

function charsetsIn(start: Value, end: Value, source: LispString): Value {
  const names = new Set([...distinctChars(start, end)].map(charsetOf));
  if (!source.multibyte && !isAsciiText(source.text)) names.add('eight-bit');
  return list(...(/[\0-\x7f]/.test(source.text) ? ['ascii', ...names] : [...names]).map(sym));
}

defun('find-charset-string', [string], 'The charsets of the characters of STRING.', (string) =>
  charsetsIn(string, null, string),
);

defun('find-charset-region', [any, any], 'The charsets of the characters from BEG to END.', (beg, end) =>
  charsetsIn(beg, end, currentBuffer().plainSubstring(...checkRegion(beg, end))),
);
