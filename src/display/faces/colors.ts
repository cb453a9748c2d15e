// Colour names and specs, and their reduction to what the terminal can show.
import { any, defun, fixnum, isString, list, optional, str, text, toArray, toList, type Value } from '../../lisp';
import { type CellColor, displayDevice } from '../device';
import { namedColors } from './color-names';

/** Red, green and blue, each from 0 to 65535. */
export type Rgb = readonly [number, number, number];

interface PaletteEntry {
  readonly name: string;
  readonly index: number;
  readonly rgb: Rgb;
}

const TRUE_COLOR = 1 << 24;
const BASIC_NAMES = ['black', 'red', 'green', 'yellow', 'blue', 'magenta', 'cyan', 'white'];
const PURE_COLORS = [0x000000, 0xff0000, 0x00ff00, 0xffff00, 0x0000ff, 0xff00ff, 0x00ffff, 0xffffff];
const XTERM_COLORS = [
  0x000000, 0xcd0000, 0x00cd00, 0xcdcd00, 0x0000ee, 0xcd00cd, 0x00cdcd, 0xe5e5e5, 0x7f7f7f, 0xff0000, 0x00ff00,
  0xffff00, 0x5c5cff, 0xff00ff, 0x00ffff, 0xffffff,
];
const CUBE_LEVELS = [0, 95, 135, 175, 215, 255];
/** A colour further than this angle from the grey axis is never shown as a grey. */
const GREY_ANGLE = 0.065;

export const colorCount = (): number => displayDevice?.colorCount ?? 0;

const unpack = (packed: number): Rgb => [(packed >> 16) * 257, ((packed >> 8) & 255) * 257, (packed & 255) * 257];
const pack = ([red, green, blue]: Rgb): number => ((red >> 8) << 16) | (green & 0xff00) | (blue >> 8);
const canonicalName = (name: string): string => name.toLowerCase().replaceAll(' ', '');

function standardColor(index: number): number {
  if (index < 16) return colorCount() > 8 ? XTERM_COLORS[index] : PURE_COLORS[index];
  if (index >= 232) return (8 + (index - 232) * 10) * 0x010101;
  const level = (divisor: number): number => CUBE_LEVELS[Math.floor((index - 16) / divisor) % 6];
  return (level(36) << 16) | (level(6) << 8) | level(1);
}

let knownPalette: { count: number; entries: Map<string, PaletteEntry> } | undefined;

function palette(): Map<string, PaletteEntry> {
  const count = colorCount();
  if (knownPalette?.count === count) return knownPalette.entries;
  const entries = new Map<string, PaletteEntry>();
  const size = count === TRUE_COLOR ? 16 : Math.max(count, 8);
  for (let index = 0; index < size; index++) {
    const name = index < 8 ? BASIC_NAMES[index] : index < 16 ? `bright${BASIC_NAMES[index - 8]}` : `color-${index}`;
    entries.set(name, { name, index, rgb: unpack(standardColor(index)) });
  }
  knownPalette = { count, entries };
  return entries;
}

const scaleHex = (digits: string): number => Math.floor((parseInt(digits, 16) * 65535) / (16 ** digits.length - 1));

/** The colour that a numeric SPEC such as #f80, rgb:00/80/ff or rgbi:0/0.5/1 stands for. */
function parseColorSpec(spec: string): Rgb | null {
  if (/^#([\da-f]{3}){1,4}$/i.test(spec)) {
    const size = (spec.length - 1) / 3;
    const part = (index: number): number => scaleHex(spec.slice(1 + index * size, 1 + (index + 1) * size));
    return [part(0), part(1), part(2)];
  }
  const hex = /^rgb:([\da-f]{1,4})\/([\da-f]{1,4})\/([\da-f]{1,4})$/i.exec(spec);
  if (hex) return [scaleHex(hex[1]), scaleHex(hex[2]), scaleHex(hex[3])];
  const fractions = /^rgbi:([\d.e+-]+)\/([\d.e+-]+)\/([\d.e+-]+)$/i.exec(spec)?.slice(1).map(Number);
  if (!fractions?.every((fraction) => fraction >= 0 && fraction <= 1)) return null;
  const [red, green, blue] = fractions.map((fraction) => Math.round(fraction * 65535));
  return [red, green, blue];
}

function standardValues(name: string): Rgb | null {
  if (name.startsWith('#') || name.startsWith('rgb')) return parseColorSpec(name);
  const packed = namedColors().get(name);
  return packed === undefined ? null : unpack(packed);
}

function angleFromGrey([red, green, blue]: Rgb): number {
  const length = Math.sqrt(3 * (red * red + green * green + blue * blue));
  return length < 1 ? 0 : Math.acos(Math.min(1, (red + green + blue) / length));
}

