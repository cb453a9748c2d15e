// Gzip and zlib data, for compressed files and for packages that fetch them.
import { readFileSync, writeFileSync } from 'node:fs';
import type * as Zlib from 'node:zlib';
import { checkRegion, currentBuffer, MAX_BUFFER_BYTES, replaceRange } from '../../buffer';
import { any, boolean, defun, error, flag, signal, stringBytes, unibyteString } from '../../lisp';
import { attempt } from './errors';
import { fileName, systemPath } from './names';
import { orUndefined } from './syscalls';

const zlib = (): typeof Zlib => require('node:zlib') as typeof Zlib;
const LIMITS = { maxOutputLength: MAX_BUFFER_BYTES };

defun(
  'file--gzip',
  [fileName, fileName, boolean],
  'Write the file FROM to the file TO, compressed if COMPRESS and else uncompressed.',
  (from, to, compress) => {
    const [source, target] = [systemPath(from), systemPath(to)];
    const bytes = attempt('Opening input file', from, () => readFileSync(source));
    const converted = orUndefined(() => (compress ? zlib().gzipSync(bytes) : zlib().gunzipSync(bytes, LIMITS)));
    if (!converted) signal('file-error', 'Uncompressing', 'The data is damaged or too large', from);
    attempt('Write error', to, () => writeFileSync(target, converted));
  },
);

defun('zlib-available-p', [], "Whether `zlib-decompress-region' works, which it does.", () => true);

defun(
  'zlib-decompress-region',
  [any, any, flag],
  'Replace the gzip or zlib data from START to END of this unibyte buffer by what it holds.\n' +
    'Return nil, and change nothing, if it is damaged. ALLOW-PARTIAL accepts data that is cut short.',
  (start, end, allowPartial) => {
    const [from, to] = checkRegion(start, end);
    if (currentBuffer().multibyte) error('This function can be called only in unibyte buffers');
    const bytes = stringBytes(currentBuffer().plainSubstring(from, to));
    const options = allowPartial ? { ...LIMITS, finishFlush: zlib().constants.Z_SYNC_FLUSH } : LIMITS;
    const plain = orUndefined(() => zlib().unzipSync(bytes, options));
    if (plain) replaceRange(from, to, unibyteString(plain));
    return plain !== undefined;
  },
);
