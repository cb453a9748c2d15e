// Reading a file into the current buffer.
import {
  afterChange,
  beforeChange,
  bufferFileName,
  bufferUndoList,
  checkBufferWritable,
  currentBuffer,
  deleteRange,
  inhibitModificationHooks,
  inhibitReadOnly,
  isContinuationByte,
  publishMultibyteness,
  spliceBytes,
} from '../../buffer';
import {
  any,
  bind,
  bool,
  call,
  defun,
  defvar,
  error,
  fixnum,
  flag,
  isFbound,
  list,
  optional,
  recordUnwind,
  setValue,
  signal,
  str,
  sym,
  t,
  toArray,
  unibyteString,
  type Value,
  valueOf,
  withBindingLevel,
  wrongType,
} from '../../lisp';
import {
  codingForRead,
  codingNamed,
  codingSystem,
  type CodingSystem,
  decodeForBuffer,
  detectCoding,
  detectLosslessCoding,
  lastCodingUsed,
} from '../coding';
import { fileError } from './errors';
import { handled } from './handlers';
import { InputFile } from './input';
import { unlockBuffer } from './locks';
import { fileName } from './names';
import { accessFailure, statusOf } from './status';
import { markVisiting } from './visited';

const afterInsertFunctions = defvar(
  'after-insert-file-functions',
  null,
  'Functions that convert the text of a file once it is inserted.\n' +
    'Each is called with point before the text and its length, and returns the new length.',
);
const chooseCoding = sym('coding--choose-for-reading');
const noteCoding = sym('after-insert-file-set-coding');
/** Raw bytes take twice the room in multibyte text, so a binary file past this size is visited as unibyte. */
const LARGE_BINARY = 1 << 24;
const COMPARISON_BLOCK = 1 << 12;

const fileOffset = (value: Value): number =>
  typeof value === 'number' && value >= 0 ? value : wrongType('file-offset', value);

function requestedCoding(file: string, sample: () => Buffer, args: Value[]): CodingSystem {
  const chosen =
    valueOf(codingForRead) ??
    (isFbound(chooseCoding) ? call(chooseCoding, unibyteString(sample()), str(file), ...args) : null);
  return codingSystem(chosen ?? sym('undecided'));
}

/** Reads INPUT and decodes it for the current buffer, which a visit to a binary file makes unibyte. */
function readDecoded(input: InputFile, requested: CodingSystem, isFreshVisit: boolean): [Buffer[], CodingSystem] {
  const buffer = currentBuffer();
  const { text } = buffer;
  // In an empty buffer nothing can move the gap, so the file can go straight there.
  if (text.length === 0) text.openGap(1, input.size);
  const bytes = input.read(text.length === 0 ? text.bytes : Buffer.allocUnsafe(input.size));
  const isBytesOnly = !buffer.multibyte && !requested.conversion.isRaw;
  const wanted = isBytesOnly ? codingNamed('raw-text').withEol(requested.eol) : requested;
  const coding = (valueOf(codingForRead) === null ? detectLosslessCoding : detectCoding)(bytes, wanted);
  if (isFreshVisit && coding.conversion.isRaw && (requested.conversion.isRaw || input.size > LARGE_BINARY)) {
    text.multibyte = false;
    publishMultibyteness(buffer);
  }
  return [decodeForBuffer(bytes, coding, buffer.multibyte), coding];
}

/** Inserts PIECES after point, and returns the number of characters. A piece may be in place already. */
function insertPieces(pieces: Buffer[], isKnownAscii = false): number {
  const size = pieces.reduce((sum, piece) => sum + piece.length, 0);
  return spliceBytes(
    size,
    (space) => {
      const isInPlace = size > 0 && pieces[0].buffer === space.buffer && pieces[0].byteOffset === space.byteOffset;
      return isInPlace ? size : pieces.reduce((at, piece) => at + piece.copy(space, at), 0);
    },
    isKnownAscii,
  );
}

/** How many bytes A and B share at their starts, or with FROM_END at their ends. */
function sharedLength(a: Buffer, b: Buffer, fromEnd: boolean): number {
  const limit = Math.min(a.length, b.length);
  const part = (bytes: Buffer, skip: number, size: number): Buffer =>
    fromEnd ? bytes.subarray(bytes.length - skip - size, bytes.length - skip) : bytes.subarray(skip, skip + size);
  let length = 0;
  for (let step = COMPARISON_BLOCK; step > 0; step >>= 1) {
    while (length + step <= limit && part(a, length, step).equals(part(b, length, step))) length += step;
  }
  return length;
}

