// Finding what a key is bound to in one keymap.
import {
  any,
  call,
  conditionCase,
  type Cons,
  cons,
  defun,
  flag,
  isCharacter,
  isCharTable,
  isCons,
  isFixnum,
  isList,
  isString,
  isSymbol,
  isVector,
  Modifier,
  plistLookup,
  pollQuit,
  sym,
  t,
  toArray,
  type Value,
  valueOf,
} from '../../lisp';
import { metaPrefixChar } from '../keys/description';
import { describedEvent, eventType, isMetaCharacter, keyEvents, symbolParts } from '../keys/events';
import { isValidKeyText, parseKeys } from '../keys/notation';
import { asKeymap, composeKeymaps, isKeymap, keymap, keymapMarker, menuItemMarker } from './keymap';

export const enum Lookup {
  Plain = 0,
  /** A binding for `t` answers for keys that have none. */
  AcceptDefault = 1,
  NoInherit = 2,
  /** Runs no Lisp: neither menu filters nor autoloads. */
  Passive = 4,
}

const filterKeyword = sym(':filter');
const menuBar = sym('menu-bar');

/** The binding inside ITEM, which may be a menu item. A filter that fails gives nil. */
export function itemBinding(item: Value, runsFilter = true): Value {
  let binding = item;
  while (isCons(binding)) {
    if (isString(binding.car)) binding = binding.cdr;
    else if (binding.car !== menuItemMarker || !isCons(binding.cdr)) break;
    else if (!isCons(binding.cdr.cdr)) binding = binding.cdr.cdr;
    else {
      const { car: real, cdr: properties }: Cons = binding.cdr.cdr;
      const filter = runsFilter ? plistLookup(properties, filterKeyword) : undefined;
      binding = filter
        ? conditionCase<Value>(
            sym('error'),
            () => call(filter, real),
            () => null,
          )
        : real;
    }
  }
  return binding;
}

/** The form in which keymaps store EVENT. */
export function storedKey(event: Value): Value {
  const type = eventType(event);
  return isSymbol(type) ? symbolParts(type).canonical : type;
}

/** What ELEMENT of a keymap holds for KEY, or undefined. */
function itemIn(element: Value, key: Value, options: Lookup): Value | undefined {
  if (isCons(element)) {
    if (element.car === keymapMarker) return search(element, key, options);
    return element.car === key ? element.cdr : undefined;
  }
  if (isCharTable(element)) return (isCharacter(key) ? element.get(key) : null) ?? undefined;
  if (isVector(element)) return isFixnum(key) ? element.items[key] : undefined;
  const named = asKeymap(element, !(options & Lookup.Passive));
  return named ? search(named, key, options) : undefined;
}

/**
 * KEY's binding in MAP, or undefined if it has none. An explicit nil hides the parent and the default,
 * but not the rest of a composed keymap. All the prefix keymaps found before a command are merged.
 */
function search(map: Cons, key: Value, options: Lookup): Value | undefined {
  const isActive = !(options & Lookup.Passive);
  let prefixMaps: Value[] | undefined;
  let found: Value | undefined;
  let fallback: Value | undefined;
  let remaining = options;
  let inherited: Cons | null = null;
  for (let tail: Value = map.cdr; isCons(tail) || (tail = asKeymap(tail, isActive)); tail = tail.cdr) {
    const element = tail.car;
    if (isCons(element) && element.car !== key && element.car !== keymapMarker && element.car !== t) continue;
    if (element === keymapMarker) {
      pollQuit();
      if (options & Lookup.NoInherit || (found === null && !prefixMaps)) break;
      if (!prefixMaps) continue;
      inherited = asKeymap(search(tail, key, remaining) ?? null, isActive);
      break;
    }
    const item = itemIn(element, key, remaining);
    if (item === undefined) {
      if (remaining & Lookup.AcceptDefault && isCons(element) && element.car === t) {
        fallback = element.cdr;
        remaining &= ~Lookup.AcceptDefault;
      }
      continue;
    }
    const binding = item === t ? null : itemBinding(item, isActive);
    if (isKeymap(binding)) (prefixMaps ??= []).push(binding);
    else if ((found = binding) !== null) break;
  }
  if (prefixMaps) {
    if (prefixMaps.length === 1 && !inherited) return prefixMaps[0];
    return cons(
      keymapMarker,
      prefixMaps.reduceRight<Value>((rest, prefixMap) => cons(prefixMap, rest), inherited),
    );
  }
  return found === undefined && fallback !== undefined ? itemBinding(fallback, isActive) : found;
}

