// What a buffer remembers of the file it visits, to tell when another program has changed it.
import type { BigIntStats } from 'node:fs';
import {
  bufferFileName,
  bufferList,
  bufferOrCurrent,
  bufferSavedSize,
  type Contents,
  currentBuffer,
  type LispBuffer,
} from '../../buffer';
import { any, defun, isString, optional, outOfRange, setValue, type Value, valueIn, valueOf } from '../../lisp';
import { handled, handledFor, nameString } from './handlers';
import { expandFileName, fileName } from './names';
import { fileTime, nanosecondsOf, statusOf } from './status';

const UNKNOWN_TIME = 0;
const NO_SUCH_FILE = -1;

/** The exact time and size behind `visitedFileTime`. The size is unknown if Lisp gave the time. */
const stamps = new WeakMap<Contents, { time: bigint; size?: bigint }>();

function recordStatus({ contents }: LispBuffer, status: BigIntStats | undefined): void {
  contents.visitedFileTime = status ? fileTime(status.mtimeNs) : NO_SUCH_FILE;
  if (status) stamps.set(contents, { time: status.mtimeNs, size: status.size });
}

/** Makes the current buffer an unmodified visitor of FILE. With a null STATUS, the recorded time stays. */
export function markVisiting(file: string, status: BigIntStats | undefined | null): void {
  const buffer = currentBuffer();
  if (status !== null) recordStatus(buffer, status);
  setValue(bufferFileName, nameString(file));
  setValue(bufferSavedSize, buffer.text.length);
  buffer.autoSavedTick = buffer.contents.savedTick = buffer.contents.tick;
}

/** Whether the file that BUFFER visits is as it was when last read or saved. */
export function isFileUnchanged(buffer: LispBuffer): Value | boolean {
  const file = valueIn(bufferFileName, buffer);
  const { visitedFileTime } = buffer.contents;
  if (!isString(file) || visitedFileTime === UNKNOWN_TIME) return true;
  return handledFor('verify-visited-file-modtime', [file.text], [buffer], () => {
    const status = statusOf(expandFileName(file.text));
    if (!status || visitedFileTime === NO_SUCH_FILE) return !status && visitedFileTime === NO_SUCH_FILE;
    const stamp = stamps.get(buffer.contents);
    return stamp?.time === status.mtimeNs && (stamp.size ?? status.size) === status.size;
  });
}

defun(
  'verify-visited-file-modtime',
  [bufferOrCurrent],
  'Whether the file of BUFFER is unchanged since it was visited or saved.\nIt is also t if no time is recorded.',
  (buffer) => isFileUnchanged(buffer),
);

defun(
  'visited-file-modtime',
  [],
  'The recorded modification time of the visited file: 0 if there is none, -1 if the file did not exist.',
  () => currentBuffer().contents.visitedFileTime,
);

defun(
  'set-visited-file-modtime',
  [optional(any)],
  "Record TIME-FLAG as the visited file's modification time; by default, the time it has now.\n" +
    "0 and -1 mean what they do in `visited-file-modtime'.",
  (timeFlag) => {
    const buffer = currentBuffer();
    if (typeof timeFlag === 'number') {
      if (timeFlag !== UNKNOWN_TIME && timeFlag !== NO_SUCH_FILE) outOfRange(timeFlag, NO_SUCH_FILE, UNKNOWN_TIME);
      buffer.contents.visitedFileTime = timeFlag;
    } else if (timeFlag !== null) {
      const time = nanosecondsOf(timeFlag);
      buffer.contents.visitedFileTime = fileTime(time);
      stamps.set(buffer.contents, { time });
    } else {
      const file = fileName(valueOf(bufferFileName));
      return handledFor('set-visited-file-modtime', [file], [null], () => recordStatus(buffer, statusOf(file)));
    }
  },
);

defun('get-file-buffer', [fileName], 'The buffer that visits FILENAME under that very name, or nil.', (filename) =>
  handled('get-file-buffer', [filename], () =>
    bufferList().find((buffer) => {
      const visited = valueIn(bufferFileName, buffer);
      return isString(visited) && visited.text === filename;
    }),
  ),
);
