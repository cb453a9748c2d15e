// Cell styles, and the sequences that select them.
import { compileTemplate, type Template, type TerminalProfile, TRUE_COLOR_COUNT } from './profile';

export type Color = number | { readonly rgb: number } | null;

const UNDERLINE_KINDS = ['line', 'double-line', 'wave', 'dots', 'dashes'] as const;
const ATTRIBUTES = ['bold', 'dim', 'italic', 'inverse', 'strikeThrough'] as const;

export type Attribute = (typeof ATTRIBUTES)[number];

export interface Style extends Readonly<Record<Attribute, boolean>> {
  readonly foreground: Color;
  readonly background: Color;
  readonly underline: (typeof UNDERLINE_KINDS)[number] | null;
  readonly underlineColor: Color;
}

export const DEFAULT_STYLE = 0;
/** Ids are kept in 16 bits. */
const MOST_STYLES = 1 << 16;

const enum ColorTarget {
  Foreground = 38,
  Background = 48,
  Underline = 58,
}

/** Gives each distinct look an id. Styles that this terminal cannot tell apart share one. */
export class StyleTable {
  private readonly sequences: string[];
  private readonly ids: Map<string, number>;
  private readonly foreground: Template | null;
  private readonly background: Template | null;
  private readonly underlineStyle: Template | null;

  constructor(private readonly profile: TerminalProfile) {
    this.sequences = [profile.sequences.plain];
    this.ids = new Map([[profile.sequences.plain, DEFAULT_STYLE]]);
    this.foreground = compileTemplate(profile.templates.foreground);
    this.background = compileTemplate(profile.templates.background);
    this.underlineStyle = compileTemplate(profile.templates.underlineStyle);
  }

  intern(style: Style): number {
    const sequence = this.encode(style);
    const known = this.ids.get(sequence);
    if (known !== undefined) return known;
    if (this.sequences.length === MOST_STYLES) return DEFAULT_STYLE;
    this.ids.set(sequence, this.sequences.length);
    return this.sequences.push(sequence) - 1;
  }

  /** What selects the style ID, whichever was in force before. */
  sequenceOf(id: number): string {
    return this.sequences[id];
  }

  private encode(style: Style): string {
    const { sequences } = this.profile;
    return (
      sequences.plain +
      ATTRIBUTES.map((attribute) => (style[attribute] ? sequences[attribute] : '')).join('') +
      this.encodeUnderline(style) +
      this.encodeColor(style.foreground, ColorTarget.Foreground, this.foreground) +
      this.encodeColor(style.background, ColorTarget.Background, this.background)
    );
  }

  private encodeUnderline({ underline, underlineColor }: Style): string {
    const simple = this.profile.sequences.underline;
    if (underline === null) return '';
    if (this.underlineStyle === null) return simple;
    const shape = underline === 'line' ? simple : this.underlineStyle([UNDERLINE_KINDS.indexOf(underline) + 1]);
    return shape + this.encodeColor(underlineColor, ColorTarget.Underline, null);
  }

  private encodeColor(color: Color, target: ColorTarget, template: Template | null): string {
    const { colorCount } = this.profile;
    if (color === null || colorCount === 0) return '';
    if (typeof color === 'object') {
      return `\x1b[${target};2;${color.rgb >> 16};${(color.rgb >> 8) & 0xff};${color.rgb & 0xff}m`;
    }
    // A direct-colour entry takes numbers past the first eight for RGB values.
    const isListed = color < 8 || colorCount < TRUE_COLOR_COUNT;
    return template && isListed ? template([color]) : `\x1b[${target};5;${color}m`;
  }
}
