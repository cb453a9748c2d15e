// Buffers and markers as streams to print to and read from.
import {
  bindingLevel,
  byteToChar,
  CharSource,
  END_OF_INPUT,
  error,
  installPrintTargets,
  installReadSource,
  type Opaque,
  signal,
  unbindTo,
  type Value,
} from '../../lisp';
import { insertText } from '../editing/changes';
import type { LispBuffer } from '../model/buffer';
import type { Marker } from '../model/marker';
import { isBuffer, saveCurrentBuffer, setBuffer } from '../model/registry';
import { NEWLINE } from '../storage/encoding';
import { isMarker } from './markers';

/** The buffer of TARGET, and the marker if TARGET is one. */
function resolve(target: Opaque): [LispBuffer, Marker | null] {
  if (isBuffer(target)) return [target, null];
  const marker = target as Marker;
  return [marker.buffer ?? error('Marker does not point anywhere'), marker];
}

installPrintTargets({
  insert(target, text) {
    const [buffer, marker] = resolve(target);
    const level = bindingLevel();
    saveCurrentBuffer();
    setBuffer(buffer);
    if (marker === null) insertText(text);
    else {
      const start = marker.position;
      const oldPoint = buffer.point;
      if (start !== buffer.clip(start)) signal('error', 'Marker is outside the accessible part of the buffer', marker);
      buffer.point = start;
      insertText(text);
      marker.set(buffer, buffer.point);
      buffer.point = buffer.clip(oldPoint >= start ? oldPoint + buffer.point - start : oldPoint);
    }
    unbindTo(level);
  },

  isAtLineStart(target) {
    const [buffer, marker] = resolve(target);
    return (buffer.charAfter((marker?.position ?? buffer.point) - 1) ?? NEWLINE) === NEWLINE;
  },
});

/** Reads from point, or from MARKER, which it advances. */
class BufferSource extends CharSource {
  constructor(
    private readonly buffer: LispBuffer,
    private readonly marker: Marker | null,
  ) {
    super();
  }

  private get position(): number {
    return this.marker === null ? this.buffer.point : this.marker.position;
  }

  private set position(position: number) {
    if (this.marker === null) this.buffer.point = position;
    else this.marker.set(this.buffer, position);
  }

  next(): number {
    const { buffer, position } = this;
    if (position >= buffer.pointMax) return END_OF_INPUT;
    this.position = position + 1;
    return buffer.multibyte ? buffer.charAt(position) : byteToChar(buffer.charAt(position));
  }

  unread(): void {
    this.position--;
  }

  override location(): Value[] {
    const { buffer, position } = this;
    return [1 + buffer.text.countNewlines(buffer.pointMin, position), position - buffer.lineStart(position)];
  }
}

installReadSource((stream) =>
  isBuffer(stream) || isMarker(stream) ? new BufferSource(...resolve(stream)) : undefined,
);
