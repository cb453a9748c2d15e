// The reverse of look-up: which keys lead to a keymap or a command.
import {
  any,
  type Cons,
  cons,
  defun,
  defvar,
  equal,
  flag,
  isCons,
  isFixnum,
  isSymbol,
  Modifier,
  optional,
  sym,
  toArray,
  toList,
  type Value,
  valueOf,
  vector,
} from '../../lisp';
import { metaPrefixChar } from '../keys/description';
import { keyEvents, modifierNamed, symbolParts } from '../keys/events';
import { activeMaps, globalMap, remapMarker, remappingIn } from './active';
import { asKeymap, composeKeymaps, isKeymap, keymap, keymapChanges, visitBindings } from './keymap';
import { bindingOfKeys, itemBinding } from './lookup';

type Keys = readonly Value[];

interface Prefix {
  readonly keys: Keys;
  readonly map: Cons;
  readonly outer: Prefix | null;
}

const preferredModifier = defvar(
  'where-is-preferred-modifier',
  null,
  "The modifier, such as `super', to favour when one key is chosen to show for a command.",
);

const joinsAsMeta = (keys: Keys, key: Value): key is number => isFixnum(key) && keys.at(-1) === valueOf(metaPrefixChar);

const extend = (keys: Keys, key: Value): Keys =>
  joinsAsMeta(keys, key) ? [...keys.slice(0, -1), key | Modifier.Meta] : [...keys, key];

/** MAP and the keymaps under it, those with shorter keys first. */
function prefixesOf(map: Cons, keys: Keys = []): Prefix[] {
  const prefixes: Prefix[] = [{ keys, map, outer: null }];
  for (let index = 0; index < prefixes.length; index++) {
    const outer = prefixes[index];
    const visit = (key: Value, item: Value): void => {
      const inner = asKeymap(itemBinding(item, false), false);
      if (!inner) return;
      for (let above: Prefix | null = outer; above; above = above.outer) if (above.map === inner) return;
      const at = joinsAsMeta(outer.keys, key) ? index + 1 : prefixes.length;
      prefixes.splice(at, 0, { keys: extend(outer.keys, key), map: inner, outer });
    };
    visitBindings(outer.map, visit, false);
  }
  return prefixes;
}

const POINTER_PREFIX = /^(?:(?:menu|tab|tool)-bar|(?:mode|header|tab)-line|mouse-[1-5])$/;
const isPointerPrefix = (key: Value | undefined): boolean =>
  isSymbol(key) && POINTER_PREFIX.test(symbolParts(key).base.name);

interface Search {
  readonly maps: readonly Cons[];
  readonly skipsMenus: boolean;
  /** Menu items are compared whole, not by the binding inside. */
  readonly keepsItems: boolean;
}

type ReverseIndex = Map<Value, Keys[]>;

function buildIndex({ maps, skipsMenus, keepsItems }: Search): ReverseIndex {
  const index: ReverseIndex = new Map();
  for (const prefix of maps.flatMap((map) => prefixesOf(map))) {
    if (skipsMenus && isPointerPrefix(prefix.keys[0])) continue;
    const visit = (key: Value, item: Value): void => {
      const binding = keepsItems ? item : itemBinding(item, false);
      const known = index.get(binding);
      if (known) known.push(extend(prefix.keys, key));
      else index.set(binding, [extend(prefix.keys, key)]);
    };
    visitBindings(prefix.map, visit, false);
  }
  return index;
}

let cached: { maps: readonly Cons[]; changeCount: number; index: ReverseIndex } | undefined;

/** Menus and completion ask for the first key of thousands of commands in a row, so that index is kept. */
function indexFor(search: Search): ReverseIndex {
  if (!search.skipsMenus || search.keepsItems) return buildIndex(search);
  const { maps } = search;
  const isCurrent =
    cached?.changeCount === keymapChanges.count &&
    cached.maps.length === maps.length &&
    cached.maps.every((map, at) => map === maps[at]);
  if (!isCurrent) cached = { maps, changeCount: keymapChanges.count, index: buildIndex(search) };
  return cached!.index;
}

function keysBoundTo(index: ReverseIndex, definition: Value): Keys[] {
  if (!isCons(definition)) return index.get(definition) ?? [];
  return [...index].flatMap(([binding, keys]) => (equal(binding, definition) ? keys : []));
}

