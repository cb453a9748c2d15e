// Indirect buffers, and exchanging or reinterpreting a buffer's whole text.
import { isUtf8 } from 'node:buffer';
import {
  any,
  byteToChar,
  cons,
  defcommand,
  defun,
  defvar,
  error,
  flag,
  isSet,
  type LispString,
  list,
  localsOf,
  runHook,
  setLocal,
  string,
  sym,
  t,
  toArray,
  toList,
  valueIn,
} from '../../lisp';
import { placeOverlay } from '../editing/overlay-changes';
import { announceTextChange } from '../editing/splice';
import { recordsUndo } from '../editing/undo';
import { LispBuffer } from '../model/buffer';
import { bufferEvents } from '../model/events';
import { Overlay } from '../model/overlay';
import {
  addBuffer,
  announceListChange,
  anyBuffer,
  bufferOrName,
  currentBuffer,
  findBuffer,
  publishMultibyteness,
  withBuffer,
} from '../model/registry';
import { bufferUndoList, enableMultibyteCharacters, markActive } from '../model/variables';
import { encodeChar, narrowRawBytes, sizeOfSequence } from '../storage/encoding';
import { BufferRuns } from '../storage/property-runs';

const cloneHook = defvar('clone-indirect-buffer-hook', null, 'Hook run in a new indirect buffer that is a clone.');

/** A clone does not visit its original's file. */
const NOT_CLONED = new Set([
  'buffer-file-name',
  'buffer-file-truename',
  'buffer-auto-save-file-name',
  'buffer-file-number',
  'buffer-backed-up',
  'buffer-display-count',
  'buffer-stale-function',
  'buffer-undo-list',
  'enable-multibyte-characters',
]);

function copyState(original: LispBuffer, clone: LispBuffer): void {
  for (const [variable, { value }] of localsOf(original)) {
    if (value !== undefined && !NOT_CLONED.has(variable.name)) setLocal(variable, value, clone);
  }
  if (original.mark.buffer !== null) clone.mark.set(clone, original.mark.position);
  clone.syntaxTable = original.syntaxTable;
  clone.categoryTable = original.categoryTable;
  clone.localMap = original.localMap;
  for (const overlay of original.overlays?.touching(1, original.end) ?? []) {
    const copy = new Overlay(overlay.frontAdvances, overlay.rearAdvances);
    copy.plist = toList(toArray(overlay.plist));
    placeOverlay(copy, clone, overlay.start, overlay.end);
  }
}

function makeIndirectBuffer(original: LispBuffer, name: LispString, clone: boolean, inhibitHooks: boolean): LispBuffer {
  if (findBuffer(name.text)) error(`Buffer name ‘${name.text}’ is in use`);
  if (!original.isLive) error('Base buffer has been killed');
  if (name.length === 0) error('Empty string for buffer name is not allowed');
  const base = original.base ?? original;
  const buffer = new LispBuffer(name.slice(0), base);
  base.contents.buffers.push(buffer);
  buffer.point = original.point;
  buffer.restrict(original.pointMin, original.pointMax);
  for (const shared of [bufferUndoList, enableMultibyteCharacters])
    buffer.locals.set(shared, localsOf(base).get(shared)!);
  addBuffer(buffer, inhibitHooks);
  if (clone) {
    copyState(original, buffer);
    withBuffer(buffer, () => runHook(cloneHook));
  }
  announceListChange(buffer);
  return buffer;
}

defcommand(
  'make-indirect-buffer',
  'bMake indirect buffer (to buffer): \nBName of indirect buffer: ',
  [bufferOrName, string, flag, flag],
  `Return a new buffer called NAME that shares the text of BASE-BUFFER.
With CLONE it starts with the same modes, variables and overlays.
With INHIBIT-BUFFER-HOOKS it runs no hooks when it is made or killed.`,
  (baseBuffer, name, clone, inhibitBufferHooks) => makeIndirectBuffer(baseBuffer, name, clone, inhibitBufferHooks),
);

