// Merging face references, as found in `face` properties, into what a terminal cell shows.
import {
  cadr,
  carSafe,
  cdrSafe,
  alistEntry,
  isCons,
  isString,
  isSymbol,
  type LispSymbol,
  nthSafe,
  type Opaque,
  plistGet,
  plistLookup,
  printToText,
  sym,
  toArray,
  type Value,
} from '../../lisp';
import { type CellStyle, displayDevice } from '../device';
import { logOnce } from '../guarded-calls';
import {
  Attribute,
  type Attributes,
  BOLD_WEIGHTS,
  emptyAttributes,
  forEachSetting,
  LIGHT_WEIGHTS,
  reset,
  UNDERLINE_STYLES,
  unspecified,
} from './attributes';
import { cellColor } from './colors';
import { defaultFace, faceChangeCount, findFace } from './named-faces';

const filtered = sym(':filtered');
const foregroundColor = sym('foreground-color');
const backgroundColor = sym('background-color');
const UPRIGHT = ['', 'normal', 'roman', 'r'];
const MAX_DEPTH = 40;

const nameOf = (value: Value): string => (isSymbol(value) ? value.name : '');

function cellStyle(attributes: Attributes): CellStyle {
  const underline = attributes[Attribute.Underline];
  const underlineStyle = nameOf(plistGet(underline, sym(':style')));
  const weight = nameOf(attributes[Attribute.Weight]);
  let foreground = cellColor(attributes[Attribute.Foreground]);
  let background = cellColor(attributes[Attribute.Background]);
  let inverse = attributes[Attribute.Inverse] !== null;
  if (inverse && foreground !== null && background !== null)
    [foreground, background, inverse] = [background, foreground, false];
  return {
    foreground,
    background,
    inverse,
    bold: BOLD_WEIGHTS.includes(weight),
    dim: LIGHT_WEIGHTS.includes(weight),
    italic: !UPRIGHT.includes(nameOf(attributes[Attribute.Slant])),
    strikeThrough: attributes[Attribute.StrikeThrough] !== null,
    underline: underline === null ? null : (UNDERLINE_STYLES.find((style) => style === underlineStyle) ?? 'line'),
    underlineColor: cellColor(isCons(underline) ? plistGet(underline, sym(':color')) : underline),
  };
}

/** A face with every attribute specified. */
export class RealizedFace {
  /** What each named face gives when laid over this one. */
  readonly overlaid = new Map<Value, RealizedFace>();
  private styleId = -1;

  constructor(readonly attributes: Attributes) {}

  /** The display device's id for this look. */
  get style(): number {
    if (this.styleId < 0) this.styleId = displayDevice?.internStyle(cellStyle(this.attributes)) ?? 0;
    return this.styleId;
  }
}

/** The window parameter of a name, against which `:filtered` faces are tested. */
type ParameterLookup = (name: Value) => Value;

/** Merges faces for one frame and one value of `face-remapping-alist`, remembering the results. */
export class FaceMerger {
  readonly plain: RealizedFace;
  /** The frame's default face, before any remapping. */
  readonly frameDefault: RealizedFace;
  readonly changeCount = faceChangeCount;
  private readonly byList = new WeakMap<object, Map<RealizedFace, RealizedFace>>();

  constructor(
    private readonly frame: Opaque,
    private readonly remapping: Value = null,
    private readonly windowParameter: ParameterLookup = () => null,
  ) {
    this.frameDefault = new RealizedFace([...findFace(defaultFace)!.attributesOn(frame)]);
    this.plain = remapping === null ? this.frameDefault : this.merge(this.frameDefault, defaultFace);
  }

  /** The face NAME over the default face. */
  named(name: LispSymbol): RealizedFace {
    return this.merge(this.plain, name);
  }

