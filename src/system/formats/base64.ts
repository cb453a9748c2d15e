// Base64, in its standard and URL alphabets.
import { checkRegion, currentBuffer, point, replaceRange, setPoint } from '../../buffer';
import {
  any,
  defcommand,
  defun,
  error,
  flag,
  type LispString,
  str,
  string,
  stringBytes,
  unibyteString,
  type Value,
} from '../../lisp';

const LINE_LENGTH = 76;

function bytesOf(source: LispString): Buffer {
  // oxlint-disable-next-line no-control-regex
  if (source.multibyte && /[^\0-\x7f\udc80-\udcff]/u.test(source.text))
    error('Multibyte character in data for base64 encoding');
  return stringBytes(source);
}

function encode(source: LispString, breaksLines: boolean): LispString {
  const encoded = bytesOf(source).toString('base64');
  return str(breaksLines ? encoded.replace(new RegExp(`.{${LINE_LENGTH}}(?=.)`, 'g'), '$&\n') : encoded);
}

function encodeForUrl(source: LispString, isPadded: boolean): LispString {
  const encoded = bytesOf(source).toString('base64url');
  return str(isPadded ? encoded.padEnd(Math.ceil(encoded.length / 4) * 4, '=') : encoded);
}

function decode(source: LispString, isForUrl: boolean, ignoresInvalid: boolean): LispString {
  const strangers = isForUrl ? /[^\w=-]/g : /[^A-Za-z\d+/=]/g;
  const digits = source.text.replace(ignoresInvalid ? strangers : /[ \t\n\f\r]/g, '');
  if (digits.search(strangers) >= 0) error('Invalid base64 data');
  // Several encodings may follow one another, each with its own padding.
  const parts = digits.split(/(?<==)(?!=)/).map((part) => {
    const padding = part.includes('=') ? part.length - part.indexOf('=') : 0;
    const missing = (padding - part.length) & 3;
    const mayLackPadding = isForUrl || ignoresInvalid;
    if (missing === 3 || (padding !== missing && !(mayLackPadding && padding === 0))) error('Invalid base64 data');
    return Buffer.from(part, 'base64');
  });
  return unibyteString(Buffer.concat(parts));
}

/** Replaces the text from START to END by what CONVERT makes of it, and returns the new length. */
function convertRegion(start: Value, end: Value, convert: (source: LispString) => LispString): number {
  const [from, to] = checkRegion(start, end);
  const converted = convert(currentBuffer().plainSubstring(from, to));
  const before = point();
  replaceRange(from, to, converted);
  setPoint(before >= to ? before + converted.length - (to - from) : Math.min(before, from));
  return converted.length;
}

defun(
  'base64-encode-string',
  [string, flag],
  'Return the bytes of STRING in base64, in lines of 76 characters unless NO-LINE-BREAK.',
  (string, noLineBreak) => encode(string, !noLineBreak),
);

defun(
  'base64url-encode-string',
  [string, flag],
  'Return the bytes of STRING in the URL variant of base64, padded unless NO-PAD.',
  (string, noPad) => encodeForUrl(string, !noPad),
);

defun(
  'base64-decode-string',
  [string, flag, flag],
  'Return a unibyte string of the bytes that STRING encodes in base64, or with BASE64URL in its URL variant.\nIGNORE-INVALID means to skip characters outside the alphabet.',
  (string, base64url, ignoreInvalid) => decode(string, base64url, ignoreInvalid),
);

defcommand(
  'base64-encode-region',
  'r',
  [any, any, flag],
  'Encode the text from START to END in base64, and return its new length.\nLong lines are broken unless NO-LINE-BREAK.',
  (start, end, noLineBreak) => convertRegion(start, end, (source) => encode(source, !noLineBreak)),
);

defcommand(
  'base64url-encode-region',
  'r',
  [any, any, flag],
  'Encode the text from START to END in the URL variant of base64, and return its new length.\nIt is padded unless NO-PAD.',
  (start, end, noPad) => convertRegion(start, end, (source) => encodeForUrl(source, !noPad)),
);

defcommand(
  'base64-decode-region',
  'r',
  [any, any, flag, flag],
  "Decode the base64 text from START to END, and return its new length.\nBASE64URL and IGNORE-INVALID are as for `base64-decode-string'.",
  (start, end, base64url, ignoreInvalid) =>
    convertRegion(start, end, (source) => decode(source, base64url, ignoreInvalid)),
);
