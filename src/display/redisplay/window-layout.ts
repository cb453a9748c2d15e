// The rows that a window shows from a given start, kept for as long as nothing that they depend on changes.
import type { Window } from '../../frames';
import { CharTable } from '../../lisp';
import type { Glyph } from '../layout/glyph';
import { rowsFrom } from '../layout/navigation';
import type { Row } from '../layout/row';
import { Settings } from '../layout/settings';
import { areSame, forcedUpdateCount } from './staleness';

/** A place in a window's text area. */
export interface Spot {
  readonly row: number;
  /** Outside the text area if the glyph is scrolled out of view. */
  readonly column: number;
  readonly glyph: Glyph;
}

function stampOf(settings: Settings, start: number): unknown[] {
  const { contents, pointMin, pointMax } = settings.buffer;
  const { tick, bodyHeight } = settings.window;
  return [start, tick, bodyHeight, contents.tick, contents.overlayTick, pointMin, pointMax, forcedUpdateCount, CharTable.changeCount, ...settings.fingerprint()];
}

export class WindowLayout {
  /** Never empty; fewer than the window's height if the text ends. */
  readonly rows: readonly Row[];
  private readonly stamp: unknown[];
  private readonly point: number;

  constructor(
    readonly settings: Settings,
    readonly start: number,
  ) {
    this.rows = rowsFrom(settings, start).take(Math.max(settings.window.bodyHeight, 1));
    // Taken afterwards, since fontification counts as a change.
    this.stamp = stampOf(settings, start);
    this.point = settings.window.point;
  }

  /** The position after the last one shown. */
  get end(): number {
    return this.rows[this.rows.length - 1].end;
  }

  isGoodFor(settings: Settings, start: number): boolean {
    return (!this.settings.dependsOnPoint || this.point === settings.window.point) && areSame(this.stamp, stampOf(settings, start));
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
}

const latest = new WeakMap<Window, WindowLayout>();

/** What WINDOW would show now if it started at START. */
export function layoutOf(window: Window, start = window.start): WindowLayout {
  const buffer = window.buffer!;
  const from = buffer.clip(start);
  const settings = new Settings(window, buffer, from);
  let layout = latest.get(window);
  if (!layout?.isGoodFor(settings, from)) latest.set(window, (layout = new WindowLayout(settings, from)));
  return layout;
}

export const windowEnd = (window: Window): number => layoutOf(window).end;
