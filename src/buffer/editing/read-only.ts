// Refusing changes to read-only buffers and text.
import {
  defineError,
  includes,
  isCons,
  isString,
  type List,
  plistGet,
  signal,
  sym,
  type Value,
  valueOf,
} from '../../lisp';
import type { LispBuffer } from '../model/buffer';
import { lookUpProperty } from '../model/property-lists';
import { frontSticky, rearNonsticky, stickinessCovers, textProperty } from '../model/property-lookup';
import { bufferReadOnly, inhibitReadOnly } from '../model/variables';

defineError('buffer-read-only', 'Buffer is read-only');
defineError('text-read-only', 'Text is read-only', 'buffer-read-only');

const readOnlySymbol = sym('read-only');
const categorySymbol = sym('category');

const isBufferProtected = (): boolean => valueOf(bufferReadOnly) !== null && valueOf(inhibitReadOnly) === null;

/** Signals if BUFFER, which is current, is read-only and the text at POSITION is no exception. */
export function checkBufferWritable(buffer: LispBuffer, position: number): void {
  if (isBufferProtected() && textProperty(buffer, position, inhibitReadOnly) === null) {
    signal('buffer-read-only', buffer);
  }
}

/** The `read-only` property in PLIST, unless `inhibit-read-only` overrides it. */
function protection(plist: List): Value {
  const value = plist === null ? null : lookUpProperty(plist, readOnlySymbol);
  if (value === null) return null;
  const inhibit = valueOf(inhibitReadOnly);
  return inhibit === null || (isCons(inhibit) && !includes(inhibit, value)) ? value : null;
}

const refuse = (reason: Value): never =>
  isString(reason) ? signal('text-read-only', reason) : signal('text-read-only');

/** Signals if text inserted at POSITION would inherit a `read-only` property. */
export function checkInsertionAllowed(buffer: LispBuffer, position: number): void {
  const before = position > buffer.pointMin ? buffer.propertiesAt(position - 1) : null;
  const after = position < buffer.pointMax ? buffer.propertiesAt(position) : null;
  if (protection(before) === null && protection(after) === null) return;
  const covers = (plist: List, stickiness: Value): boolean =>
    stickinessCovers(plist, stickiness, readOnlySymbol) ||
    (plistGet(plist, readOnlySymbol) === null && stickinessCovers(plist, stickiness, categorySymbol));
  if (protection(after) !== null && covers(after, frontSticky)) refuse(protection(after));
  if (protection(before) !== null && !covers(before, rearNonsticky)) refuse(protection(before));
}

/** Signals if text that has the properties PLIST may not be changed. */
export function checkTextWritable(buffer: LispBuffer, plist: List): void {
  if (plist !== null && lookUpProperty(plist, inhibitReadOnly) !== null) return;
  if (protection(plist) !== null) refuse(protection(plist));
  if (isBufferProtected()) signal('buffer-read-only', buffer);
}
