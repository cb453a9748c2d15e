import type { Value } from '../../lisp';
import { GapBuffer } from '../storage/gap-buffer';
import { BufferRuns, NO_END } from '../storage/property-runs';
import type { LispBuffer } from './buffer';
import { MarkerSet } from './marker-set';

/** What a change affected. These are bits, so that a tracker can ask for several. */
export const enum ChangeKind {
  Text = 1,
  Properties = 2,
  Overlays = 4,
  Any = 7,
}

/** Accumulates the part of a buffer that has changed. Get one from `LispBuffer.trackChanges`. */
export class ChangeTracker {
  /** The kinds of change seen since `reset`; 0 if there was none. */
  seen = 0;
  /** Nothing before this position has changed. */
  start = NO_END;
  /** Nor have this many characters at the end of the whole text. */
  unchangedTail = NO_END;

  constructor(readonly kinds: number) {}

  note(kind: ChangeKind, start: number, unchangedTail: number): void {
    if ((this.kinds & kind) === 0) return;
    this.seen |= kind;
    if (start < this.start) this.start = start;
    if (unchangedTail < this.unchangedTail) this.unchangedTail = unchangedTail;
  }

  reset(): void {
    this.seen = 0;
    this.start = this.unchangedTail = NO_END;
  }
}

/** What a buffer shares with its indirect buffers. */
export class Contents {
  readonly text = new GapBuffer();
  readonly markers = new MarkerSet();
  /** Null until some text has a property. */
  properties: BufferRuns | null = null;
  /** Counts changes to characters and to text properties. */
  tick = 1;
  /** What `tick` was after the last change to characters. */
  charsTick = 1;
  /** Counts changes to overlays. */
  overlayTick = 1;
  /** The buffer is modified when `tick` is past this. */
  savedTick = 1;
  /** The visited file's time as `visited-file-modtime` gives it. The undo list records it. */
  visitedFileTime: Value = 0;
  /** Roughly how many bytes the undo list has grown by since it was last cut down to size. */
  undoGrowth = 0;

  /** BUFFERS are the base buffer and then the indirect ones. */
  constructor(public buffers: LispBuffer[]) {}
}