function nearestEntry(rgb: Rgb): PaletteEntry | null {
  const avoidsGrey = angleFromGrey(rgb) >= GREY_ANGLE;
  let best: PaletteEntry | null = null;
  let bestDistance = Infinity;
  for (const entry of palette().values()) {
    const [red, green, blue] = entry.rgb;
    if (avoidsGrey && red === green && green === blue) continue;
    const distance =
      ((red >> 8) - (rgb[0] >> 8)) ** 2 + ((green >> 8) - (rgb[1] >> 8)) ** 2 + ((blue >> 8) - (rgb[2] >> 8)) ** 2;
    if (distance < bestDistance) [best, bestDistance] = [entry, distance];
  }
  return best;
}

/** How the terminal shows the colour NAME. With 24-bit colour, one outside the palette has index -1. */
function describeColor(name: string): PaletteEntry | null {
  const canonical = canonicalName(name);
  const entry = palette().get(canonical);
  if (entry) return entry;
  const numbered = /^color-(\d+)$/.exec(canonical);
  const rgb = numbered && +numbered[1] < 256 ? unpack(standardColor(+numbered[1])) : standardValues(canonical);
  if (rgb === null) return null;
  return colorCount() === TRUE_COLOR ? { name: canonical, index: -1, rgb } : nearestEntry(rgb);
}

/** The colour NAME as the terminal can show it; the terminal's default if NAME is no colour. */
export function cellColor(name: Value): CellColor {
  if (!isString(name) || colorCount() === 0 || name.text.startsWith('unspecified')) return null;
  const entry = describeColor(name.text);
  if (entry === null) return null;
  if (colorCount() !== TRUE_COLOR) return entry.index;
  // Black is the palette's, as direct-colour terminal descriptions have it.
  return pack(entry.rgb) === 0 ? 0 : { rgb: pack(entry.rgb) };
}

function rgbArgument(value: Value): Rgb {
  const [red, green, blue] = toArray(value);
  return [fixnum(red ?? null), fixnum(green ?? null), fixnum(blue ?? null)];
}

const rgbList = (rgb: Rgb | null): Value => rgb && toList(rgb);
const entryList = (entry: PaletteEntry | null): Value =>
  entry && list(str(entry.name), colorCount() === TRUE_COLOR ? pack(entry.rgb) : entry.index, ...entry.rgb);

defun(
  'color-values-from-color-spec',
  [text],
  'The list (RED GREEN BLUE), each up to 65535, for a numeric colour SPEC; nil if it is malformed.\nSPEC is #RGB, rgb:R/G/B with 1 to 4 hex digits a part, or rgbi:R/G/B with fractions.',
  (spec) => rgbList(parseColorSpec(spec)),
);

defun('tty-color-canonicalize', [text], 'COLOR in lower case and without spaces.', (color) =>
  str(canonicalName(color)),
);

defun(
  'tty-color-standard-values',
  [text],
  'The list (RED GREEN BLUE) that COLOR stands for, whatever the terminal can show.',
  (color) => rgbList(standardValues(canonicalName(color))),
);

defun(
  'tty-color-desc',
  [any, optional(any)],
  'The list (NAME INDEX RED GREEN BLUE) with which the terminal of FRAME shows COLOR, or nil.',
  (color, _frame) => (isString(color) ? entryList(describeColor(color.text)) : null),
);

defun(
  'tty-color-approximate',
  [rgbArgument, optional(any)],
  "The element of `tty-color-alist' for FRAME that is closest to the list RGB.",
  (rgb, _frame) => entryList(nearestEntry(rgb)),
);

defun(
  'tty-color-alist',
  [optional(any)],
  'The colours that the terminal of FRAME knows by name, each as (NAME INDEX RED GREEN BLUE).',
  (_frame) => {
    const names = new Set([...palette().keys(), ...(colorCount() === TRUE_COLOR ? namedColors().keys() : [])]);
    return toList([...names].map((name) => entryList(describeColor(name))));
  },
);

defun(
  'internal-define-tty-color',
  [text, fixnum, rgbArgument],
  'Give the name NAME to the terminal colour INDEX, which looks like the list RGB.',
  (name, index, rgb) => void palette().set(canonicalName(name), { name: canonicalName(name), index, rgb }),
);

defun('tty-display-color-cells', [optional(any)], 'The number of colours that TERMINAL can show.', (_terminal) =>
  colorCount(),
);

defun('internal-standard-colors', [], 'The X11 colours, each as (NAME RED GREEN BLUE).', () =>
  toList([...namedColors()].map(([name, packed]) => list(str(name), ...unpack(packed)))),
);

defun(
  'internal-terminal-shows-unicode-p',
  [],
  'Whether the terminal takes more than ASCII.',
  () => displayDevice?.showsUnicode ?? true,
);
