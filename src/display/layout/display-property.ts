// The `display` and `composition` properties: what they put in place of text.
import { withBuffer } from '../../buffer';
import {
  bind,
  call,
  carSafe,
  cdrSafe,
  charsToText,
  findTail,
  isCharacter,
  isCons,
  isFixnum,
  isFloat,
  isString,
  isSymbol,
  isVector,
  type LispString,
  nthSafe,
  peekValue,
  plistGet,
  str,
  sym,
  t,
  toArray,
  type Value,
} from '../../lisp';
import { guarded } from '../guarded-calls';
import { Origin } from './glyph';
import type { Settings } from './settings';

const space = sym('space');
const margin = sym('margin');
const when = sym('when');
const disableEval = sym('disable-eval');
const FRINGES: Value[] = [sym('left-fringe'), sym('right-fringe')];
const SPEC_NAMES = new Set<Value>(
  'space when image slice space-width height raise left-fringe right-fringe min-width'.split(' ').map(sym),
);

export interface Replacement {
  readonly origin: Origin.Replacement | Origin.LeftMargin | Origin.RightMargin;
  /** A string, or a `space` spec. */
  readonly content: Value;
}

/** The specs that VALUE of a `display` property holds. */
function specsOf(value: Value): readonly Value[] {
  if (isVector(value)) return value.items;
  if (!isCons(value) || SPEC_NAMES.has(value.car) || value.car === null || carSafe(value.car) === margin)
    return [value];
  const specs: Value[] = [];
  findTail(value, (tail) => specs.push(tail.car) < 0);
  return specs;
}

function conditionHolds(settings: Settings, condition: Value, object: Value, position: number): boolean {
  if (condition === null || condition === t) return condition === t;
  const evaluate = (): Value => {
    bind(sym('object'), object);
    bind(sym('position'), position);
    bind(sym('buffer-position'), position);
    return call(sym('eval'), condition);
  };
  settings.dependsOnPoint = true;
  return withBuffer(settings.buffer, () => guarded(condition, evaluate)) !== null;
}

/** What VALUE, the `display` property at POSITION of OBJECT, shows instead of the text; null if it shows the text. */
export function replacementOf(settings: Settings, value: Value, object: Value, position: number): Replacement | null {
  const mayEvaluate = carSafe(value) !== disableEval;
  for (let spec of specsOf(mayEvaluate ? value : nthSafe(1, value))) {
    if (carSafe(spec) === when) {
      if (!mayEvaluate || !conditionHolds(settings, nthSafe(1, spec), object, position)) continue;
      spec = cdrSafe(cdrSafe(spec));
    }
    if (FRINGES.includes(carSafe(spec))) return { origin: Origin.Replacement, content: str('') };
    let origin: Replacement['origin'] = Origin.Replacement;
    if (carSafe(carSafe(spec)) === margin) {
      const side = nthSafe(1, carSafe(spec));
      if (side !== null) origin = side === sym('left-margin') ? Origin.LeftMargin : Origin.RightMargin;
      spec = isCons(cdrSafe(spec)) ? nthSafe(1, spec) : cdrSafe(spec);
    }
    if (isString(spec) || carSafe(spec) === space) return { origin, content: spec };
  }
  return null;
}

/** The fewest columns that VALUE of a `display` property asks its text to fill, or 0. */
export function minimumWidthOf(settings: Settings, value: Value): number {
  const spec = specsOf(value).find((each) => carSafe(each) === sym('min-width'));
  return spec ? Math.trunc(new SpaceArithmetic(settings, false).evaluate(carSafe(nthSafe(1, spec))) || 0) : 0;
}

/** Works out the width expressions of `space` specs. On a terminal a pixel is a column. */
class SpaceArithmetic {
  /** Whether the expression named a place in the window, which it then counts from. */
  private isAnchored = false;

  constructor(
    private readonly settings: Settings,
    private readonly isPosition: boolean,
  ) {}

  /** NaN if EXPRESSION is malformed. */
  evaluate(expression: Value, depth = 0): number {
    if (expression === null) return 0;
    if (isFixnum(expression)) return expression;
    if (isFloat(expression)) return expression.value;
    if (depth > 20) return NaN;
    if (isSymbol(expression))
      return (
        this.named(expression.name) ?? this.evaluate(peekValue(expression, this.settings.buffer) ?? null, depth + 1)
      );
    if (!isCons(expression)) return NaN;
    const { car: head, cdr: tail } = expression;
    if (head !== sym('+') && head !== sym('-'))
      return this.evaluate(head, depth + 1) * (tail === null ? 1 : this.evaluate(tail, depth + 1));
    const [first = 0, ...others] = toArray(tail).map((term) => this.evaluate(term, depth + 1));
    const sum = others.reduce((total, term) => total + term, 0);
    return head === sym('+') ? first + sum : others.length === 0 ? -first : first - sum;
  }

  private named(name: string): number | undefined {
    const { gutter, window } = this.settings;
    // The text area reaches under the border with the window to the right.
    const width = this.settings.width + window.borderWidth;
    if (this.isPosition && !this.isAnchored) {
      const places: Record<string, number | undefined> = {
        left: gutter,
        center: gutter + Math.floor(width / 2),
        right: width,
        'left-margin': -window.leftMargin,
        'right-margin': width,
        'left-fringe': 0,
        'right-fringe': width + window.rightMargin,
        'scroll-bar': width + window.rightMargin,
      };
      if ((this.isAnchored = places[name] !== undefined)) return places[name]! - gutter;
    }
    const sizes: Record<string, number | undefined> = {
      text: width - gutter,
      width: 1,
      height: 1,
      'left-margin': window.leftMargin,
      'right-margin': window.rightMargin,
      'left-fringe': 0,
      'right-fringe': 0,
      'scroll-bar': 0,
    };
    return sizes[name];
  }
}

/** The width of the space with the properties PLIST at column X of the text. HIDDEN_WIDTH is that of the text it hides. */
export function spaceWidth(settings: Settings, plist: Value, x: number, hiddenWidth: number): number {
  const measure = (keyword: string, isPosition: boolean): number => {
    const expression = plistGet(plist, sym(keyword));
    return expression === null ? NaN : new SpaceArithmetic(settings, isPosition).evaluate(expression);
  };
  const candidates = [
    measure(':width', false),
    measure(':relative-width', false) * hiddenWidth,
    measure(':align-to', true) + settings.alignmentOrigin - x,
  ];
  return Math.max(Math.trunc(candidates.find(Number.isFinite) ?? 1), 0);
}

/** How many characters VALUE of a `composition` property is for; 0 if it is malformed. */
export function compositionLength(value: Value): number {
  const length = carSafe(carSafe(value));
  return isFixnum(length) ? length : 0;
}

/** The characters that VALUE of a `composition` property shows, or null for those of the text. */
export function compositionText(value: Value): LispString | null {
  const components = cdrSafe(carSafe(value));
  if (components === null) return null;
  if (isString(components)) return str(components.text.replaceAll('\t', ''));
  if (isCharacter(components)) return str(charsToText([components]));
  // Characters alternate with rules for placing them, which a terminal cannot follow.
  const items = isVector(components) ? components.items : isCons(components) ? toArray(components) : [];
  const text = charsToText(items.filter((_, index) => index % 2 === 0).filter(isCharacter));
  return str(text.replace(/[\t ]/g, '') || ' ');
}
