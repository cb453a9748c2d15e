import { error, Opaque, list, type Value } from '../../lisp';
import type { Page } from '../storage/position-tree';
import type { LispBuffer } from './buffer';

/** What stands for a marker in a tree. It can come to hold the marker weakly, so that one Lisp has dropped can go. */
export interface Anchor {
  marker: Marker | WeakRef<Marker>;
  leaf: Page<Anchor> | null;
}

/** A position that moves with the text around it. */
export class Marker extends Opaque {
  /** Null when it points nowhere. Change it with `set` and `detach`. */
  buffer: LispBuffer | null = null;
  // These three belong to `MarkerSet`. Without an anchor, `ownPosition` is the position.
  anchor: Anchor | null = null;
  ownPosition = 0;
  serial = 0;

  /** With ADVANCES, it moves past text inserted at it. Change that with `setAdvances`. */
  constructor(public advances = false) {
    super();
  }

  get typeName(): string {
    return 'marker';
  }

  /** Its position; when it points nowhere, the last one it had. */
  get position(): number {
    const { anchor } = this;
    return anchor === null ? this.ownPosition : anchor.leaf!.positionOf(anchor.leaf!.items.indexOf(anchor));
  }

  /** Points it at POSITION, limited to the whole text of BUFFER; nowhere if BUFFER is dead. */
  set(buffer: LispBuffer, position: number): this {
    const limited = Math.min(Math.max(position, 1), buffer.end);
    if (this.buffer === buffer && this.anchor === null) this.ownPosition = limited;
    else {
      const serial = this.buffer === buffer ? this.serial : undefined;
      this.detach();
      if (buffer.isLive) {
        this.buffer = buffer;
        buffer.contents.markers.add(this, limited, serial);
      }
    }
    return this;
  }

  /** Makes it point nowhere, so that edits no longer pay for it. */
  detach(): void {
    this.buffer?.contents.markers.remove(this);
    this.buffer = null;
  }

  setAdvances(advances: boolean): void {
    const { buffer, position } = this;
    if (this.anchor !== null) this.detach();
    this.advances = advances;
    if (buffer !== null) this.set(buffer, position);
  }

  copy(advances = this.advances): Marker {
    const copy = new Marker(advances);
    return this.buffer === null ? copy : copy.set(this.buffer, this.position);
  }

  override describe(): string {
    const kind = this.advances ? 'marker (moves after insertion)' : 'marker';
    return this.buffer === null ? `${kind} in no buffer` : `${kind} at ${this.position} in ${this.buffer.name}`;
  }

  override asInteger(): number {
    return this.buffer === null ? error('Marker does not point anywhere') : this.position;
  }

  override equalityParts(): Value[] {
    return [this.buffer, this.buffer && this.position];
  }

  override orderingKey(): Value {
    return this.buffer && list(this.buffer, this.position);
  }
}

export const markerAt = (buffer: LispBuffer, position: number, advances = false): Marker =>
  new Marker(advances).set(buffer, position);