function swapText(first: LispBuffer, second: LispBuffer): void {
  const swap = <K extends keyof LispBuffer>(...fields: K[]): void => {
    for (const field of fields) [first[field], second[field]] = [second[field], first[field]];
  };
  swap('contents', 'text', 'point', 'pointMin', 'pointMax', 'labeledRestriction', 'overlays', 'mark');
  for (const variable of [bufferUndoList, markActive]) {
    const value = valueIn(variable, first);
    setLocal(variable, valueIn(variable, second), first);
    setLocal(variable, value, second);
  }
  const tick = Math.max(first.contents.tick, second.contents.tick);
  const overlayTick = Math.max(first.contents.overlayTick, second.contents.overlayTick) + 1;
  for (const [buffer, other] of [
    [first, second],
    [second, first],
  ]) {
    const { contents } = buffer;
    contents.buffers = [buffer];
    contents.tick = tick;
    contents.overlayTick = overlayTick;
    for (const marker of contents.markers.all()) marker.buffer = buffer;
    for (const overlay of buffer.overlays?.touching(1, buffer.end) ?? []) overlay.buffer = buffer;
    publishMultibyteness(buffer);
    announceTextChange(buffer, 1, other.end, buffer.end);
  }
  [first.contents.visitedFileTime, second.contents.visitedFileTime] = [
    second.contents.visitedFileTime,
    first.contents.visitedFileTime,
  ];
  for (const listener of bufferEvents.textSwapped) listener(first, second);
}

defun(
  'buffer-swap-text',
  [anyBuffer],
  'Exchange the text of the current buffer with that of BUFFER.\nPoint, markers, overlays and the undo list go with it.',
  (buffer) => {
    const pair = [currentBuffer(), buffer];
    if (!buffer.isLive) error("Cannot swap a dead buffer's text");
    if (pair.some(({ base }) => base !== null)) error("Cannot swap indirect buffers's text");
    if (pair.some(({ contents }) => contents.buffers.length > 1))
      error('One of the buffers to swap has indirect buffers');
    if (buffer !== pair[0]) swapText(pair[0], buffer);
  },
);

/** The size of the character at AT if BYTES, read as multibyte text, have one there; else 0. */
function validSequenceSize(bytes: Uint8Array, at: number): number {
  const size = sizeOfSequence(bytes[at]);
  if (bytes[at] < 0xc2 || bytes[at] > 0xf8 || at + size > bytes.length) return 0;
  for (let next = 1; next < size; next++) if ((bytes[at + next] & 0xc0) !== 0x80) return 0;
  const smallestSecond = bytes[at] === 0xe0 ? 0xa0 : bytes[at] === 0xf0 ? 0x90 : bytes[at] === 0xf8 ? 0x88 : 0x80;
  return bytes[at + 1] >= smallestSecond && (size < 5 || bytes[at + 1] < 0x90) ? size : 0;
}

/** BYTES as multibyte text. With KEEP_SEQUENCES, those that spell a character become it; the rest are raw bytes. */
function widenRawBytes(bytes: Uint8Array, keepSequences: boolean): Uint8Array {
  if (keepSequences && isUtf8(bytes)) return bytes;
  const result = new Uint8Array(bytes.length * 2);
  let size = 0;
  for (let at = 0; at < bytes.length;) {
    const stop = at + (keepSequences ? validSequenceSize(bytes, at) : 0);
    if (stop === at) size = encodeChar(result, size, byteToChar(bytes[at++]));
    while (at < stop) result[size++] = bytes[at++];
  }
  return result.subarray(0, size);
}

/** Maps each of the sorted POSITIONS of unibyte text to the multibyte text BYTES made of it, or the reverse. */
function mapPositions(bytes: Uint8Array, positions: number[], toMultibyte: boolean): Map<number, number> {
  const mapped = new Map<number, number>();
  let at = 0;
  let chars = 1;
  let plainBytes = 1;
  for (const position of positions) {
    for (; (toMultibyte ? plainBytes : chars) < position; chars++) {
      const size = sizeOfSequence(bytes[at]);
      plainBytes += (bytes[at] & 0xfe) === 0xc0 ? 1 : size;
      at += size;
    }
    mapped.set(position, toMultibyte ? chars : plainBytes);
  }
  return mapped;
}

