// The attributes that a face can have, and the values that each accepts.
import {
  float,
  isCons,
  isFixnum,
  isFloat,
  isFunction,
  isString,
  isSymbol,
  call,
  signal,
  str,
  string,
  sym,
  symbol,
  t,
  toArray,
  type Value,
} from '../../lisp';

export const enum Attribute {
  Family,
  Foundry,
  Width,
  Height,
  Weight,
  Slant,
  Underline,
  Inverse,
  Foreground,
  Background,
  Stipple,
  Overline,
  StrikeThrough,
  Box,
  Font,
  Inherit,
  Fontset,
  DistantForeground,
  Extend,
}

/** A value for each `Attribute`. */
export type Attributes = Value[];

export const unspecified = sym('unspecified');
/** Stands for the default face's value of an attribute. */
export const reset = sym('reset');
const ignoreDefface = sym(':ignore-defface');

const KEYWORDS = (
  'family foundry width height weight slant underline inverse-video foreground background stipple overline ' +
  'strike-through box font inherit fontset distant-foreground extend'
).split(' ');
const attributeByKeyword = new Map<Value, Attribute>(KEYWORDS.map((name, index) => [sym(`:${name}`), index]));
attributeByKeyword.set(sym(':reverse-video'), Attribute.Inverse);

export const BOLD_WEIGHTS =
  'semi-bold semibold demibold demi-bold bold extra-bold extrabold ultra-bold ultrabold heavy black ultra-heavy'.split(
    ' ',
  );
export const LIGHT_WEIGHTS =
  'thin ultra-light ultralight extra-light extralight light semi-light semilight demilight'.split(' ');
const WEIGHTS = [...BOLD_WEIGHTS, ...LIGHT_WEIGHTS, 'normal', 'regular', 'book', 'medium'];
const SLANTS = 'normal r roman italic oblique ot reverse-italic reverse-oblique ri ro i o'.split(' ');
const WIDTH = /^((ultra|extra|semi|demi)-?)?(condensed|expanded)$|^(normal|medium|regular|narrow|compressed|wide)$/;
export const UNDERLINE_STYLES = ['line', 'double-line', 'wave', 'dots', 'dashes'] as const;

export const emptyAttributes = (): Attributes => new Array<Value>(KEYWORDS.length).fill(unspecified);

export function attributeNamed(keyword: Value): Attribute {
  symbol(keyword);
  return attributeByKeyword.get(keyword) ?? signal('error', 'Invalid face attribute name', keyword);
}

const bold = sym(':bold');
const italic = sym(':italic');

/** The attribute and value that KEYWORD and VALUE stand for, the old `:bold` and `:italic` included. */
export function attributeSetting(keyword: Value, value: Value): [Attribute, Value] | null {
  const choose = (name: string): Value => (value === unspecified ? value : sym(value === null ? 'normal' : name));
  if (keyword === bold) return [Attribute.Weight, choose('bold')];
  if (keyword === italic) return [Attribute.Slant, choose('italic')];
  const attribute = attributeByKeyword.get(keyword);
  return attribute === undefined ? null : [attribute, value];
}

/** Calls VISIT with each attribute that PLIST sets. Unknown keywords are passed over. */
export function forEachSetting(plist: Value, visit: (attribute: Attribute, value: Value) => void): void {
  for (let tail = plist; isCons(tail) && isCons(tail.cdr); tail = tail.cdr.cdr) {
    const setting = attributeSetting(tail.car, tail.cdr.car);
    if (setting) visit(setting[0], setting[1]);
  }
}

const isColor = (value: Value): boolean => isString(value) && value.length > 0;
const isBoolean = (value: Value): boolean => value === null || value === t;

/** What is wrong with VALUE for ATTRIBUTE, or null. Signals if it is not even of the right type. */
function faultOf(attribute: Attribute, value: Value): string | null {
  switch (attribute) {
    case Attribute.Family:
    case Attribute.Foundry:
      return string(value).length > 0 ? null : `Invalid face ${KEYWORDS[attribute]}`;
    case Attribute.Foreground:
    case Attribute.Background:
    case Attribute.DistantForeground:
      return string(value).length > 0 ? null : `Empty ${KEYWORDS[attribute]} color value`;
    case Attribute.Height:
      return (isFixnum(value) ? value > 0 : isFloat(value) ? value.value > 0 : isFunction(value))
        ? null
        : 'Face height does not produce a positive integer';
    case Attribute.Weight:
      return WEIGHTS.includes(symbol(value).name) ? null : 'Invalid face weight';
    case Attribute.Slant:
      return SLANTS.includes(symbol(value).name) ? null : 'Invalid face slant';
    case Attribute.Width:
      return WIDTH.test(symbol(value).name) ? null : 'Invalid face width';
    case Attribute.Underline:
      return isBoolean(value) || isColor(value) || isCons(value) ? null : 'Invalid face underline';
    case Attribute.Overline:
    case Attribute.StrikeThrough:
      return isBoolean(value) || isColor(value) ? null : `Invalid face ${KEYWORDS[attribute]}`;
    case Attribute.Box:
      return isBoolean(value) || isColor(value) || isCons(value) || (isFixnum(value) && value !== 0)
        ? null
        : 'Invalid face box';
    case Attribute.Inverse:
    case Attribute.Extend:
      return isBoolean(value) ? null : `Invalid ${KEYWORDS[attribute]} face attribute value`;
    case Attribute.Inherit:
      return value === null || isSymbol(value) || (isCons(value) && toArray(value).every(isSymbol))
        ? null
        : 'Invalid face inheritance';
    default:
      return null;
  }
}

/** VALUE as a face stores it for ATTRIBUTE. Signals if it is not valid. */
export function checkedValue(attribute: Attribute, value: Value): Value {
  if (value === unspecified || value === reset || value === ignoreDefface) return value === reset ? reset : unspecified;
  const isColorAttribute =
    attribute === Attribute.Foreground ||
    attribute === Attribute.Background ||
    attribute === Attribute.DistantForeground;
  if (value === null && isColorAttribute) return unspecified;
  const fault = faultOf(attribute, value);
  if (fault !== null) signal('error', fault, value);
  return attribute === Attribute.Box && value === t ? 1 : value;
}

/** The height that HEIGHT, which may be a factor or a function, gives on top of BASE. */
export function mergeHeights(height: Value, base: Value): Value {
  if (isFixnum(height) || base === unspecified) return height;
  if (!isFloat(height)) return call(height, base);
  if (isFixnum(base)) return Math.trunc(height.value * base);
  return isFloat(base) ? float(height.value * base.value) : height;
}

/** The attributes of the default face before anything customizes it. */
export function terminalDefaults(): Attributes {
  const attributes = emptyAttributes().fill(null);
  attributes[Attribute.Family] = attributes[Attribute.Foundry] = str('default');
  attributes[Attribute.Width] = attributes[Attribute.Weight] = attributes[Attribute.Slant] = sym('normal');
  attributes[Attribute.Height] = 1;
  attributes[Attribute.Foreground] = str('unspecified-fg');
  attributes[Attribute.Background] = str('unspecified-bg');
  attributes[Attribute.Font] = attributes[Attribute.Fontset] = attributes[Attribute.DistantForeground] = unspecified;
  return attributes;
}
