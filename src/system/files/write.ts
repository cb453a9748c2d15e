// Writing text to a file.
import { constants } from 'node:fs';
import { checkRegion, currentBuffer, type LispBuffer, saveCurrentBuffer, withBuffer } from '../../buffer';
import {
  any,
  bool,
  call,
  car,
  cdr,
  defcommand,
  defvar,
  fixnum,
  forEachHookFunction,
  isFbound,
  isSet,
  isString,
  optional,
  recordUnwind,
  setValue,
  signal,
  str,
  sym,
  t,
  text,
  toArray,
  toList,
  type Value,
  valueOf,
  withBindingLevel,
} from '../../lisp';
import { codingForWrite, codingSystem, type CodingSystem, encodeFromBuffer, Encoder, lastCodingUsed } from '../coding';
import { createFile } from './creation';
import { attempt } from './errors';
import { handledFor } from './handlers';
import { holdsLock, lockFile, unlockBuffer, unlockFile } from './locks';
import { expandFileName, fileName, systemPath } from './names';
import { progressReporter } from './progress';
import { type Contents, saveSafely } from './safe-save';
import { linkStatusOf, statusOf } from './status';
import { closing, syscalls, writeAll } from './syscalls';
import { markVisiting } from './visited';

const annotateFunctions = defvar(
  'write-region-annotate-functions',
  null,
  "Functions that `write-region' calls with the start and end of the text.\n" +
    'Each returns a sorted list of (POSITION . STRING) to write among it, or makes another buffer current to write that.',
);
const annotationsSoFar = defvar(
  'write-region-annotations-so-far',
  null,
  'The annotations that earlier functions gave.',
);
const postAnnotation = defvar(
  'write-region-post-annotation-function',
  null,
  "A function that `write-region' calls at its end in each buffer that it wrote from.",
);
const inhibitFsync = defvar(
  'write-region-inhibit-fsync',
  null,
  'Non-nil means that saving does not wait for the disk, and so may not survive a power cut.',
);
const chooseCoding = sym('coding--choose-for-writing');
const { O_APPEND, O_CREAT, O_TRUNC, O_WRONLY } = constants;

/** Text of a buffer, with strings to put in at some positions. */
interface Region {
  buffer: LispBuffer;
  start: number;
  end: number;
  annotations: Value[];
}

/** The text from START to END, after the annotation functions. BUFFERS gets each buffer that they go through. */
function annotatedRegion(start: Value, end: Value, buffers: Set<LispBuffer>): Region {
  const buffer = currentBuffer();
  const [from, to] = start === null ? [1, buffer.end] : checkRegion(start, end);
  let region: Region = { buffer, start: from, end: to, annotations: [] };
  forEachHookFunction(annotateFunctions, (annotate) => {
    setValue(annotationsSoFar, toList(region.annotations));
    const added = toArray(call(annotate, region.start, region.end));
    const now = currentBuffer();
    buffers.add(now);
    if (now !== region.buffer) region = { buffer: now, start: now.pointMin, end: now.pointMax, annotations: [] };
    region.annotations = [...region.annotations, ...added].sort((a, b) => fixnum(car(a)) - fixnum(car(b)));
    return null;
  });
  return region;
}

function* encodeRegion(
  { buffer, start, end, annotations }: Region,
  encoder: Encoder,
  file: string,
): Generator<Uint8Array> {
  const report = progressReporter(`Writing ${file}`, end - start);
  let [at, written] = [start, 0];
  for (const annotation of [...annotations, null]) {
    const stop = annotation === null ? end : Math.min(Math.max(fixnum(car(annotation)), at), end);
    for (const piece of encodeFromBuffer(buffer, at, stop, encoder)) {
      yield piece;
      report(Math.min((written += piece.length), end - start));
    }
    if (annotation !== null) yield encoder.encode(text(cdr(annotation)));
    at = stop;
  }
}

/** Writes into FILE as it is, as a shell's redirection would. APPEND is nil, t or an offset. */
function writeInPlace(file: string, contents: Contents, append: Value, mustBeNew: boolean): void {
  const path = systemPath(file);
  const flags = O_WRONLY | O_CREAT | (append === null ? O_TRUNC : typeof append === 'number' ? 0 : O_APPEND);
  const isNew = mustBeNew || !linkStatusOf(file);
  const fd = attempt('Opening output file', file, () => (isNew ? createFile(path) : syscalls.open(path, flags)));
  attempt('Write error', file, () =>
    closing(fd, () => {
      let position = typeof append === 'number' ? append : null;
      for (const piece of contents()) {
        writeAll(fd, piece, position);
        if (position !== null) position += piece.length;
      }
    }),
  );
}

