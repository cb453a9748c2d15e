// Charsets: numberings of sets of characters.
import {
  any,
  call,
  character,
  cons,
  type Converter,
  defun,
  error,
  flag,
  isCons,
  isRawByte,
  isSymbol,
  list,
  MAX_CHAR,
  MAX_UNICODE,
  FIRST_RAW_BYTE,
  natnum,
  optional,
  pollQuit,
  RAW_BYTE_BASE,
  rest,
  str,
  sym,
  symbol,
  toArray,
  toList,
  type Value,
  wrongType,
} from '../../lisp';
import { catalog } from './catalog';
import { iconvTable } from './legacy';

const NONE = -1;

interface Charset {
  readonly name: string;
  /** How many bytes make a code. */
  readonly dimension: number;
  charOf(code: number): number;
  codeOf(char: number): number;
  plist?: Value;
}

/** The codes FIRST to LAST, standing for the characters that are OFFSET above them. */
function rangeCharset(name: string, first: number, last: number, offset = 0): Charset {
  const has = (code: number): boolean => code >= first && code <= last;
  return {
    name,
    dimension: last < 0x100 ? 1 : last < 0x10000 ? 2 : 3,
    charOf: (code) => (has(code) ? code + offset : NONE),
    codeOf: (char) => (has(char - offset) ? char - offset : NONE),
  };
}

function encodingCharset(name: string, encoding: string, dimension: number): Charset {
  return {
    name,
    dimension,
    charOf: (code) => (code < 0x80 ? code : iconvTable(encoding).charOf(code)),
    codeOf: (char) => (char < 0x80 ? char : iconvTable(encoding).codeOf(char)),
  };
}

/** The codes of ENCODING that have all of BITS set and no more bytes than it, without those bits. */
function upperHalfCharset(name: string, encoding: string, dimension: number, bits: number): Charset {
  const isCode = (code: number): boolean =>
    code >= 0 &&
    code < 0x100 ** dimension &&
    [code & 0xff, code >> (8 * dimension - 8)].every((b) => b >= 32 && b < 128);
  return {
    name,
    dimension,
    charOf: (code) => (isCode(code) ? iconvTable(encoding).charOf(code + bits) : NONE),
    codeOf(char) {
      const code = iconvTable(encoding).codeOf(char) - bits;
      return isCode(code) ? code : NONE;
    },
  };
}

const ISO_8859_SCRIPTS: Record<number, string> = { 5: 'cyrillic', 6: 'arabic', 7: 'greek', 8: 'hebrew' };

function standardCharsets(): Charset[] {
  const charsets = [
    rangeCharset('ascii', 0, 0x7f),
    rangeCharset('unicode', 0, MAX_UNICODE),
    rangeCharset('iso-8859-1', 0, 0xff),
    rangeCharset('latin-iso8859-1', 0x20, 0x7f, 0x80),
    rangeCharset('control-1', 0x80, 0x9f),
    rangeCharset('unicode-bmp', 0, 0xffff),
    rangeCharset('emacs', 0, FIRST_RAW_BYTE - 1),
    rangeCharset('eight-bit', 0x80, 0xff, RAW_BYTE_BASE),
    upperHalfCharset('japanese-jisx0208', 'eucjp', 2, 0x8080),
    upperHalfCharset('japanese-jisx0212', 'eucjp', 2, 0x8f8080),
    upperHalfCharset('katakana-jisx0201', 'eucjp', 1, 0x8e80),
    upperHalfCharset('chinese-gb2312', 'cp936', 2, 0x8080),
    upperHalfCharset('korean-ksc5601', 'cp949', 2, 0x8080),
    ...[2, 3, 4, 5, 6, 7, 8, 9, 10, 13, 14, 15, 16].map((part) =>
      upperHalfCharset(`${ISO_8859_SCRIPTS[part] ?? 'latin'}-iso8859-${part}`, `iso8859${part}`, 1, 0x80),
    ),
  ];
  for (const { codec, charsets: names } of catalog()) {
    const name = names.at(-1);
    if (name && !charsets.some((known) => known.name === name))
      charsets.push(encodingCharset(name, codec, names.length));
  }
  return charsets;
}

let ordered: Charset[] | undefined;
const aliases = new Map([
  ['ucs', 'unicode'],
  ['koi8-r', 'koi8'],
]);

/** Every charset, the most preferred first. */
const allCharsets = (): Charset[] => (ordered ??= standardCharsets());

