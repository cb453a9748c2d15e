// Input events and their modifiers. A character carries them as bits, a symbol as prefixes of its name.
import {
  any,
  charInText,
  type Cons,
  cons,
  countChars,
  defun,
  downcaseChar,
  error,
  isCharacter,
  isCons,
  isFixnum,
  isString,
  isSymbol,
  isVector,
  type LispSymbol,
  MAX_CHAR,
  Modifier,
  sym,
  symbol,
  toArray,
  toList,
  type Value,
  wrongType,
} from '../../lisp';

/** The modifiers that only mouse events have. They share a mask with the `Modifier` bits. */
export const enum MouseModifier {
  Up = 1,
  Down = 2,
  Drag = 4,
  Click = 8,
  Double = 16,
  Triple = 32,
}

export const ESCAPE = 27;
export const DELETE = 127;

/** In the order in which a canonical name has them. */
const PREFIXES: readonly (readonly [string, number])[] = [
  ['A-', Modifier.Alt],
  ['C-', Modifier.Control],
  ['H-', Modifier.Hyper],
  ['M-', Modifier.Meta],
  ['S-', Modifier.Shift],
  ['s-', Modifier.Super],
  ['double-', MouseModifier.Double],
  ['triple-', MouseModifier.Triple],
  ['up-', MouseModifier.Up],
  ['down-', MouseModifier.Down],
  ['drag-', MouseModifier.Drag],
];

/** In the order in which `event-modifiers` lists those of a symbol. */
const NAMES: readonly (readonly [string, number])[] = [
  ['meta', Modifier.Meta],
  ['control', Modifier.Control],
  ['shift', Modifier.Shift],
  ['hyper', Modifier.Hyper],
  ['super', Modifier.Super],
  ['alt', Modifier.Alt],
  ['triple', MouseModifier.Triple],
  ['double', MouseModifier.Double],
  ['click', MouseModifier.Click],
  ['drag', MouseModifier.Drag],
  ['down', MouseModifier.Down],
  ['up', MouseModifier.Up],
];

export interface SymbolParts {
  readonly base: LispSymbol;
  readonly modifiers: number;
  /** The same event, with its prefixes in the standard order. */
  readonly canonical: LispSymbol;
}

/** Lisp finds the parts of every event symbol that has been used under this property. */
const elementsProperty = sym('event-symbol-elements');
const partsCache = new Map<LispSymbol, SymbolParts>();
const NOT_A_CLICK = MouseModifier.Down | MouseModifier.Drag | MouseModifier.Double | MouseModifier.Triple;

export function modifierPrefix(modifiers: number): string {
  let prefix = '';
  if (modifiers !== 0) for (const [text, bit] of PREFIXES) if (modifiers & bit) prefix += text;
  return prefix;
}

/** The bit that PREFIX, such as `C-`, stands for; 0 if there is none. */
export const prefixBit = (prefix: string): number => PREFIXES.find(([text]) => text === prefix)?.[1] ?? 0;

export const withModifiers = (base: LispSymbol, modifiers: number): LispSymbol =>
  modifiers & ~MouseModifier.Click ? sym(modifierPrefix(modifiers) + base.name) : base;

const PREFIXED_NAME = /^([ACHMSs]-|double-|triple-|up-|down-|drag-)(.+)$/s;

export function symbolParts(event: LispSymbol): SymbolParts {
  let parts = partsCache.get(event);
  if (parts !== undefined) return parts;
  let name = event.name;
  let modifiers = 0;
  for (let match; (match = PREFIXED_NAME.exec(name)); name = match[2]) modifiers |= prefixBit(match[1]);
  const base = modifiers === 0 ? event : sym(name);
  const isWheelTurn = name.startsWith('wheel-') && !(modifiers & (MouseModifier.Double | MouseModifier.Triple));
  if (isWheelTurn || (!(modifiers & NOT_A_CLICK) && /^mouse-\d+$/.test(name))) modifiers |= MouseModifier.Click;
  parts = { base, modifiers, canonical: withModifiers(base, modifiers) };
  partsCache.set(event, parts);
  event.put(elementsProperty, toList([base, ...modifierNames(modifiers)]));
  return parts;
}

/** What keymaps know EVENT by: the event itself, or the car of one that has parameters. */
export const eventType = (event: Value): Value => (isCons(event) ? event.car : event);

export const isMetaCharacter = (event: Value): event is number => isFixnum(event) && (event & Modifier.Meta) !== 0;

const isBetween = (char: number, first: string, last: string): boolean =>
  char >= first.charCodeAt(0) && char <= last.charCodeAt(0);

/** EVENT with the control key held: an ASCII control character if there is one. */
export function withControl(event: number): number {
  const char = event & MAX_CHAR;
  const modifiers = event & Modifier.All & ~Modifier.Control;
  if (isBetween(char, 'A', 'Z')) return (char & 31) | modifiers | Modifier.Shift;
  if (isBetween(char, '@', '_') || isBetween(char, 'a', 'z')) return (char & 31) | modifiers;
  return char < 32 ? event : event | Modifier.Control;
}

