// The %-directives of `format`: parsing one, and what it makes of a number.
import { doubleToInteger, exponentNotation, fixedNotation, generalNotation, hasSignBit } from '../data';
import { checkAllocation, error, type Integer, isFloat, type LispNumber, MAX_STRING_LENGTH } from '../runtime';

/** `%[FIELD$][FLAGS][WIDTH][.PRECISION]CONVERSION`. */
export interface Directive {
  field: number | null;
  flags: string;
  width: number;
  precision: number | null;
  conversion: string;
  /** The base in which it writes an integer, if it does. */
  radix: number | undefined;
  /** The number of UTF-16 units that it takes in the format string. */
  size: number;
}

const DIRECTIVE = /%(?:(\d+)\$)?([-+ #0]*)(\d*)(?:\.(\d*))?([^]?)/uy;

function parseDirective(text: string, at: number): Directive {
  DIRECTIVE.lastIndex = at;
  const [whole, field, flags, width, precision, conversion] = DIRECTIVE.exec(text)!;
  if (conversion === '') error('Format string ends in middle of format specifier');
  checkAllocation(Number(width), 1, MAX_STRING_LENGTH);
  return {
    field: field === undefined ? null : Number(field),
    flags,
    width: Number(width),
    precision: precision === undefined ? null : Number(precision),
    conversion,
    radix: RADIXES[conversion],
    size: whole.length,
  };
}

const RADIXES: Record<string, number | undefined> = { d: 10, i: 10, o: 8, x: 16, X: 16, b: 2, B: 2 };

type Piece = string | Directive;

const MAX_CACHED_FORMATS = 1000;
const MAX_CACHED_LENGTH = 200;
const parsedFormats = new Map<string, readonly Piece[]>();

/** The directives of the format TEXT, and the literal text between them. */
export function parseFormat(text: string): readonly Piece[] {
  const cached = parsedFormats.get(text);
  if (cached) return cached;
  const pieces: Piece[] = [];
  for (let at = 0; at < text.length;) {
    const percent = text.indexOf('%', at);
    const piece = percent === at ? parseDirective(text, at) : text.slice(at, percent < 0 ? undefined : percent);
    pieces.push(piece);
    at += typeof piece === 'string' ? piece.length : piece.size;
  }
  if (parsedFormats.size >= MAX_CACHED_FORMATS) parsedFormats.clear();
  if (text.length <= MAX_CACHED_LENGTH) parsedFormats.set(text, pieces);
  return pieces;
}

const DEFAULT_PRECISION = 6;

export const isNumeric = ({ conversion, radix }: Directive): boolean =>
  radix !== undefined || 'efg'.includes(conversion);

function integerDigits(
  n: Integer,
  radix: number,
  { conversion, flags, precision }: Directive,
): [prefix: string, digits: string] {
  const digits = (n === 0 && precision === 0 ? '' : (n < 0 ? -n : n).toString(radix)).padStart(precision ?? 0, '0');
  const cased = conversion === 'X' ? digits.toUpperCase() : digits;
  if (!flags.includes('#') || radix === 10) return ['', cased];
  if (radix === 8) return ['', digits.startsWith('0') ? digits : `0${digits}`];
  return [n === 0 ? '' : `0${conversion}`, cased];
}

function floatDigits(magnitude: Integer, { conversion, flags, precision }: Directive): string {
  const places = precision ?? DEFAULT_PRECISION;
  const keepsPoint = flags.includes('#');
  let digits: string;
  if (conversion === 'f') digits = fixedNotation(magnitude, places);
  else
    digits =
      conversion === 'e'
        ? exponentNotation(Number(magnitude), places)
        : generalNotation(Number(magnitude), places, keepsPoint);
  return keepsPoint && !digits.includes('.') ? digits.replace(/e|$/, '.$&') : digits;
}

/** N as DIRECTIVE wants it, padded with zeros if it asks for that, but not with spaces. */
export function formatNumber(n: LispNumber, directive: Directive): string {
  const { radix, flags, width, precision } = directive;
  if (typeof n === 'number' && radix === 10 && flags === '' && precision === null) return String(n);
  checkAllocation(precision ?? 0, 1, MAX_STRING_LENGTH);

  const x = isFloat(n) ? n.value : Number(n);
  const isNegative = radix === undefined || Number.isNaN(x) ? hasSignBit(x) : x <= -1;
  const sign = isNegative ? '-' : flags.includes('+') ? '+' : flags.includes(' ') ? ' ' : '';
  if (!Number.isFinite(x) && (radix === undefined || (radix === 10 && isFloat(n))))
    return sign + (Number.isNaN(x) ? 'nan' : 'inf');
  const [prefix, digits] =
    radix === undefined
      ? [
          '',
          floatDigits(
            typeof n === 'bigint' && Math.abs(x) < 2 ** 64 ? BigInt(Math.sign(x)) * n : Math.abs(x),
            directive,
          ),
        ]
      : integerDigits(isFloat(n) ? doubleToInteger(Math.trunc(x)) : n, radix, directive);
  const padsWithZeros = flags.includes('0') && !flags.includes('-') && (radix === undefined || precision === null);
  return sign + prefix + (padsWithZeros ? digits.padStart(width - sign.length - prefix.length, '0') : digits);
}