function findCharset(value: Value): Charset | undefined {
  const name = isSymbol(value) && (aliases.get(value.name) ?? value.name);
  return allCharsets().find((known) => known.name === name);
}

const charset: Converter<Charset> = (value) => findCharset(value) ?? wrongType('charsetp', value);
const orNil = (value: number): number | null => (value === NONE ? null : value);

/** The name of the most preferred charset that has CHAR. */
export function charsetOf(char: number): string {
  if (char < 0x80 || isRawByte(char)) return char < 0x80 ? 'ascii' : 'eight-bit';
  return char > MAX_UNICODE ? 'emacs' : allCharsets().find((known) => known.codeOf(char) !== NONE)!.name;
}

defun('charsetp', [any], 'Whether OBJECT is the name of a charset.', (object) => findCharset(object) !== undefined);

defun('decode-char', [charset, any], 'The character numbered CODE in CHARSET, or nil.', (charset, code) =>
  orNil(charset.charOf(isCons(code) ? natnum(code.car) * 0x10000 + natnum(code.cdr) : natnum(code))),
);

defun('encode-char', [character, charset], 'The number of CH in CHARSET, or nil.', (ch, charset) =>
  orNil(charset.codeOf(ch)),
);

defun(
  'make-char',
  [charset, rest(any)],
  'The character of CHARSET whose code has the bytes CODES.',
  (charset, codes) => {
    const bytes = Array.from({ length: charset.dimension }, (_, index) => natnum(codes[index] ?? 0x21));
    const withMask = (mask: number): number =>
      charset.charOf(bytes.reduce((code, byte) => (code << 8) | (byte & mask), 0));
    return orNil(withMask(0xff)) ?? orNil(withMask(0x7f)) ?? error('Invalid code(s)');
  },
);

defun('split-char', [character], 'A list of the charset of CH and the bytes of its code there.', (ch) => {
  const owner = charset(sym(charsetOf(ch)));
  const shifts = Array.from({ length: owner.dimension }, (_, index) => 8 * (owner.dimension - index - 1));
  return toList([sym(owner.name), ...shifts.map((shift) => (owner.codeOf(ch) >> shift) & 0xff)]);
});

defun(
  'char-charset',
  [character, optional(any)],
  'The most preferred charset that has CH.\nRESTRICTION is a list of the charsets to consider, or a coding system.',
  (ch, restriction) => {
    if (restriction === null) return sym(charsetOf(ch));
    const names = isCons(restriction) ? restriction : call(sym('coding-system-charset-list'), restriction);
    return toArray(names).find((name) => charset(name).codeOf(ch) !== NONE);
  },
);

defun(
  'charset-priority-list',
  [flag],
  'The charsets, the most preferred first; only that one if HIGHESTP.',
  (highestp) => (highestp ? sym(allCharsets()[0].name) : toList(allCharsets().map(({ name }) => sym(name)))),
);

defun('set-charset-priority', [rest(charset)], 'Prefer CHARSETS to all others, in order.', (charsets) => {
  ordered = [...new Set([...charsets, ...allCharsets()])];
});

defun('define-charset-alias', [symbol, charset], 'Make ALIAS another name for CHARSET.', (alias, charset) => {
  aliases.set(alias.name, charset.name);
});

defun('charset-plist', [charset], 'The property list of CHARSET.', (charset) => {
  const { name, dimension } = charset;
  return (charset.plist ??= list(sym(':name'), sym(name), sym(':dimension'), dimension, sym(':docstring'), str(name)));
});

defun('set-charset-plist', [charset, any], 'Make PLIST the property list of CHARSET.', (charset, plist) => {
  charset.plist = plist;
  return plist;
});

defun(
  'map-charset-chars',
  [any, charset, optional(any), optional(natnum), optional(natnum)],
  'Call FN with each (FIRST . LAST) range of the characters of CHARSET, and ARG.\nFROM-CODE and TO-CODE limit the codes.',
  (fn, charset, arg, fromCode, toCode) => {
    const lastCode = Math.min(toCode ?? MAX_CHAR, 0x100 ** charset.dimension - 1);
    let [first, last] = [NONE, NONE];
    for (let code = fromCode ?? 0; code <= lastCode + 1; code++) {
      pollQuit();
      const char = code > lastCode ? NONE : charset.charOf(code);
      if (first !== NONE && char !== last + 1) call(fn, cons(first, last), arg);
      if (first === NONE || char !== last + 1) first = char;
      last = char;
    }
  },
);
