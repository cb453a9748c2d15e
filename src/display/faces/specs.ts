// Face specs: choosing the clause of a `defface` or a theme that fits the terminal.
import {
  any,
  cadr,
  car,
  carSafe,
  cdr,
  defun,
  error,
  fixnum,
  includes,
  isCons,
  isString,
  type LispSymbol,
  optional,
  plistGet,
  sym,
  symbol,
  t,
  toArray,
  toList,
  type Value,
} from '../../lisp';
import { displayDevice } from '../device';
import { Attribute, BOLD_WEIGHTS, forEachSetting, LIGHT_WEIGHTS, unspecified } from './attributes';
import { cellColor, colorCount } from './colors';

/** `dark` or `light`. */
export let backgroundMode: LispSymbol = sym('dark');

export function setBackgroundMode(mode: LispSymbol): void {
  backgroundMode = mode;
}

function supportsSetting(attribute: Attribute, value: Value): boolean {
  if (displayDevice === null) return false;
  if (value === unspecified) return true;
  switch (attribute) {
    case Attribute.Weight:
      if (BOLD_WEIGHTS.includes(symbol(value).name)) return displayDevice.supports('bold');
      return LIGHT_WEIGHTS.includes(symbol(value).name) && displayDevice.supports('dim');
    case Attribute.Slant:
      return value !== sym('normal') && displayDevice.supports('italic');
    case Attribute.Underline: {
      const isStyled =
        isString(value) || (isCons(value) && (plistGet(value, sym(':style')) ?? sym('line')) !== sym('line'));
      return value !== null && displayDevice.supports(isStyled ? 'styledUnderline' : 'underline');
    }
    case Attribute.Inverse:
      return value !== null && displayDevice.supports('inverse');
    case Attribute.StrikeThrough:
      return value !== null && displayDevice.supports('strikeThrough');
    case Attribute.Foreground:
    case Attribute.Background:
      return cellColor(value) !== null;
    default:
      return attribute === Attribute.Inherit || attribute === Attribute.Extend;
  }
}

function supportsAttributes(plist: Value): boolean {
  let supported = displayDevice !== null;
  forEachSetting(plist, (attribute, value) => (supported &&= supportsSetting(attribute, value)));
  return supported;
}

function meetsRequirement(requirement: Value): boolean {
  const options = cdr(requirement);
  const { name } = symbol(car(requirement));
  switch (name) {
    case 'type':
      return includes(options, sym('tty'));
    case 'class':
      return includes(options, sym(colorCount() > 0 ? 'color' : 'mono'));
    case 'min-colors':
      return colorCount() >= fixnum(car(options));
    case 'background':
      return includes(options, backgroundMode);
    case 'supports':
      return supportsAttributes(options);
    default:
      return error(`Unknown requirement in a face spec: ${name}`);
  }
}

const matchesDisplay = (display: Value): boolean => display === t || toArray(display).every(meetsRequirement);

/** The attribute list that SPEC gives on this terminal, or undefined if none of its clauses applies. */
export function chooseFromSpec(spec: Value): Value | undefined {
  let defaults: Value | undefined;
  for (const clause of toArray(spec)) {
    // The attributes are the rest of the clause or, in the older form, its second element.
    const attributes = cdr(cdr(clause)) === null ? cadr(clause) : cdr(clause);
    if (carSafe(clause) === sym('default')) defaults = attributes;
    else if (matchesDisplay(car(clause))) return toList(toArray(defaults ?? null), attributes);
  }
  return defaults ?? undefined;
}

/** The attribute lists that make up the face NAME, later ones overriding earlier ones. */
export function attributeListsOf(name: LispSymbol): Value[] {
  const themed = toArray(name.get(sym('theme-face')))
    .map((entry) => chooseFromSpec(cadr(entry)))
    .filter((plist) => plist !== undefined)
    .reverse();
  const standard = chooseFromSpec(name.get(sym('face-defface-spec'))) ?? null;
  const override = chooseFromSpec(name.get(sym('face-override-spec'))) ?? null;
  if (themed.length === 0) return [standard, override];
  // A theme replaces the standard look, except that the face goes on extending unless it says otherwise.
  const extend = plistGet(standard, sym(':extend'));
  return [extend && toList([sym(':extend'), extend]), ...themed, override];
}

defun(
  'face-spec-set-match-display',
  [any, any],
  'Whether the terminal of FRAME meets DISPLAY, the condition of a clause in a face spec.',
  (display, _frame) => matchesDisplay(display),
);

defun(
  'face-spec-choose',
  [any, optional(any), optional(any)],
  'The attribute list that the face spec SPEC gives on FRAME, or NO-MATCH if no clause applies.',
  (spec, _frame, noMatch) => {
    const chosen = chooseFromSpec(spec);
    return chosen === undefined ? noMatch : chosen;
  },
);

defun(
  'display-supports-face-attributes-p',
  [any, optional(any)],
  'Whether DISPLAY can show all of the face ATTRIBUTES, a property list, as different from plain text.',
  (attributes, _display) => supportsAttributes(attributes),
);
