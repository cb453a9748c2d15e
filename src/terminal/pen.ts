// Gathers one frame's output, remembering the terminal's cursor and style so as not to repeat them.
import { compileTemplate, type Template, type TerminalProfile } from './profile';
import type { Scroll } from './scrolling';
import { DEFAULT_STYLE, type StyleTable } from './styles';

const UNKNOWN = -1;

export class Pen {
  private output = '';
  private row = UNKNOWN;
  private column = UNKNOWN;
  private style = UNKNOWN;
  private readonly cursorAddress: Template;
  private readonly scrollRegion: Template | null;

  constructor(
    private readonly profile: TerminalProfile,
    private readonly styles: StyleTable,
  ) {
    this.cursorAddress = compileTemplate(profile.templates.moveTo)!;
    this.scrollRegion = compileTemplate(profile.templates.setScrollRegion);
  }

  get canScroll(): boolean {
    const { scrollForward, scrollBackward } = this.profile.sequences;
    return this.scrollRegion !== null && scrollForward !== '' && scrollBackward !== '';
  }

  /** Returns the output gathered since the last call. */
  take(): string {
    const { output } = this;
    this.output = '';
    return output;
  }

  moveTo(row: number, column: number): void {
    if (row === this.row && column === this.column) return;
    this.output += this.cursorAddress([row, column]);
    this.row = row;
    this.column = column;
  }

  /** Makes the next `moveTo` send a position. */
  losePosition(): void {
    this.row = this.column = UNKNOWN;
  }

  setStyle(style: number): void {
    if (style === this.style) return;
    this.output += this.styles.sequenceOf(style);
    this.style = style;
  }

  write(text: string, cells: number): void {
    this.output += text;
    this.column += cells;
  }

  clearToLineEnd(): void {
    this.setStyle(DEFAULT_STYLE);
    this.output += this.profile.sequences.clearToLineEnd;
  }

  clearScreen(): void {
    this.style = UNKNOWN;
    this.setStyle(DEFAULT_STYLE);
    this.output += this.profile.sequences.clearScreen;
    this.losePosition();
  }

  scroll({ top, bottom, distance }: Scroll, screenHeight: number): void {
    const { scrollForward, scrollBackward } = this.profile.sequences;
    this.setStyle(DEFAULT_STYLE);
    this.output +=
      this.scrollRegion!([top, bottom]) +
      this.cursorAddress([distance > 0 ? bottom : top, 0]) +
      (distance > 0 ? scrollForward : scrollBackward).repeat(Math.abs(distance)) +
      this.scrollRegion!([0, screenHeight - 1]);
    this.losePosition();
  }
}
