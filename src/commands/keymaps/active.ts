// Which keymaps are in force, and in what order.
import { charProperty, currentBuffer, type LispBuffer, Marker, positionProperty, textProperty } from '../../buffer';
import { Window } from '../../frames';
import {
  alistEntry,
  any,
  carSafe,
  cdrSafe,
  CharTable,
  type Cons,
  cons,
  defun,
  defvar,
  flag,
  isCons,
  isFixnum,
  isString,
  isSymbol,
  type LispSymbol,
  list,
  nthSafe,
  optional,
  outOfRange,
  sym,
  toList,
  type Value,
  valueIn,
} from '../../lisp';
import { asKeymap, composeKeymaps, keymap, keymapMarker } from './keymap';
import { bindingOfKeys, keymapOrList, keySequence, Lookup } from './lookup';

const minorModeMaps = defvar(
  'minor-mode-map-alist',
  null,
  'An alist of (VARIABLE . KEYMAP): each KEYMAP is active while its VARIABLE is non-nil.\nEarlier ones win.',
);
const overridingMinorModeMaps = defvar(
  'minor-mode-overriding-map-alist',
  null,
  "Entries that replace those of `minor-mode-map-alist' in this buffer.",
  { local: 'on-set' },
);
const emulationMaps = defvar(
  'emulation-mode-map-alists',
  null,
  "Alists like `minor-mode-map-alist', or variables that hold them, which take precedence over it.",
);
const overridingLocalMap = defvar(
  'overriding-local-map',
  null,
  'If non-nil, a keymap that replaces all the active ones but the global keymap.',
);
const terminalMap = defvar(
  'overriding-terminal-local-map',
  null,
  "If non-nil, a keymap that takes precedence over all others.\nSee `set-transient-map'.",
);
defvar(
  'overriding-local-map-menu-flag',
  null,
  "Non-nil if `overriding-local-map' and `overriding-terminal-local-map' affect the menu bar.",
);

export const remapMarker = sym('remap');
const localMapProperty = sym('local-map');

let currentGlobalMap = list(keymapMarker, new CharTable(keymapMarker))!;

export const globalMap = (): Cons => currentGlobalMap;

/** The variable and keymap of each minor mode that is on in BUFFER, strongest first. */
function minorModeEntries(buffer: LispBuffer): [mode: LispSymbol, map: Cons][] {
  const entries: [LispSymbol, Cons][] = [];
  const collect = (alist: Value, replaced: Value = null): void => {
    for (let tail = alist; isCons(tail); tail = tail.cdr) {
      const mode = carSafe(tail.car);
      if (!isSymbol(mode) || valueIn(mode, buffer) === null || alistEntry(replaced, mode)) continue;
      const map = asKeymap(cdrSafe(tail.car));
      if (map) entries.push([mode, map]);
    }
  };
  for (let tail = valueIn(emulationMaps, buffer); isCons(tail); tail = tail.cdr) {
    collect(isSymbol(tail.car) ? valueIn(tail.car, buffer) : tail.car);
  }
  const overriding = valueIn(overridingMinorModeMaps, buffer);
  collect(overriding);
  collect(valueIn(minorModeMaps, buffer), overriding);
  return entries;
}

/** Where keys are looked up: a place in a buffer, and perhaps a string shown there. */
interface Place {
  readonly buffer: LispBuffer;
  readonly position: number;
  /** `(STRING . INDEX)`, or nil. */
  readonly shownString: Value;
}

const integerOf = (position: Value): Value => (position instanceof Marker ? position.asInteger() : position);

/** The place for POSITION: nil for point, a number, a marker, or the position of a mouse event. */
function placeOf(position: Value): Place {
  const current = currentBuffer();
  if (!isCons(position)) {
    const given = integerOf(position);
    if (isFixnum(given) && current.clip(given) !== given) outOfRange(current, position);
    return { buffer: current, position: isFixnum(given) ? given : current.point, shownString: null };
  }
  const buffer = (position.car instanceof Window && position.car.buffer) || current;
  const clicked = nthSafe(5, position) ?? nthSafe(1, position);
  return {
    buffer,
    position: isFixnum(clicked) ? buffer.clip(clicked) : buffer.point,
    shownString: nthSafe(4, position),
  };
}

function propertyMap({ buffer, position, shownString }: Place, property: LispSymbol): Cons | null {
  const [string, index] = [carSafe(shownString), cdrSafe(shownString)];
  const ofString =
    isString(string) && isFixnum(index) && index < string.length ? textProperty(string, index, property) : null;
  if (ofString !== null) return asKeymap(ofString);
  if (buffer.contents.properties === null && buffer.overlays === null) return null;
  const ofChar = position < buffer.end ? charProperty(buffer, position, property) : null;
  return asKeymap(ofChar ?? positionProperty(buffer, position, property));
}

