// The rows that a window shows from a given start. Only lines that have changed, or come into view, are laid out.
import type { ChangeTracker, LispBuffer } from '../../buffer';
import type { Window } from '../../frames';
import { CharTable } from '../../lisp';
import type { Glyph } from '../layout/glyph';
import { rowsFrom } from '../layout/navigation';
import type { Row } from '../layout/row';
import type { RowIterator } from '../layout/row-iterator';
import { Settings } from '../layout/settings';
import { endsLine, ReusableLines } from './reusable-lines';
import { areSame, forcedUpdateCount } from './staleness';

/** A place in a window's text area. */
export interface Spot {
  readonly row: number;
  /** Outside the text area if the glyph is scrolled out of view. */
  readonly column: number;
  readonly glyph: Glyph;
}

/** All that rows depend on, but for the buffer's contents and point. */
function stampOf(settings: Settings): unknown[] {
  const { contents, pointMin, pointMax, end, multibyte } = settings.buffer;
  const { tick, bodyHeight } = settings.window;
  const stamp = settings.fingerprint();
  stamp.push(tick, bodyHeight, contents, multibyte, pointMin, end - pointMax, forcedUpdateCount, CharTable.changeCount);
  return stamp;
}

export class WindowLayout {
  /** Never empty; fewer than the window's height if the text ends. */
  readonly rows: readonly Row[];
  private readonly stamp: unknown[];
  private readonly point: number;
  readonly bufferEnd: number;

  /** CHANGES has seen what has happened to the buffer since PREVIOUS was made. */
  constructor(
    readonly settings: Settings,
    readonly start: number,
    private readonly changes: ChangeTracker,
    previous: WindowLayout | undefined,
  ) {
    // Which lines `selective-display` hides depends on their neighbours.
    const isAlike = previous?.hasSettings(settings) && !previous.settings.dependsOnPoint && settings.selective === 0;
    const reusable = new ReusableLines(settings.buffer, isAlike ? previous!.rows : [], previous?.bufferEnd ?? 0);
    this.rows = this.layOut(reusable, true) ?? this.layOut(new ReusableLines(settings.buffer, [], 0), false)!;
    this.stamp = stampOf(settings);
    this.point = settings.window.point;
    this.bufferEnd = settings.buffer.end;
  }

  /** The position after the last one shown. */
  get end(): number {
    return this.rows[this.rows.length - 1].end;
  }

  isGoodFor(settings: Settings, start: number): boolean {
    if (this.changes.seen !== 0 || start !== this.start) return false;
    return (!this.settings.dependsOnPoint || this.point === settings.window.point) && this.hasSettings(settings);
  }

  /** Where the cursor would be with point at POSITION, or null if that is above or below the window. */
  locate(position: number): Spot | null {
    if (position < this.start) return null;
    for (let row = 0; row < this.rows.length; row++) {
      const glyph = this.rows[row].cursorGlyph(position);
      if (glyph) return { row, glyph, column: this.settings.gutter + glyph.x - this.rows[row].hscroll };
    }
    return null;
  }

  private hasSettings(settings: Settings): boolean {
    return areSame(this.stamp, stampOf(settings));
  }

  /** With MAY_GIVE_UP, null if fontifying one line has changed an earlier one. */
  private layOut(reusable: ReusableLines, mayGiveUp: boolean): Row[] | null {
    const height = Math.max(this.settings.window.bodyHeight, 1);
    const rows: Row[] = [];
    let iterator: RowIterator | null = null;
    reusable.absorb(this.changes);
    while (rows.length < height && !rows.at(-1)?.isLast) {
      const start = rows.at(-1)?.end ?? this.start;
      const known = reusable.take(start);
      if (known) {
        rows.push(...known);
        iterator = null;
        continue;
      }
      iterator ??= rowsFrom(this.settings, start);
      do rows.push(iterator.next());
      while (rows.length < height && !rows.at(-1)!.isLast && !endsLine(rows.at(-1)!));
      if (mayGiveUp && start > this.start && this.changes.seen !== 0 && this.changes.start < start) return null;
      reusable.absorb(this.changes);
    }
    return rows.slice(0, height);
  }
}

interface Watch {
  readonly buffer: LispBuffer;
  readonly changes: ChangeTracker;
  layout?: WindowLayout;
}

const watches = new Map<Window, Watch>();

function watchOf(window: Window): Watch {
  const buffer = window.buffer!;
  if (watches.get(window)?.buffer === buffer) return watches.get(window)!;
  for (const [other, watch] of watches) {
    if (other.buffer === watch.buffer) continue;
    watch.buffer.stopTracking(watch.changes);
    watches.delete(other);
  }
  const watch = { buffer, changes: buffer.trackChanges() };
  watches.set(window, watch);
  return watch;
}

/** What WINDOW would show now if it started at START. An earlier result for WINDOW is no good once the text changes. */
export function layoutOf(window: Window, start = window.start): WindowLayout {
  const watch = watchOf(window);
  const from = watch.buffer.clip(start);
  const settings = new Settings(window, watch.buffer, from);
  const previous = watch.layout;
  if (previous?.isGoodFor(settings, from)) return previous;
  // Forgotten first: Lisp that runs during layout may ask for this window's, or may exit non-locally.
  watch.layout = undefined;
  return (watch.layout = new WindowLayout(settings, from, watch.changes, previous));
}

export const windowEnd = (window: Window): number => layoutOf(window).end;
