// Changing the bindings of a keymap.
import {
  any,
  CharTable,
  type Cons,
  cons,
  defun,
  error,
  flag,
  isCharacter,
  isCharTable,
  isCons,
  isFixnum,
  isSymbol,
  isVector,
  list,
  Modifier,
  t,
  type Value,
  valueOf,
  vector,
} from '../../lisp';
import { describeKeys, metaPrefixChar } from '../keys/description';
import { describedEvent, isMetaCharacter, symbolParts } from '../keys/events';
import { namedCharacter } from '../keys/notation';
import { asKeymap, keymap, keymapChanges, keymapMarker } from './keymap';
import { keySequence, Lookup, lookUpEvent, storedKey } from './lookup';

/** A binding, or undefined to take the entry out so that the parent's shows. */
type Change = Value | undefined;

/** In a char-table nil means no entry, so t stands for an explicit nil. */
const tableEntry = (binding: Change): Value => (binding === undefined ? null : (binding ?? t));

/** Walks the cells before each element of MAP that is not inherited. Of a composed keymap, it is the first part's. */
function nextCell(cell: Cons): Cons | null {
  return isCons(cell.cdr) && cell.cdr.car !== keymapMarker ? cell.cdr : null;
}

function storeKey(map: Cons, key: Value, binding: Change): void {
  // New pairs go after the tables, which keeps the look-up of characters quick.
  let insertAfter = map;
  for (let previous = map, cell; (cell = nextCell(previous)); previous = cell) {
    const element = cell.car;
    if (isCons(element)) {
      if (element.car === keymapMarker) return storeKey(element, key, binding);
      if (element.car !== key) continue;
      if (binding === undefined) previous.cdr = cell.cdr;
      else element.cdr = binding;
      return;
    }
    if (isCharTable(element) && isCharacter(key)) return element.set(key, tableEntry(binding));
    if (isVector(element) && isFixnum(key) && key < element.items.length) {
      element.items[key] = binding ?? null;
      return;
    }
    if (isCharTable(element) || isVector(element)) insertAfter = cell;
  }
  if (binding !== undefined) insertAfter.cdr = cons(cons(key, binding), insertAfter.cdr);
}

function storeRange(map: Cons, from: number, to: number, binding: Change): void {
  let table: CharTable | undefined;
  for (let cell = nextCell(map); cell; cell = nextCell(cell)) {
    const element = cell.car;
    if (isCharTable(element)) table ??= element;
    else if (isVector(element)) element.items.fill(binding ?? null, from, to + 1);
    else if (isCons(element) && isFixnum(element.car) && element.car >= from && element.car <= to) {
      storeKey(map, element.car, binding);
    }
  }
  if (!table) map.cdr = cons((table = new CharTable(keymapMarker)), map.cdr);
  table.setRange(from, to, tableEntry(binding));
}

function storeEvent(map: Cons, event: Value, binding: Change): void {
  if (isCons(event) && isCharacter(event.car)) {
    if (!isCharacter(event.cdr)) error('A range of keys must end in a character');
    storeRange(map, event.car, event.cdr, binding);
  } else storeKey(map, storedKey(event), binding);
}

/** The symbol RET never arrives as an event, so binding it is surely a mistake for the character. */
function rejectCharacterName(event: Value): void {
  if (!isSymbol(event)) return;
  const { base } = symbolParts(event);
  if (base.name !== 'NUL' && base.name !== 'LFD' && namedCharacter(base.name) !== undefined) {
    error(`To bind the key ${event.name}, use (kbd "${event.name}"), not [${event.name}]`);
  }
}

export function defineKey(map: Cons, keys: readonly Value[], binding: Change): void {
  const events: Value[] = [];
  for (const key of keys) {
    const event = describedEvent(key);
    rejectCharacterName(event);
    if (isMetaCharacter(event)) events.push(valueOf(metaPrefixChar), event & ~Modifier.Meta);
    else events.push(event);
  }
  keymapChanges.count++;
  let target = map;
  for (let index = 0; index < events.length - 1; index++) {
    let prefix = lookUpEvent(target, events[index], Lookup.NoInherit);
    if (prefix === null) {
      if (binding === undefined) return;
      storeEvent(target, events[index], (prefix = list(keymapMarker)));
    }
    target =
      asKeymap(prefix) ??
      error(
        `Key sequence ${describeKeys(events)} starts with non-prefix key ${describeKeys(events.slice(0, index + 1))}`,
      );
  }
  storeEvent(target, events.at(-1)!, binding);
}

defun(
  'define-key',
  [keymap, keySequence, any, flag],
  'In KEYMAP, bind the key sequence KEY to DEF, and return DEF.\n' +
    'DEF is a command, a keymap, a keyboard macro, a menu item, or nil for no binding.\n' +
    'KEY may be [t] for a default binding, or [remap COMMAND] to replace a command.\n' +
    "With REMOVE, take the entry out, so that the parent keymap's binding applies.",
  (map, key, def, remove) => {
    if (key.length === 0) return null;
    const binding = isVector(def) && isCons(def.items[0]) ? vector(def.items.map(describedEvent)) : def;
    defineKey(map, key, remove ? undefined : binding);
    return binding;
  },
);
