// The structure of keymaps: `(keymap ELEMENT… . PARENT)`. An element is a `(KEY . BINDING)` pair,
// a char-table or vector of bindings, a prompt string, or another keymap.
import {
  any,
  call,
  carSafe,
  CharTable,
  type Cons,
  cons,
  defun,
  error,
  flag,
  indirectFunction,
  isAutoload,
  isCharTable,
  isCons,
  isFixnum,
  isString,
  isSymbol,
  isVector,
  list,
  loadedDefinition,
  nthSafe,
  optional,
  pollQuit,
  sym,
  t,
  toList,
  type Value,
  vector,
  wrongType,
} from '../../lisp';

export const keymapMarker = sym('keymap');
export const menuItemMarker = sym('menu-item');

/** Counts changes made through the keymap functions, so that what is derived from keymaps can be cached. */
export const keymapChanges = { count: 0 };

const isKeymapList = (value: Value): value is Cons => isCons(value) && value.car === keymapMarker;

const isAutoloadedKeymap = (definition: Value): boolean =>
  isAutoload(definition) && nthSafe(4, definition) === keymapMarker;

/** The keymap that VALUE is or names, or null. One that is not loaded yet counts only if MAY_LOAD. */
export function asKeymap(value: Value, mayLoad = true): Cons | null {
  if (!isSymbol(value)) return isKeymapList(value) ? value : null;
  let definition = indirectFunction(value);
  if (mayLoad && isAutoloadedKeymap(definition)) definition = loadedDefinition(value);
  return isKeymapList(definition) ? definition : null;
}

export const isKeymap = (value: Value): boolean =>
  asKeymap(value, false) !== null || (isSymbol(value) && isAutoloadedKeymap(indirectFunction(value)));

/** The parameter type of keymaps. */
export const keymap = (value: Value): Cons => asKeymap(value) ?? wrongType('keymapp', value);

/** One keymap that looks in each of MAPS in turn. */
export const composeKeymaps = (maps: readonly Value[]): Cons => cons(keymapMarker, toList(maps));

/** The last cons of MAP before its parent. */
function lastOwnCell(map: Cons): Cons {
  let cell = map;
  while (isCons(cell.cdr) && cell.cdr.car !== keymapMarker) cell = cell.cdr;
  return cell;
}

export const keymapParent = (map: Cons): Cons | null => asKeymap(lastOwnCell(map).cdr);

export type BindingVisitor = (key: Value, item: Value) => void;

/** Visits the bindings of MAP itself, and returns the tail at which its parent or an inner keymap starts. */
function visitLeadingBindings(map: Cons, visit: BindingVisitor): Value {
  const visitItem: BindingVisitor = (key, item) => visit(key, item === t ? null : item);
  let tail: Value = map.car === keymapMarker ? map.cdr : map;
  for (; isCons(tail) && tail.car !== keymapMarker && !isKeymap(tail.car); tail = tail.cdr) {
    const element = tail.car;
    pollQuit();
    if (isCons(element)) visitItem(element.car, element.cdr);
    else if (isVector(element)) element.items.forEach((item, char) => visitItem(char, item));
    else if (isCharTable(element)) {
      for (const { from, to, value } of element.ranges()) {
        if (value !== null) visitItem(from === to ? from : cons(from, to), value);
      }
    }
  }
  return tail;
}

/** Visits every binding of MAP, inherited ones last. Menu items come as they are stored. */
export function visitBindings(map: Cons, visit: BindingVisitor, mayLoad = true): void {
  for (let tail: Value = map; isCons(tail);) {
    const inner: Cons | null = asKeymap(tail.car, mayLoad);
    if (inner) visitBindings(inner, visit, mayLoad);
    tail = isKeymap(tail.car) ? tail.cdr : visitLeadingBindings(tail, visit);
    if (!isCons(tail)) tail = asKeymap(tail, mayLoad);
  }
}

export function keymapPrompt(map: Value): Value {
  for (let tail: Value = asKeymap(map, false); isCons(tail); tail = tail.cdr) {
    const prompt = isString(tail.car) ? tail.car : isKeymapList(tail.car) ? keymapPrompt(tail.car) : null;
    if (prompt !== null) return prompt;
  }
  return null;
}

const MAX_COPY_DEPTH = 100;

