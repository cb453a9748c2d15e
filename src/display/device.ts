// What redisplay needs of a terminal. The worker installs one; in batch there is none.

/** A palette index (0 to 255), `{ rgb: 0xRRGGBB }`, or null for the terminal's own default. */
export type CellColor = number | { readonly rgb: number } | null;

export interface CellStyle {
  readonly foreground: CellColor;
  readonly background: CellColor;
  readonly bold: boolean;
  readonly dim: boolean;
  readonly italic: boolean;
  readonly inverse: boolean;
  readonly strikeThrough: boolean;
  readonly underline: 'line' | 'double-line' | 'wave' | 'dots' | 'dashes' | null;
  readonly underlineColor: CellColor;
}

/** A whole screen, row after row. */
export interface ScreenImage {
  readonly width: number;
  readonly height: number;
  /** A printable code point; 0 for the second cell of a wide glyph; or a negative id from `internCluster`. */
  readonly glyphs: Int32Array;
  /** Ids from `internStyle`; 0 is the terminal's default style. */
  readonly styles: Uint16Array;
  /** Null hides the cursor. */
  readonly cursor: { readonly row: number; readonly column: number } | null;
}

export interface DisplayDevice {
  /** 0, 8, 16, 256 or 16777216. */
  readonly colorCount: number;
  /** False when the locale is not UTF-8, and only ASCII may be drawn. */
  readonly showsUnicode: boolean;
  supports(
    attribute: 'bold' | 'dim' | 'italic' | 'inverse' | 'strikeThrough' | 'underline' | 'styledUnderline',
  ): boolean;
  internStyle(style: CellStyle): number;
  /** The glyph for a grapheme cluster of several code points. */
  internCluster(text: string): number;
  /** Makes the terminal show IMAGE, writing only what differs. The caller may reuse the arrays afterwards. */
  draw(image: ScreenImage): void;
  /** Forgets what is on the terminal, so that the next `draw` repaints it all. */
  invalidate(): void;
  setCursorShape(shape: 'default' | 'box' | 'bar' | 'hbar', blinking: boolean): void;
  ringBell(visible: boolean): void;
}

export let displayDevice: DisplayDevice | null = null;

export function installDisplayDevice(device: DisplayDevice): void {
  displayDevice = device;
}