/** Reads BUFFER's bytes afresh, as characters or as bytes. Everything that has a position keeps its byte. */
function reinterpret(buffer: LispBuffer, multibyte: boolean, keepSequences: boolean): void {
  const { text, contents, end: oldEnd } = buffer;
  const old = Buffer.concat(text.segments(0, text.byteLength));
  const bytes = multibyte ? widenRawBytes(old, keepSequences) : narrowRawBytes(old);
  const markers = contents.markers.all().map((marker) => ({ marker, at: marker.position }));
  const overlays = contents.buffers
    .flatMap((sharer) => sharer.overlays?.touching(1, oldEnd) ?? [])
    .map((overlay) => ({ overlay, start: overlay.start, end: overlay.end }));
  const runs = contents.properties?.slice(1, oldEnd) ?? [];
  const positions = [
    ...markers.map(({ at }) => at),
    ...overlays.flatMap(({ start, end }) => [start, end]),
    ...runs.flatMap(({ start, end }) => [start + 1, end + 1]),
    ...contents.buffers.flatMap(({ point, pointMin, pointMax }) => [point, pointMin, pointMax]),
  ].sort((a, b) => a - b);
  const mapped = mapPositions(multibyte ? bytes : old, positions, multibyte);
  const moved = (position: number): number => mapped.get(position)!;
  text.delete(1, oldEnd);
  text.multibyte = multibyte;
  text.openGap(1, bytes.length);
  text.bytes.set(bytes);
  text.commit(1, bytes.length);
  for (const { marker, at } of markers) marker.set(marker.buffer!, moved(at));
  for (const { overlay, start, end } of overlays) placeOverlay(overlay, overlay.buffer!, moved(start), moved(end));
  contents.properties = runs.length > 0 ? new BufferRuns() : null;
  for (const { start, end, plist } of runs) {
    if (moved(start + 1) < moved(end + 1)) contents.properties!.set(moved(start + 1), moved(end + 1), plist);
  }
  for (const sharer of contents.buffers) {
    sharer.point = moved(sharer.point);
    sharer.restrict(moved(sharer.pointMin), moved(sharer.pointMax));
  }
}

/** Makes BUFFER hold characters or bytes, without counting as a modification. */
export function setMultibyte(buffer: LispBuffer, multibyte: boolean, keepSequences = true): void {
  const { isModified, end: oldEnd, text } = buffer;
  if (multibyte === text.multibyte) return;
  if (text.length === 0 || (text.multibyte && text.isOneBytePerChar)) text.multibyte = multibyte;
  else reinterpret(buffer, multibyte, keepSequences);
  publishMultibyteness(buffer);
  announceTextChange(buffer, 1, oldEnd, buffer.end);
  if (!isModified) buffer.contents.savedTick = buffer.contents.tick;
}

defun(
  'set-buffer-multibyte',
  [any],
  `Make the current buffer hold characters if FLAG is non-nil, else bytes.
The bytes stay as they are, unless FLAG is \`to': then each becomes a character of its own.`,
  (flag) => {
    const buffer = currentBuffer();
    if (buffer.base !== null) error('Cannot do ‘set-buffer-multibyte’ on an indirect buffer');
    if ((flag !== null) === isSet(enableMultibyteCharacters)) return flag;
    if (buffer.isNarrowed) error('Changing multibyteness in a narrowed buffer');
    setMultibyte(buffer, flag !== null, flag !== sym('to'));
    if (recordsUndo(buffer) && buffer.end > 1) {
      const entry = list(sym('apply'), sym('set-buffer-multibyte'), flag === null ? t : null);
      setLocal(bufferUndoList, cons(entry, valueIn(bufferUndoList, buffer)));
    }
    return flag;
  },
);
