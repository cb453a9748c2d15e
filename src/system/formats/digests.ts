// Cryptographic hashes of strings and buffers.
import { checkRegion, currentBuffer, isBuffer, liveBuffer } from '../../buffer';
import {
  any,
  currentScope,
  defun,
  error,
  flag,
  isString,
  type LispString,
  optional,
  signal,
  sliceBounds,
  str,
  stringBytes,
  sym,
  symbol,
  toList,
  unibyteString,
  type Value,
  valueIn,
} from '../../lisp';
import { codingForWrite, encodeString } from '../coding';
import { findCoding } from '../coding/systems';

const ALGORITHMS = ['md5', 'sha1', 'sha224', 'sha256', 'sha384', 'sha512'];

function digest(algorithm: string, bytes: Uint8Array, isBinary: boolean): LispString {
  const { createHash } = require('node:crypto') as typeof import('node:crypto');
  const hash = createHash(algorithm).update(bytes);
  return isBinary ? unibyteString(hash.digest()) : str(hash.digest('hex'));
}

const encoded = (text: LispString, coding: Value): Buffer =>
  text.multibyte && coding !== null ? encodeString(text, coding) : stringBytes(text);

/** The bytes of OBJECT from START to END. For a string these count bytes; for a buffer they are positions. */
function bytesOf(object: Value, start: Value, end: Value, coding: Value): Buffer {
  if (isString(object)) {
    const bytes = encoded(object, coding);
    return bytes.subarray(...sliceBounds(object, bytes.length, start, end));
  }
  if (!isBuffer(object)) return signal('error', 'Invalid object argument', object);
  const text = object.plainSubstring(...checkRegion(start ?? object.pointMin, end ?? object.pointMax, object));
  return encoded(
    text,
    coding ?? valueIn(codingForWrite, currentScope) ?? valueIn(sym('buffer-file-coding-system'), object),
  );
}

defun('secure-hash-algorithms', [], "Return a list of the algorithms that `secure-hash' knows.", () =>
  toList(ALGORITHMS.map(sym)),
);

defun(
  'secure-hash',
  [symbol, any, optional(any), optional(any), flag],
  "Return the hash by ALGORITHM, such as `sha256', of the string or buffer OBJECT from START to END.\nIt is in hexadecimal, or with BINARY is a unibyte string.",
  (algorithm, object, start, end, binary) => {
    if (!ALGORITHMS.includes(algorithm.name)) error(`Invalid algorithm arg: ${algorithm.name}`);
    return digest(algorithm.name, bytesOf(object, start, end, null), binary);
  },
);

defun(
  'sha1',
  [any, optional(any), optional(any), flag],
  "Return the SHA-1 hash of OBJECT from START to END.  See `secure-hash' for BINARY.",
  (object, start, end, binary) => digest('sha1', bytesOf(object, start, end, null), binary),
);

defun(
  'md5',
  [any, optional(any), optional(any), optional(symbol), flag],
  'Return the MD5 hash of the string or buffer OBJECT from START to END, in hexadecimal.\nThe text is encoded by CODING; with NOERROR, an unknown one is ignored.',
  (object, start, end, coding, noerror) =>
    digest('md5', bytesOf(object, start, end, coding && noerror && !findCoding(coding.name) ? null : coding), false),
);

defun(
  'buffer-hash',
  [optional(liveBuffer)],
  'Return a hash of all the text of BUFFER, by default the current one, ignoring narrowing.',
  (buffer) => {
    const source = buffer ?? currentBuffer();
    return digest('sha1', stringBytes(source.plainSubstring(1, source.end)), false);
  },
);