/** Makes FRESH the accessible text, changing only the part that differs. Returns the start and length of that. */
function replaceAccessibleText(fresh: Buffer): [start: number, length: number] {
  const buffer = currentBuffer();
  const { text } = buffer;
  const [first, last] = [text.offsetOf(buffer.pointMin), text.offsetOf(buffer.pointMax)];
  text.moveGap(last);
  const old = text.bytes.subarray(first, last);
  const splitsChar = (at: number): boolean => text.multibyte && at < old.length && isContinuationByte(old[at]);
  let head = sharedLength(old, fresh, false);
  while (splitsChar(head)) head--;
  let tail = sharedLength(old.subarray(head), fresh.subarray(head), true);
  while (splitsChar(old.length - tail)) tail--;
  const [start, end] = [text.positionOf(first + head), text.positionOf(last - tail)];
  const middle = fresh.subarray(head, fresh.length - tail);
  const oldPoint = buffer.point;
  deleteRange(start, end);
  buffer.point = buffer.clip(start);
  if (middle.length > 0) beforeChange(buffer.point, buffer.point);
  const length = insertPieces([middle]);
  if (length > 0) afterChange(buffer.point, buffer.point + length, 0);
  // Point inside the part that changed keeps its place in proportion.
  const inside = (): number => start + Math.floor(((oldPoint - start) * length) / (end - start));
  buffer.point = buffer.clip(
    oldPoint <= start ? oldPoint : oldPoint >= end ? oldPoint + length - (end - start) : inside(),
  );
  return [start, length];
}

/** Lets Lisp convert the LENGTH characters after point, and returns how many there are then. */
function runConverters(length: number, visit: boolean): number {
  return withBindingLevel(() => {
    bind(inhibitReadOnly, t);
    bind(inhibitModificationHooks, t);
    let converted = length;
    if (isFbound(noteCoding)) converted = fixnum(call(noteCoding, converted, bool(visit)));
    for (const convert of length > 0 ? toArray(valueOf(afterInsertFunctions)) : []) {
      converted = fixnum(call(convert, converted) ?? converted);
    }
    return converted;
  });
}

function insertInput(input: InputFile, requested: CodingSystem, visit: boolean, replace: boolean): number {
  const buffer = currentBuffer();
  const isReplacing = replace && buffer.pointMax > buffer.pointMin;
  const runsHooks = !isReplacing && input.size > 0 && (!visit || replace);
  if (runsHooks) beforeChange(buffer.point, buffer.point);
  const [pieces, coding] = readDecoded(input, requested, visit && buffer.text.length === 0);
  const [start, length] = isReplacing
    ? replaceAccessibleText(pieces.length === 1 ? pieces[0] : Buffer.concat(pieces))
    : [buffer.point, insertPieces(pieces, coding.conversion.isUndecided)];
  const point = buffer.point;
  buffer.point = buffer.clip(start);
  setValue(lastCodingUsed, coding.symbol);
  const converted = runConverters(length, visit);
  buffer.point = buffer.clip(point);
  if (runsHooks) afterChange(start, start + converted, 0);
  setValue(lastCodingUsed, coding.symbol);
  return converted;
}

/** Visits FILE, which does not exist, and then signals so. */
function visitMissingFile(file: string, args: Value[]): never {
  setValue(lastCodingUsed, requestedCoding(file, () => Buffer.alloc(0), args).symbol);
  runConverters(0, true);
  markVisiting(file, undefined);
  return fileError('Opening input file', 'ENOENT', file);
}

function insertFile(file: string, visit: boolean, beg: Value, end: Value, replace: Value): number {
  const buffer = currentBuffer();
  const args = [bool(visit), beg, end, replace];
  if (visit && (beg !== null || end !== null)) error('Attempt to visit less than an entire file');
  if (visit && replace === null && buffer.text.length > 0) error('Cannot do file visiting in a non-empty buffer');
  if (visit && statusOf(file)?.isFile() === false && !statusOf(file)?.isDirectory()) {
    signal('file-error', 'not a regular file', file);
  }
  if (visit && accessFailure(file, 0) === 'ENOENT') visitMissingFile(file, args);
  const forgetsUndo = visit && buffer.text.length === 0 && valueOf(bufferUndoList) === null;
  const input = new InputFile(file);
  const length = withBindingLevel(() => {
    recordUnwind(() => input.close());
    input.select(fileOffset(beg ?? 0), end === null ? null : fileOffset(end));
    const requested = requestedCoding(file, () => input.sample(), args);
    // Reading the file again is no edit: it neither locks the file nor asks about its having changed.
    if (visit) bind(bufferFileName, null);
    if (forgetsUndo) bind(bufferUndoList, t);
    return insertInput(input, requested, visit, replace !== null);
  });
  if (visit) {
    unlockBuffer(buffer);
    markVisiting(file, input.status);
  }
  return length;
}

defun(
  'insert-file-contents',
  [fileName, flag, optional(any), optional(any), optional(any)],
  'Insert the text of FILENAME after point. Return a list of its absolute name and the number of characters.\n' +
    'With VISIT, the buffer then visits the file and is unmodified. BEG and END are byte offsets of the part to read.\n' +
    'With REPLACE, the file replaces the accessible text; markers stay where the two agree at the start and end.',
  (filename, visit, beg, end, replace) => {
    const buffer = currentBuffer();
    if (visit && buffer.base) error('Cannot do file visiting in an indirect buffer');
    checkBufferWritable(buffer, buffer.point);
    return handled('insert-file-contents', [filename, visit, beg, end, replace], () =>
      list(str(filename), insertFile(filename, visit, beg, end, replace)),
    );
  },
);
