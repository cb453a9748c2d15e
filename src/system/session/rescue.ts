// Keeping modified files' text where the host can still auto-save it if this thread dies.
import { bufferEvents, type LispBuffer, SharedHeader } from '../../buffer';
import { encodeUtf8, isString, sym, valueIn } from '../../lisp';
import { setup, tellHost } from '../events/host-link';

/** Sharing copies the text once, which for more than this would delay the first keystroke. */
const LARGEST_GUARDED_BYTES = 32 << 20;
const autoSaveFileName = sym('buffer-auto-save-file-name');

const ids = new Map<LispBuffer, number>();
let lastId = 0;

function guard(buffer: LispBuffer): void {
  const name = valueIn(autoSaveFileName, buffer);
  if (setup.batch || !isString(name) || buffer.text.byteLength > LARGEST_GUARDED_BYTES) return;
  const id = ids.get(buffer) ?? ++lastId;
  const { text } = buffer;
  ids.set(buffer, id);
  text.share((memory) => {
    if (ids.get(buffer) !== id) return;
    tellHost('guardText', id, {
      file: encodeUtf8(name.text).toString('latin1'),
      gap: new Int32Array(memory, 0, SharedHeader.Words),
      bytes: new Uint8Array(memory, SharedHeader.Words * Int32Array.BYTES_PER_ELEMENT),
      isMultibyte: text.multibyte,
    });
  });
}

function release(buffer: LispBuffer): void {
  const id = ids.get(buffer);
  if (id === undefined) return;
  ids.delete(buffer);
  tellHost('releaseText', id);
}

/** Stops guarding the buffers that have been saved since they changed. */
export function releaseSavedBuffers(): void {
  for (const buffer of ids.keys()) if (!buffer.isModified) release(buffer);
}

bufferEvents.firstChange.push(guard);
bufferEvents.killing.push(release);