/** The binding of one EVENT in MAP. Meta characters are kept in the keymap of the ESC prefix. */
export function lookUpEvent(map: Cons, event: Value, options: Lookup = Lookup.Plain): Value {
  const key = storedKey(event);
  if (!isMetaCharacter(key)) return search(map, key, options) ?? null;
  const escapeMap = asKeymap(search(map, valueOf(metaPrefixChar), options) ?? null, !(options & Lookup.Passive));
  if (escapeMap) return search(escapeMap, key & ~Modifier.Meta, options) ?? null;
  return options & Lookup.AcceptDefault ? (search(map, t, options) ?? null) : null;
}

/** The binding of EVENTS in MAP; or, if a shorter sequence is already complete or undefined, its length. */
export function lookUpKeys(map: Cons, events: readonly Value[], options: Lookup = Lookup.Plain): Value {
  let binding: Value = map;
  for (let index = 0; index < events.length; index++) {
    const prefixMap = asKeymap(binding);
    if (!prefixMap) return index;
    binding = lookUpEvent(prefixMap, describedEvent(events[index]), options);
  }
  return binding;
}

/** Like `lookUpKeys`, with nil for a sequence that is too long. */
export function bindingOfKeys(map: Cons, events: readonly Value[], options: Lookup = Lookup.Plain): Value {
  const binding = lookUpKeys(map, events, options);
  return isFixnum(binding) ? null : binding;
}

/** The parameter type of key sequences, which also allows the form `["C-x C-f"]`. */
export function keySequence(keys: Value): readonly Value[] {
  const events = keyEvents(keys);
  const only = events.length === 1 ? events[0] : null;
  return isString(only) && isValidKeyText(only.text) ? parseKeys(only.text) : events;
}

/** The parameter type that takes a keymap or a list of them. */
export const keymapOrList = (maps: Value): Cons =>
  isList(maps) && !isKeymap(maps) ? composeKeymaps(toArray(maps)) : keymap(maps);

/** Menus made from titles have lower-case keys, with or without hyphens for the spaces. */
function lookUpMenuPath(map: Cons, events: readonly Value[], options: Lookup): Value {
  for (const space of [' ', '-']) {
    const path = events.map((event) =>
      isSymbol(event) ? sym(event.name.toLowerCase().replaceAll(' ', space)) : event,
    );
    const binding = bindingOfKeys(map, path, options);
    if (binding !== null) return binding;
  }
  return null;
}

defun(
  'lookup-key',
  [keymapOrList, keySequence, flag],
  'Return the binding of KEY in KEYMAP, which may be a list of keymaps; nil if it has none.\n' +
    'A number means that KEY is too long: that many of its events make a complete key.\n' +
    'Default bindings count only if ACCEPT-DEFAULT is non-nil.',
  (map, key, acceptDefault) => {
    const options = acceptDefault ? Lookup.AcceptDefault : Lookup.Plain;
    const binding = lookUpKeys(map, key, options);
    const isMissingMenu = key[0] === menuBar && (binding === null || isFixnum(binding));
    return isMissingMenu ? (lookUpMenuPath(map, key, options) ?? binding) : binding;
  },
);

defun(
  'keymap--get-keyelt',
  [any, any],
  'Return the binding inside OBJECT, which may be a menu item.\nIts filter runs only if AUTOLOAD is non-nil.',
  (object, autoload) => itemBinding(object, autoload !== null),
);