/** The keys that really run DEFINITION: not hidden by an earlier keymap, and with remapping followed. */
function effectiveKeys(definition: Value, search: Search, followsRemapping: boolean): Keys[] {
  const index = indexFor(search);
  const all = composeKeymaps(search.maps);
  const direct: Keys[] = [];
  const remapped: Keys[] = [];
  for (const keys of keysBoundTo(index, definition)) {
    if (!search.keepsItems && !equal(bindingOfKeys(all, keys), definition)) continue;
    if (followsRemapping && keys.length === 2 && keys[0] === remapMarker && isSymbol(keys[1])) {
      const original = keys[1];
      remapped.unshift(...keysBoundTo(index, original).filter((other) => bindingOfKeys(all, other) === original));
    } else direct.push(keys);
  }
  const found: Keys[] = [];
  for (const keys of [...direct, ...remapped]) {
    if (keys.length === 1 && isSymbol(keys[0]) && keys[0].get(sym('non-key-event')) !== null) continue;
    if (!found.some((other) => other.length === keys.length && other.every((key, at) => equal(key, keys[at])))) {
      found.push(keys);
    }
  }
  return found;
}

/** The best of CANDIDATES to show: characters with the preferred modifier, then plain characters. */
function bestKeys(candidates: readonly Keys[]): Keys | undefined {
  const name = valueOf(preferredModifier);
  const preferred = isSymbol(name) ? modifierNamed(name.name) : 0;
  const modifiersOf = (key: Value): number => (isFixnum(key) ? key & Modifier.All & ~Modifier.Meta : -1);
  const easy = candidates.filter((keys) => keys.every((key) => [0, preferred].includes(modifiersOf(key))));
  return easy.find((keys) => keys.some((key) => modifiersOf(key) === preferred)) ?? easy[0] ?? candidates[0];
}

function advertisedKeys(command: Value, maps: readonly Cons[]): Value {
  const advertised = isSymbol(command) ? command.get(sym(':advertised-binding')) : null;
  const candidates = isCons(advertised) ? toArray(advertised) : advertised === null ? [] : [advertised];
  return candidates.find((keys) => bindingOfKeys(composeKeymaps(maps), keyEvents(keys)) === command) ?? null;
}

function mapsToSearch(given: Value): Cons[] {
  if (given === null) return activeMaps(false);
  return isCons(given) && isKeymap(given.car) ? toArray(given).map(keymap) : [keymap(given), globalMap()];
}

defun(
  'where-is-internal',
  [any, optional(any), optional(any), flag, flag],
  'Return a list of the key sequences that run DEFINITION.\n' +
    'KEYMAP is a keymap to search with the global one, a list of keymaps to search\n' +
    'alone, or nil for the active ones.  With FIRSTONLY, return one sequence, preferring\n' +
    "plain characters and leaving menus out; the value `non-ascii' takes the first of all.\n" +
    'NOINDIRECT compares whole menu items.  NO-REMAP pays no attention to remapping.',
  (definition, keymaps, firstonly, noindirect, noRemap) => {
    const maps = mapsToSearch(keymaps);
    const command = (noRemap ? null : remappingIn(composeKeymaps(maps), definition)) ?? definition;
    const advertised = firstonly === null ? null : advertisedKeys(command, maps);
    if (advertised !== null) return advertised;
    const skipsMenus = firstonly !== null && firstonly !== sym('non-ascii');
    const found = effectiveKeys(command, { maps, skipsMenus, keepsItems: noindirect }, !noRemap);
    if (firstonly === null) return toList(found.map((keys) => vector([...keys])));
    const first = skipsMenus ? bestKeys(found) : found[0];
    return first ? vector([...first]) : null;
  },
);

defun(
  'accessible-keymaps',
  [keymap, optional(keyEvents)],
  'Return an alist of (KEYS . MAP) for KEYMAP and each prefix keymap within it.\n' +
    'With PREFIX, list only those whose keys start with it.',
  (map, prefix) => {
    const start = prefix ? asKeymap(bindingOfKeys(map, prefix), false) : map;
    if (!start) return null;
    return toList(prefixesOf(start, prefix ?? []).map((found) => cons(vector([...found.keys]), found.map)));
  },
);