/** ITEM, with any keymap in it copied, and whatever menu item holds that keymap. */
function copyItem(item: Value, depth: number): Value {
  if (!isCons(item)) return item;
  if (item.car === keymapMarker) return copyKeymap(item, depth + 1);
  if (isString(item.car)) return cons(item.car, copyItem(item.cdr, depth));
  if (item.car !== menuItemMarker || !isCons(item.cdr) || !isCons(item.cdr.cdr)) return item;
  const { car: binding, cdr: properties } = item.cdr.cdr;
  return toList([menuItemMarker, item.cdr.car, isKeymapList(binding) ? copyItem(binding, depth) : binding], properties);
}

function copyElement(element: Value, depth: number): Value {
  if (isCons(element)) {
    return element.car === keymapMarker
      ? copyKeymap(element, depth + 1)
      : cons(element.car, copyItem(element.cdr, depth));
  }
  if (isVector(element)) return vector(element.items.map((item) => copyItem(item, depth)));
  if (!isCharTable(element)) return element;
  const table = element.copy();
  for (const { from, to, value } of element.ranges())
    if (isCons(value)) table.setRange(from, to, copyItem(value, depth));
  return table;
}

function copyKeymap(map: Cons, depth: number): Value {
  if (depth > MAX_COPY_DEPTH) error('Possible infinite recursion when copying keymap');
  const elements: Value[] = [keymapMarker];
  let tail = map.cdr;
  for (; isCons(tail) && tail.car !== keymapMarker; tail = tail.cdr) elements.push(copyElement(tail.car, depth));
  return toList(elements, tail);
}

keymapMarker.put(sym('char-table-extra-slots'), 0);

defun('keymapp', [any], 'Return t if OBJECT is a keymap, or a symbol whose function definition is one.', (object) =>
  isKeymap(object),
);

defun(
  'make-sparse-keymap',
  [optional(any)],
  'Return a new, empty keymap.\nSTRING is its title, should it be used as a menu.',
  (string) => (string === null ? list(keymapMarker) : list(keymapMarker, string)),
);

defun(
  'make-keymap',
  [optional(any)],
  'Return a new keymap with a char-table, for binding many characters.\nSTRING is its title as a menu.',
  (string) => toList([keymapMarker, new CharTable(keymapMarker)], string === null ? null : list(string)),
);

defun('keymap-parent', [keymap], 'Return the keymap that KEYMAP inherits from, or nil.', (map) => keymapParent(map));

defun('set-keymap-parent', [keymap, any], 'Make KEYMAP inherit from PARENT, a keymap or nil.', (map, parent) => {
  const parentMap = parent === null ? null : keymap(parent);
  for (let ancestor = parentMap; ancestor; ancestor = keymapParent(ancestor)) {
    if (ancestor === map) error('Cyclic keymap inheritance');
  }
  keymapChanges.count++;
  return (lastOwnCell(map).cdr = parentMap);
});

defun('keymap-prompt', [any], 'Return the title that MAP has as a menu, or nil.', (map) => keymapPrompt(map));

defun('copy-keymap', [keymap], 'Return a copy of KEYMAP and the keymaps within it.\nParents are shared.', (map) =>
  copyKeymap(map, 0),
);

/** Characters come first, by code, and then symbols, by name. */
function compareKeys(first: Value, second: Value): number {
  const [a, b] = [first, second].map((key) => (isCons(key) ? carSafe(key) : key));
  if (isFixnum(a) || isFixnum(b)) return !isFixnum(a) ? 1 : !isFixnum(b) ? -1 : a - b;
  const [nameA, nameB] = [a, b].map((key) => (isSymbol(key) ? key.name : ''));
  return nameA < nameB ? -1 : Number(nameA > nameB);
}

defun(
  'map-keymap',
  [any, keymap, flag],
  'Call FUNCTION with the event and the binding of each entry of KEYMAP and its parents.\n' +
    'The event may be a range of characters, (FROM . TO).  SORT-FIRST visits them in order.',
  (fn, map, sortFirst) => {
    if (!sortFirst) return visitBindings(map, (key, item) => call(fn, key, item));
    const entries: [Value, Value][] = [];
    visitBindings(map, (key, item) => entries.push([key, item]));
    for (const [key, item] of entries.toSorted(([a], [b]) => compareKeys(a, b))) call(fn, key, item);
  },
);

defun(
  'map-keymap-internal',
  [any, keymap],
  "Like `map-keymap' with FUNCTION and KEYMAP, but return the parent instead of visiting it.",
  (fn, map) => visitLeadingBindings(map, (key, item) => call(fn, key, item)),
);