  /** REFERENCE, which is anything that a `face` property may hold, laid over BASE. */
  merge(base: RealizedFace, reference: Value): RealizedFace {
    if (reference === null) return base;
    if (!isCons(reference)) return this.remembered(base.overlaid, reference, base, reference);
    if (!this.byList.has(reference)) this.byList.set(reference, new Map());
    return this.remembered(this.byList.get(reference)!, base, base, reference);
  }

  /** Like `merge`, but with only those faces of REFERENCE that extend past the end of a line. */
  mergeExtending(base: RealizedFace, reference: Value): RealizedFace {
    if (reference === null) return base;
    if (isFaceList(reference)) {
      return toArray(reference).reduceRight<RealizedFace>((face, part) => this.mergeExtending(face, part), base);
    }
    const own = emptyAttributes();
    this.apply(own, reference, [], 0);
    const extend = own[Attribute.Extend];
    return extend === null || extend === unspecified ? base : this.merge(base, reference);
  }

  private remembered<Key>(
    results: Map<Key, RealizedFace>,
    key: Key,
    base: RealizedFace,
    reference: Value,
  ): RealizedFace {
    let face = results.get(key);
    if (face === undefined) {
      const attributes = [...base.attributes];
      this.apply(attributes, reference, [], 0);
      results.set(key, (face = new RealizedFace(attributes)));
    }
    return face;
  }

  /** Changes TARGET by REFERENCE. REMAPPED holds the faces whose remapping is being applied. */
  private apply(target: Attributes, reference: Value, remapped: readonly Value[], depth: number): void {
    if (reference === null || reference === unspecified || depth > MAX_DEPTH) return;
    if (!isCons(reference)) return this.applyNamed(target, reference, remapped, depth);
    const { car: head, cdr: tail } = reference;
    if (head === foregroundColor) target[Attribute.Foreground] = tail;
    else if (head === backgroundColor) target[Attribute.Background] = tail;
    else if (head === filtered) {
      if (this.passes(carSafe(tail))) this.apply(target, nthSafe(1, tail), remapped, depth + 1);
    } else if (isFaceList(reference)) {
      this.apply(target, tail, remapped, depth + 1);
      this.apply(target, head, remapped, depth + 1);
    } else {
      this.apply(target, plistLookup(reference, sym(':inherit')) ?? null, remapped, depth + 1);
      forEachSetting(reference, (attribute, value) => this.store(target, attribute, value));
    }
  }

  private applyNamed(target: Attributes, name: Value, remapped: readonly Value[], depth: number): void {
    const face = findFace(name);
    const remapping = alistEntry(this.remapping, face?.name ?? name);
    if (remapping && !remapped.includes(remapping.car)) {
      return this.apply(target, remapping.cdr, [...remapped, remapping.car], depth + 1);
    }
    if (!face) return logOnce(`Invalid face reference: ${printToText(name)}`);
    const attributes = face.attributesOn(this.frame);
    const parents = attributes[Attribute.Inherit];
    // A face may inherit from one that a library not yet loaded defines.
    if (isCons(parents) || findFace(parents)) this.apply(target, parents, remapped, depth + 1);
    attributes.forEach((value, attribute) => this.store(target, attribute, value));
  }

  private store(target: Attributes, attribute: Attribute, value: Value): void {
    if (value === unspecified) return;
    if (attribute === Attribute.Foreground || attribute === Attribute.Background) {
      if (value !== reset && !isString(value)) return;
    }
    target[attribute] = value === reset ? this.frameDefault.attributes[attribute] : value;
  }

  /** Whether the window meets FILTER, which is `(:window PARAMETER VALUE)`. */
  private passes(filter: Value): boolean {
    if (filter === null) return true;
    return carSafe(filter) === sym(':window') && this.windowParameter(cadr(filter)) === nthSafe(1, cdrSafe(filter));
  }
}

function isFaceList(reference: Value): boolean {
  if (!isCons(reference)) return false;
  const head = reference.car;
  return !(isSymbol(head) && (head.isKeyword || head === foregroundColor || head === backgroundColor));
}
