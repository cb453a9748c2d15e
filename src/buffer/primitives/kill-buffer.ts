import {
  call,
  defcommand,
  defvar,
  discardLocals,
  isSet,
  optional,
  runHook,
  runHookUntilFailure,
  str,
  sym,
  valueIn,
} from '../../lisp';
import { forgetUndoableChanges } from '../editing/undo';
import type { LispBuffer } from '../model/buffer';
import { Contents } from '../model/contents';
import { bufferEvents } from '../model/events';
import {
  announceListChange,
  bufferList,
  bufferOrName,
  currentBuffer,
  removeBuffer,
  setBuffer,
  withBuffer,
} from '../model/registry';
import { bufferDisplayCount, bufferFileName } from '../model/variables';
import { callIfDefined, isHiddenBuffer, otherBuffer } from './buffers';

const queryFunctions = defvar(
  'kill-buffer-query-functions',
  null,
  'Functions called in a buffer that is about to be killed. If one returns nil, it is spared.',
);
const killBufferHook = defvar('kill-buffer-hook', null, 'Hook run in a buffer just before it is killed.', {
  permanent: true,
});

function mayLoseChanges(buffer: LispBuffer): boolean {
  if (!buffer.isModified || !isSet(bufferFileName)) return true;
  if (isSet(sym('noninteractive')) || isSet(sym('executing-kbd-macro'))) return true;
  return call(sym('yes-or-no-p'), str(`Buffer ${buffer.name} modified; kill anyway? `)) !== null;
}

/** Asks everyone who has a say, with BUFFER current. */
function isKillingAgreed(buffer: LispBuffer): boolean {
  if (!buffer.inhibitsHooks && !runHookUntilFailure(queryFunctions)) return false;
  if (!mayLoseChanges(buffer)) return false;
  if (buffer.isLive && !buffer.inhibitsHooks) runHook(killBufferHook);
  return true;
}

/** Kills BUFFER unless a hook or the user objects. Returns whether it was live and is now dead. */
export function killBuffer(buffer: LispBuffer): boolean {
  if (!buffer.isLive) return false;
  // A temporary buffer that no window has shown takes the short way.
  const isPrivate = buffer.inhibitsHooks && valueIn(bufferDisplayCount, buffer) === 0;
  const hasSay = !buffer.inhibitsHooks || valueIn(bufferFileName, buffer) !== null;
  if (hasSay && !withBuffer(buffer, () => isKillingAgreed(buffer))) return false;
  if (!isPrivate && isShownInMinibuffer(buffer)) return false;
  if (buffer.base === null) for (const indirect of buffer.contents.buffers.slice(1)) killBuffer(indirect);
  if (buffer.base === null && buffer.contents.buffers.length > 1) return false;
  if (buffer.isLive && !isPrivate) callIfDefined(sym('replace-buffer-in-windows'), buffer);
  if (buffer === currentBuffer() && !leave(buffer, isPrivate)) return false;
  for (const listener of bufferEvents.killing) if (buffer.isLive) listener(buffer);
  if (!buffer.isLive) return true;
  if (buffer === currentBuffer() && !leave(buffer, isPrivate)) return false;
  dismantle(buffer);
  announceListChange(buffer);
  return true;
}

function isShownInMinibuffer(buffer: LispBuffer): boolean {
  const window = callIfDefined(sym('minibuffer-window'));
  return window !== null && call(sym('window-buffer'), window) === buffer;
}

/** Makes some other buffer than BUFFER current, if there can be one. */
function leave(buffer: LispBuffer, anyWillDo: boolean): boolean {
  const next = anyWillDo && bufferList().find((other) => other !== buffer && !isHiddenBuffer(other));
  setBuffer(next || otherBuffer(buffer));
  return currentBuffer() !== buffer;
}

function dismantle(buffer: LispBuffer): void {
  const { contents } = buffer;
  removeBuffer(buffer);
  forgetUndoableChanges(buffer);
  if (contents.markers.size > 0)
    for (const marker of contents.markers.all()) if (marker.buffer === buffer) marker.detach();
  for (const overlay of buffer.overlays?.touching(1, buffer.end) ?? []) overlay.buffer = overlay.leaf = null;
  if (buffer.base === null) {
    contents.text.release();
    contents.properties = null;
  } else {
    contents.buffers = contents.buffers.filter((other) => other !== buffer);
    buffer.contents = new Contents([buffer]);
    buffer.text = buffer.contents.text;
  }
  buffer.lastName = buffer.nameString;
  buffer.nameString = buffer.overlays = buffer.trackers = buffer.labeledRestriction = buffer.localMap = null;
  buffer.restrict(1, 1);
  discardLocals(buffer);
}

defcommand(
  'kill-buffer',
  'bKill buffer: ',
  [optional(bufferOrName)],
  `Kill BUFFER-OR-NAME, by default the current buffer, and return t if it died.
\`kill-buffer-query-functions' may object, and the user is asked about unsaved changes.
Its indirect buffers and its processes go with it.`,
  (bufferOrName) => killBuffer(bufferOrName ?? currentBuffer()),
);