/** The bit of the modifier called NAME, as in `(control ?a)`; 0 if it is no modifier. */
export function modifierNamed(name: string): number {
  if (name === 'ctrl') return Modifier.Control;
  return name.length === 1 ? prefixBit(`${name}-`) : (NAMES.find(([known]) => known === name)?.[1] ?? 0);
}

/** The event that DESCRIPTION, a list of modifier names and a base event, stands for. */
export function eventFromList(description: Value): Value {
  const elements = toArray(description);
  let modifiers = 0;
  let base: Value = null;
  for (const [index, element] of elements.entries()) {
    const bit = isSymbol(element) && index < elements.length - 1 ? modifierNamed(element.name) : 0;
    if (bit !== 0) modifiers |= bit;
    else if (base !== null) error('Two bases given in one event');
    else base = element;
  }
  if (isSymbol(base) && countChars(base.name) === 1) base = charInText(base.name, 0);
  if (isSymbol(base)) return withModifiers(base, modifiers);
  if (base === null) return null;
  if (!isFixnum(base)) error('Invalid base event');
  if (modifiers & Modifier.Shift && isBetween(base, 'a', 'z')) {
    base -= 32;
    modifiers &= ~Modifier.Shift;
  }
  return modifiers & Modifier.Control ? (modifiers & ~Modifier.Control) | withControl(base) : modifiers | base;
}

const WINDOW_PARTS = new Set(['help-echo', 'vertical-line', 'mode-line', 'tab-line', 'header-line']);

/** Whether VALUE is a list like `(control ?a)`, rather than an event with parameters. */
function isEventDescription(value: Value): boolean {
  if (!isCons(value) || (isSymbol(value.car) && WINDOW_PARTS.has(value.car.name))) return false;
  let tail: Value = value;
  while (isCons(tail) && (isFixnum(tail.car) || isSymbol(tail.car))) tail = tail.cdr;
  return tail === null;
}

/** VALUE, or the event it describes if it is a list like `(control ?a)`. */
export const describedEvent = (value: Value): Value => (isEventDescription(value) ? eventFromList(value) : value);

/** The events of a key sequence. The high bit of a byte in a unibyte string means meta. */
export function keyEvents(keys: Value): readonly Value[] {
  if (isVector(keys)) return keys.items;
  if (!isString(keys)) wrongType('arrayp', keys);
  const events: number[] = [];
  for (let index = 0; index < keys.length; index++) {
    const element = keys.elementAt(index);
    events.push(!keys.multibyte && element >= 0x80 ? (element & 0x7f) | Modifier.Meta : element);
  }
  return events;
}

function modifierNames(modifiers: number): LispSymbol[] {
  return NAMES.filter(([, bit]) => modifiers & bit).map(([name]) => sym(name));
}

/** `(BASE MODIFIER…)` for EVENT. */
function symbolElements(event: LispSymbol): Cons {
  const { base, modifiers } = symbolParts(event);
  return cons(base, toList(modifierNames(modifiers)));
}

defun('eventp', [any], 'Return t if OBJECT is an input event.', (object) => {
  const type = eventType(object);
  return isFixnum(object) || (isSymbol(type) && !type.isKeyword);
});

defun(
  'event-modifiers',
  [any],
  "Return the modifiers of EVENT, as a list of symbols such as `control' and `click'.",
  (event) => {
    const type = eventType(event);
    if (type === null || isString(type)) return null;
    if (isSymbol(type)) return symbolElements(type).cdr;
    if (!isFixnum(type)) wrongType('integer-or-marker-p', type);
    const char = type & MAX_CHAR;
    const implied = (char < 32 ? Modifier.Control : 0) | (downcaseChar(char) !== char ? Modifier.Shift : 0);
    return toList(modifierNames((type & Modifier.All) | implied).toReversed());
  },
);

defun('event-basic-type', [any], 'Return the type of EVENT without any modifier: a character or a symbol.', (event) => {
  const type = eventType(event);
  if (isSymbol(type)) return symbolParts(type).base;
  if (!isFixnum(type)) return null;
  const char = type & MAX_CHAR;
  return isCharacter(char) ? downcaseChar(char < 32 ? char | 64 : char) : null;
});

defun(
  'event-convert-list',
  [any],
  'Return the event for EVENT-DESC, a list of modifier names followed by a base event.',
  (eventDesc) => eventFromList(eventDesc),
);

defun(
  'internal-event-symbol-parse-modifiers',
  [symbol],
  'Return a list of the base of the event symbol EVENT, followed by its modifiers.',
  (event) => symbolElements(event),
);

defun('listify-key-sequence', [any], 'Return the events of the key sequence KEY as a list.', (key) =>
  toList(keyEvents(key)),
);
