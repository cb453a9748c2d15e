// The live buffers, and which of them is current.
import {
  afterCollection,
  beforeCollection,
  bindingLevel,
  type Converter,
  defaulted,
  defvar,
  error,
  isString,
  type LispString,
  localsOf,
  outOfRange,
  peekDefault,
  position,
  recordUnwind,
  runHook,
  setCurrentScope,
  setLocal,
  str,
  t,
  unbindTo,
  type Value,
  valueIn,
  wrongType,
} from '../../lisp';
import { LispBuffer } from './buffer';
import { bufferUndoList, defaultDirectory, enableMultibyteCharacters, fundamentalMode, majorMode } from './variables';

const bufferListUpdateHook = defvar(
  'buffer-list-update-hook',
  null,
  'Hook run when a buffer is made, killed or renamed, or moves in the buffer list.',
);

const byName = new Map<string, LispBuffer>();
const ordered: LispBuffer[] = [];
let current = register(new LispBuffer(str('*scratch*')));
setCurrentScope(current);

beforeCollection(() => ordered.forEach((buffer) => buffer.contents.markers.weaken()));
afterCollection(() => ordered.forEach((buffer) => buffer.contents.markers.sweep()));

export const currentBuffer = (): LispBuffer => current;
export const point = (): number => current.point;
export const pointMin = (): number => current.pointMin;
export const pointMax = (): number => current.pointMax;

export function setBuffer(buffer: LispBuffer): void {
  if (!buffer.isLive) error('Selecting deleted buffer');
  setCurrentScope((current = buffer));
}

function restoreBuffer(buffer: LispBuffer): void {
  if (buffer.isLive) setCurrentScope((current = buffer));
}

/** Arranges for the current buffer to be current again when the binding stack unwinds. */
export function saveCurrentBuffer(): void {
  recordUnwind(restoreBuffer, current);
}

/** Runs BODY with BUFFER current. */
export function withBuffer<T>(buffer: LispBuffer, body: () => T): T {
  const level = bindingLevel();
  saveCurrentBuffer();
  setBuffer(buffer);
  const result = body();
  unbindTo(level);
  return result;
}

/** The live buffers, most recently selected first. Copy it before running Lisp in a loop over it. */
export const bufferList = (): readonly LispBuffer[] => ordered;

export const findBuffer = (name: string): LispBuffer | null => byName.get(name) ?? null;

/** The buffer called NAME, which is made if there is none. */
export function getBufferCreate(name: string | LispString, inhibitHooks = false): LispBuffer {
  const existing = byName.get(typeof name === 'string' ? name : name.text);
  if (existing) return existing;
  const buffer = new LispBuffer(typeof name === 'string' ? str(name) : name.slice(0));
  if (buffer.name === '') error('Empty string for buffer name is not allowed');
  if (buffer.name.startsWith(' ')) setLocal(bufferUndoList, t, buffer);
  addBuffer(buffer, inhibitHooks);
  announceListChange(buffer);
  return buffer;
}

/** Enters the new BUFFER in the buffer list. */
export function addBuffer(buffer: LispBuffer, inhibitHooks: boolean): void {
  buffer.nameString!.properties = null;
  buffer.inhibitsHooks = inhibitHooks;
  setLocal(defaultDirectory, valueIn(defaultDirectory, current), buffer);
  if (peekDefault(majorMode) !== fundamentalMode) setLocal(majorMode, fundamentalMode, buffer);
  register(buffer);
}

function register(buffer: LispBuffer): LispBuffer {
  byName.set(buffer.name, buffer);
  ordered.push(buffer);
  return buffer;
}

export function removeBuffer(buffer: LispBuffer): void {
  byName.delete(buffer.name);
  if (ordered.at(-1) === buffer) ordered.pop();
  else ordered.splice(ordered.indexOf(buffer), 1);
}

export function setBufferName(buffer: LispBuffer, name: LispString): void {
  byName.delete(buffer.name);
  buffer.lastName = buffer.nameString;
  buffer.nameString = name;
  byName.set(name.text, buffer);
}

/** Moves BUFFER to one end of the buffer list, and runs `buffer-list-update-hook'. */
export function moveInBufferList(buffer: LispBuffer, place: 'first' | 'last'): void {
  if (!buffer.isLive) return;
  ordered.splice(ordered.indexOf(buffer), 1);
  if (place === 'first') ordered.unshift(buffer);
  else ordered.push(buffer);
  announceListChange(buffer);
}

export function announceListChange(buffer: LispBuffer): void {
  if (!buffer.inhibitsHooks) runHook(bufferListUpdateHook);
}

/** NAME, or NAME with a number after it, such that no buffer has it or it is ACCEPTABLE. */
export function unusedBufferName(name: string, acceptable: string | null = null): string {
  const isFree = (candidate: string): boolean => candidate === acceptable || !byName.has(candidate);
  if (isFree(name)) return name;
  // Hidden buffers can be many; a random number finds them a name without counting through them.
  const stem = name.startsWith(' ') ? `${name}-${Math.floor(Math.random() * 1e6)}` : name;
  if (isFree(stem)) return stem;
  let number = 2;
  while (!isFree(`${stem}<${number}>`)) number++;
  return `${stem}<${number}>`;
}

/** Brings `enable-multibyte-characters`, which Lisp cannot set, into line with BUFFER's text. */
export function publishMultibyteness(buffer: LispBuffer): void {
  localsOf(buffer).get(enableMultibyteCharacters)!.value = buffer.multibyte ? t : null;
}

export const isBuffer = (value: Value | undefined): value is LispBuffer => value instanceof LispBuffer;

/** A buffer object, live or not. */
export const anyBuffer: Converter<LispBuffer> = (value) => (isBuffer(value) ? value : wrongType('bufferp', value));

/** An `&optional` buffer object; the current buffer by default. */
export const bufferOrCurrent = defaulted((value): LispBuffer => (value === null ? current : anyBuffer(value)));

/** As `get-buffer`: a buffer object, or the buffer with a name, or null if there is none. */
export const bufferIfAny: Converter<LispBuffer | null> = (value) =>
  isBuffer(value) ? value : isString(value) ? findBuffer(value.text) : wrongType('stringp', value);

/** A buffer object, live or not, or the name of a buffer that exists. */
export const bufferOrName: Converter<LispBuffer> = (value) =>
  bufferIfAny(value) ?? error(`No buffer named ${(value as LispString).text}`);

/** A live buffer or its name. */
export const liveBuffer: Converter<LispBuffer> = (value) => {
  const buffer = bufferOrName(value);
  return buffer.isLive ? buffer : error('Selecting deleted buffer');
};

/** START and END as positions in order. Signals unless both are in the accessible text of BUFFER. */
export function checkRegion(start: Value, end: Value, buffer: LispBuffer = current): [start: number, end: number] {
  const from = position(start);
  const to = position(end);
  if (Math.min(from, to) < buffer.pointMin || Math.max(from, to) > buffer.pointMax) outOfRange(start, end);
  return from <= to ? [from, to] : [to, from];
}