function codingToWrite(args: Value[]): CodingSystem {
  return codingSystem(isFbound(chooseCoding) ? call(chooseCoding, ...args) : (valueOf(codingForWrite) ?? sym('utf-8')));
}

interface Request {
  start: Value;
  end: Value;
  file: string;
  append: Value;
  mustBeNew: boolean;
  /** Whether this is the saving of a buffer, which must be crash-safe. */
  isSave: boolean;
}

function writeText({ start, end, file, append, mustBeNew, isSave }: Request): void {
  const buffers = new Set([currentBuffer()]);
  const coding = withBindingLevel(() => {
    saveCurrentBuffer();
    const region = isString(start) ? start : annotatedRegion(start, end, buffers);
    const isOtherBuffer = buffers.size > 1;
    const coding = codingToWrite([
      isOtherBuffer ? null : start,
      isOtherBuffer ? null : end,
      str(file),
      append,
      bool(isSave),
    ]);
    const existing = statusOf(file);
    const contents: Contents = () => {
      const encoder = new Encoder(coding, append === null || !existing?.size);
      return 'buffer' in region ? encodeRegion(region, encoder, file) : [encoder.encode(region.text)];
    };
    if (isSave && append === null && !mustBeNew && (existing?.isFile() ?? true)) {
      attempt('Writing file', file, () => saveSafely(file, contents, !isSet(inhibitFsync)));
    } else writeInPlace(file, contents, append, mustBeNew);
    return coding;
  });
  for (const buffer of [...buffers].reverse().filter(({ isLive }) => isLive)) {
    withBuffer(buffer, () => isSet(postAnnotation) && call(valueOf(postAnnotation)));
  }
  setValue(lastCodingUsed, coding.symbol);
}

function report(file: string, append: Value): void {
  const verb = append === null ? 'Wrote' : typeof append === 'number' ? 'Updated' : 'Added to';
  if (!isSet(sym('noninteractive'))) call(sym('message'), str(`${verb} %s`), str(file));
}

defcommand(
  'write-region',
  'r\nFWrite region to file: \ni\ni\ni\np',
  [any, any, fileName, optional(any), optional(any), optional(any), optional(any)],
  'Write the text from START to END into FILENAME. START may be a string, or nil for the whole buffer.\n' +
    'APPEND adds to the end of the file; a number is the byte offset to write at.\n' +
    'If VISIT is t, or the name to visit it under, the buffer is saved: the file is replaced safely and the buffer\n' +
    'becomes unmodified. Any other non-nil VISIT only suppresses the message. LOCKNAME is the name to lock meanwhile.\n' +
    "With MUSTBENEW, ask before overwriting; if it is `excl', signal instead.",
  (start, end, filename, append, visit, lockname, mustbenew) => {
    const isSave = visit === t || isString(visit);
    const visited = isString(visit) ? expandFileName(visit.text) : filename;
    const mustBeNew = mustbenew === sym('excl');
    if (mustbenew !== null && !mustBeNew && linkStatusOf(filename)) {
      const question = str(`File ${filename} already exists; overwrite anyway? `);
      if (call(sym('y-or-n-p'), question) === null) signal('file-already-exists', 'File already exists', filename);
    }
    let wasHandled = true;
    const args = [start, end, filename, append, visit, lockname, mustbenew];
    const result = handledFor('write-region', [filename, visited], args, () => {
      wasHandled = false;
      withBindingLevel(() => {
        const locked = lockname === null ? visited : fileName(lockname);
        if (isSave && !holdsLock(locked)) {
          lockFile(locked);
          recordUnwind(unlockFile, locked);
        }
        writeText({ start, end, file: filename, append, mustBeNew, isSave });
      });
    });
    if (isSave) {
      unlockBuffer(currentBuffer());
      markVisiting(visited, wasHandled ? null : statusOf(filename));
    }
    if (!wasHandled && (isSave || visit === null)) report(visited, append);
    return result;
  },
);
