// Between unibyte strings, which hold bytes, and multibyte ones, which hold characters.
import {
  byteToChar,
  character,
  charToText,
  decodeUtf8,
  defun,
  error,
  fixnum,
  isRawByte,
  LispString,
  outOfRange,
  rest,
  string,
  stringBytes,
  unibyteString,
  type Value,
} from '../../runtime';

function byte(value: Value): number {
  const code = fixnum(value);
  return code >= 0 && code <= 0xff ? code : outOfRange(code, 0, 0xff);
}

const isByteChar = (char: number): boolean => char < 0x80 || isRawByte(char);
const lowBytes = (string: LispString): LispString => unibyteString(Uint8Array.from(string.charArray()));

function toMultibyte(string: LispString): LispString {
  return string.multibyte ? string : new LispString(string.text, true, string.length);
}

defun('string-bytes', [string], 'Return the number of bytes in the internal form of STRING.', (string) => {
  if (!string.multibyte) return string.length;
  // A raw byte takes two, as in GNU Emacs.
  return stringBytes(string).length + (string.text.match(/[\udc80-\udcff]/gu)?.length ?? 0);
});

defun('unibyte-string', [rest(byte)], 'Return a new unibyte string of BYTES.', (bytes) =>
  unibyteString(Uint8Array.from(bytes)),
);

defun('byte-to-string', [fixnum], 'Return a new unibyte string of the one byte BYTE.', (byte) =>
  byte >= 0 && byte <= 0xff ? new LispString(charToText(byteToChar(byte)), false, 1) : error('Invalid byte'),
);

defun(
  'string-to-multibyte',
  [string],
  'Return STRING as a multibyte string, in which bytes above 127 are raw bytes.',
  toMultibyte,
);

defun(
  'string-make-multibyte',
  [string],
  "Like `string-to-multibyte', but return STRING itself if it is all ASCII.",
  (string) => (string.charArray().some(isRawByte) ? toMultibyte(string) : string),
);

defun(
  'string-to-unibyte',
  [string],
  'Return STRING as a unibyte string.  It may hold only ASCII and raw bytes.',
  (string) => {
    if (!string.multibyte) return string;
    const misfit = string.charArray().findIndex((char) => !isByteChar(char));
    return misfit < 0
      ? new LispString(string.text, false, string.length)
      : error(`Cannot convert character at index ${misfit} to unibyte`);
  },
);

defun(
  'string-make-unibyte',
  [string],
  'Return a unibyte string of the low eight bits of each character of STRING.',
  (string) => (string.multibyte ? lowBytes(string) : string),
);

defun('string-as-unibyte', [string], 'Return a unibyte string of the bytes that make up STRING.', (string) =>
  string.multibyte ? unibyteString(stringBytes(string)) : string,
);

defun(
  'string-as-multibyte',
  [string],
  'Return a multibyte string of the characters that the bytes of STRING spell in UTF-8.',
  (string) => (string.multibyte ? string : new LispString(decodeUtf8(stringBytes(string)), true)),
);

defun(
  'unibyte-char-to-multibyte',
  [character],
  'Return the character that stands for BYTE in multibyte text.',
  (byte) => (byte <= 0xff ? byteToChar(byte) : error(`Not a unibyte character: ${byte}`)),
);

defun('multibyte-char-to-unibyte', [character], 'Return the byte that CHAR stands for, or -1 if it is none.', (char) =>
  char <= 0xff || isRawByte(char) ? char & 0xff : -1,
);