/** The keymaps in force at POSITION, strongest first. The two overriding maps count only if OVERRIDING. */
export function activeMaps(overriding: boolean, position: Value = null): Cons[] {
  const place = placeOf(position);
  const { buffer } = place;
  const transient = overriding ? asKeymap(valueIn(terminalMap, buffer)) : null;
  const replacement = overriding && !transient ? asKeymap(valueIn(overridingLocalMap, buffer)) : null;
  if (replacement) return [replacement, currentGlobalMap];
  return [
    transient,
    propertyMap(place, keymapMarker),
    ...minorModeEntries(buffer).map(([, map]) => map),
    propertyMap(place, localMapProperty) ?? asKeymap(buffer.localMap),
    currentGlobalMap,
  ].filter((map) => map !== null);
}

/** The command that MAP runs instead of COMMAND, or nil. */
export const remappingIn = (map: Cons, command: Value): Value =>
  isSymbol(command) ? bindingOfKeys(map, [remapMarker, command]) : null;

/** The position of the mouse event that KEYS start with, after any prefix for a part of a window. */
export function clickPosition(keys: readonly Value[]): Value {
  const event = isSymbol(keys[0]) && keys.length > 1 ? keys[1] : keys[0];
  const position = isCons(event) && isSymbol(event.car) ? nthSafe(1, event) : null;
  return isCons(position) ? position : null;
}

defun('current-global-map', [], 'Return the global keymap in use.', () => currentGlobalMap);

defun('use-global-map', [keymap], 'Make KEYMAP the global keymap.', (map) => {
  currentGlobalMap = map;
});

defun('current-local-map', [], "Return the current buffer's local keymap, or nil.", () => currentBuffer().localMap);

defun('use-local-map', [any], "Make KEYMAP, which may be nil, the current buffer's local keymap.", (map) => {
  currentBuffer().localMap = map === null ? null : keymap(map);
});

defun('current-minor-mode-maps', [], 'Return a list of the keymaps of the minor modes that are on.', () =>
  toList(minorModeEntries(currentBuffer()).map(([, map]) => map)),
);

defun(
  'current-active-maps',
  [flag, optional(any)],
  'Return a list of the keymaps in force, strongest first.\n' +
    "With OLP, heed `overriding-local-map' and `overriding-terminal-local-map'.\n" +
    "POSITION is as for `key-binding'.",
  (olp, position) => toList(activeMaps(olp, position)),
);

defun(
  'key-binding',
  [keySequence, flag, flag, optional(any)],
  'Return the binding of KEY in the active keymaps, or nil.\n' +
    'Default bindings count only with ACCEPT-DEFAULT.  NO-REMAP ignores command remapping.\n' +
    'POSITION, a buffer position or that of a mouse event, is used instead of point.',
  (key, acceptDefault, noRemap, position) => {
    if (key.length === 0) return null;
    const maps = composeKeymaps(activeMaps(true, position ?? clickPosition(key)));
    const binding = bindingOfKeys(maps, key, acceptDefault ? Lookup.AcceptDefault : Lookup.Plain);
    return (noRemap ? null : remappingIn(maps, binding)) ?? binding;
  },
);

defun(
  'command-remapping',
  [any, optional(any), optional(keymapOrList)],
  'Return the command that runs instead of COMMAND, or nil if it is not remapped.\n' +
    'Look in KEYMAPS, or else in the keymaps active at POSITION.',
  (command, position, keymaps) => remappingIn(keymaps ?? composeKeymaps(activeMaps(true, position)), command),
);

defun(
  'minor-mode-key-binding',
  [keySequence, flag],
  'Return an alist of (MODE . BINDING) for the minor mode bindings of KEY that are in effect.\n' +
    'It has several entries only for a prefix key.  Default bindings need ACCEPT-DEFAULT.',
  (key, acceptDefault) => {
    const prefixes: Value[] = [];
    for (const [mode, map] of minorModeEntries(currentBuffer())) {
      const binding = bindingOfKeys(map, key, acceptDefault ? Lookup.AcceptDefault : Lookup.Plain);
      if (asKeymap(binding, false)) prefixes.push(cons(mode, binding));
      else if (binding !== null && prefixes.length === 0) return list(cons(mode, binding));
    }
    return toList(prefixes);
  },
);
