// Reading, searching and changing text properties, and the overlay properties that mask them.
import {
  any,
  call,
  carSafe,
  cons,
  defaulted,
  defun,
  error,
  flag,
  isCons,
  isString,
  isSymbol,
  type List,
  list,
  Opaque,
  optional,
  outOfRange,
  plistLookup,
  position,
  rest,
  string,
  sym,
  t,
  toArray,
  toList,
  type Value,
  wrongArgumentCount,
  wrongType,
} from '../../lisp';
import {
  addTextProperties,
  putTextProperty,
  removeTextProperties,
  rewriteProperties,
  setTextProperties,
} from '../editing/property-changes';
import { lookUpProperty, withProperty } from '../model/property-lists';
import {
  Invisibility,
  invisibilityAt,
  invisibilityOf,
  nextCharPropertyChange,
  nextOverlayChange,
  nextPropertyChange,
  nextSinglePropertyChange,
  overlayWithProperty,
  positionProperty,
  previousCharPropertyChange,
  previousOverlayChange,
  previousPropertyChange,
  previousSinglePropertyChange,
  runsOf,
  type TextObject,
} from '../model/property-lookup';
import { currentBuffer, isBuffer } from '../model/registry';
import { isMarker } from './markers';

function toTextObject(value: Value): TextObject {
  if (value === null) return currentBuffer();
  return isString(value) || isBuffer(value) ? value : wrongType('buffer-or-string-p', value);
}

const textObject = defaulted(toTextObject);
const startOf = (object: TextObject): number => (isString(object) ? 0 : object.pointMin);
const endOf = (object: TextObject): number => (isString(object) ? object.length : object.pointMax);

function checkPosition(object: TextObject, at: number): number {
  return at >= startOf(object) && at <= endOf(object) ? at : outOfRange(at, at);
}

/** Calls CHANGE with START and END in order, unless they are equal. */
function overRange(
  object: TextObject,
  start: number,
  end: number,
  change: (from: number, to: number) => Value | boolean,
): Value | boolean {
  if (start === end) return null;
  const from = Math.min(start, end);
  const to = Math.max(start, end);
  return from < startOf(object) || to > endOf(object) ? outOfRange(start, end) : change(from, to);
}

function propertiesAt(object: TextObject, at: number): List {
  return object.propertiesAt(checkPosition(object, at));
}

/** A fresh copy of the property list PROPERTIES. A lone atom stands for a property whose value is nil. */
function checkedPlist(properties: Value): List {
  if (properties !== null && !isCons(properties)) return list(properties, null);
  const items = toArray(properties);
  return items.length % 2 === 0 ? toList(items) : error('Odd length text property list');
}

defun(
  'text-properties-at',
  [position, textObject],
  'Return the properties of the character at POSITION of OBJECT, a buffer or string.',
  (position, object) => propertiesAt(object, position),
);

defun(
  'get-text-property',
  [position, any, textObject],
  'Return the property PROP of the character at POSITION of OBJECT, a buffer or string.',
  (position, prop, object) => lookUpProperty(propertiesAt(object, position), prop),
);

const isWindow = (value: Value): boolean => value instanceof Opaque && value.typeName === 'window';
const windowOrNil = (value: Value): Value => (isWindow(value) ? value : null);
const shownObject = (value: Value): TextObject =>
  toTextObject(isWindow(value) ? call(sym('window-buffer'), value) : value);

function getCharProperty(at: number, property: Value, where: Value): Value {
  const object = shownObject(where);
  if (isString(object)) return lookUpProperty(propertiesAt(object, at), property);
  const overlay = overlayWithProperty(object, checkPosition(object, at), property, windowOrNil(where));
  return overlay === null ? lookUpProperty(object.propertiesAt(at), property) : overlay.get(property);
}

defun(
  'get-char-property',
  [position, any, optional(any)],
  "Like `get-text-property', but overlays at POSITION that have PROP come first.\nOBJECT may also be a window: then overlays for other windows are ignored.",
  (position, prop, object) => getCharProperty(position, prop, object),
);

defun(
  'get-char-property-and-overlay',
  [position, any, optional(any)],
  "Return a cons of `get-char-property' of POSITION, PROP and OBJECT, and the overlay it came from.",
  (position, prop, object) => {
    const value = getCharProperty(position, prop, object);
    const shown = shownObject(object);
    return cons(value, isString(shown) ? null : overlayWithProperty(shown, position, prop, windowOrNil(object)));
  },
);

defun(
  'get-pos-property',
  [position, any, optional(any)],
  'Return the property PROP that a character inserted at POSITION of OBJECT would inherit.',
  (position, prop, object) => {
    const shown = shownObject(object);
    if (isString(shown)) return getCharProperty(position, prop, shown);
    return positionProperty(shown, checkPosition(shown, position), prop, windowOrNil(object));
  },
);

/** What SEARCH finds from AT towards the end of OBJECT, or LIMIT if it finds nothing before that. */
function searchForward(object: TextObject, at: number, limit: number | null, search: (stop: number) => number): Value {
  const stop = Math.min(limit ?? Infinity, endOf(object));
  const found = checkPosition(object, at) < stop ? search(stop) : stop;
  return found < stop ? found : limit;
}

function searchBackward(object: TextObject, at: number, limit: number | null, search: (stop: number) => number): Value {
  const stop = Math.max(limit ?? 0, startOf(object));
  const found = checkPosition(object, at) > stop ? search(stop) : stop;
  return found > stop ? found : limit;
}

defun(
  'next-property-change',
  [position, textObject, optional(any)],
  `Return the next position after POS where any text property of OBJECT changes.
If there is none before LIMIT or the end, return LIMIT. A LIMIT of t asks for
the end of the stored run, whether or not anything changes there.`,
  (pos, object, limit) => {
    if (limit !== t) {
      return searchForward(object, pos, limit === null ? null : position(limit), (stop) =>
        nextPropertyChange(object, pos, stop),
      );
    }
    const runs = runsOf(object);
    runs.at(checkPosition(object, pos));
    return Math.min(runs.runEnd, endOf(object));
  },
);

defun(
  'previous-property-change',
  [position, textObject, optional(position)],
  'Return the last position before POS where any text property of OBJECT changes.\nIf there is none after LIMIT or the start, return LIMIT.',
  (pos, object, limit) => searchBackward(object, pos, limit, (stop) => previousPropertyChange(object, pos, stop)),
);

defun(
  'next-single-property-change',
  [position, any, textObject, optional(position)],
  'Return the next position after POS where the text property PROP of OBJECT changes.\nIf there is none before LIMIT or the end, return LIMIT.',
  (pos, prop, object, limit) =>
    searchForward(object, pos, limit, (stop) => nextSinglePropertyChange(object, pos, prop, stop)),
);

defun(
  'previous-single-property-change',
  [position, any, textObject, optional(position)],
  'Return the last position before POS where the text property PROP of OBJECT changes.\nIf there is none after LIMIT or the start, return LIMIT.',
  (pos, prop, object, limit) =>
    searchBackward(object, pos, limit, (stop) => previousSinglePropertyChange(object, pos, prop, stop)),
);

defun(
  'next-char-property-change',
  [position, optional(position)],
  'Return the next position after POS where a text property or an overlay starts or ends.\nStop at LIMIT or the end of the accessible text.',
  (pos, limit) => {
    const buffer = currentBuffer();
    const stop = nextOverlayChange(buffer, pos, Math.min(limit ?? Infinity, buffer.pointMax));
    return searchForward(buffer, pos, stop, () => nextPropertyChange(buffer, pos, stop));
  },
);

defun(
  'previous-char-property-change',
  [position, optional(position)],
  'Return the last position before POS where a text property or an overlay starts or ends.\nStop at LIMIT or the start of the accessible text.',
  (pos, limit) => {
    const buffer = currentBuffer();
    const stop = previousOverlayChange(buffer, pos, Math.max(limit ?? 0, buffer.pointMin));
    return searchBackward(buffer, pos, stop, () => previousPropertyChange(buffer, pos, stop));
  },
);

defun(
  'next-single-char-property-change',
  [position, any, optional(any), optional(position)],
  "Return the next position after POS where `get-char-property' of PROP in OBJECT changes.\nStop at LIMIT or the end of the accessible text.",
  (pos, prop, object, limit) => {
    const shown = shownObject(object);
    if (isString(shown)) {
      return searchForward(shown, pos, limit ?? shown.length, (stop) =>
        nextSinglePropertyChange(shown, pos, prop, stop),
      );
    }
    const stop = Math.min(limit ?? Infinity, shown.pointMax);
    return searchForward(shown, pos, stop, () => nextCharPropertyChange(shown, pos, prop, stop, windowOrNil(object)));
  },
);

defun(
  'previous-single-char-property-change',
  [position, any, optional(any), optional(position)],
  "Return the last position before POS where `get-char-property' of PROP in OBJECT changes.\nStop at LIMIT or the start of the accessible text.",
  (pos, prop, object, limit) => {
    const shown = shownObject(object);
    if (isString(shown)) {
      return searchBackward(shown, pos, limit ?? 0, (stop) => previousSinglePropertyChange(shown, pos, prop, stop));
    }
    const stop = Math.max(limit ?? 0, shown.pointMin);
    if (pos <= stop) return stop;
    checkPosition(shown, pos - 1);
    return previousCharPropertyChange(shown, pos, prop, stop, windowOrNil(object));
  },
);

function findValue(
  object: TextObject,
  start: number,
  end: number,
  property: Value,
  test: (value: Value) => boolean,
): Value | boolean {
  return overRange(object, start, end, (from, to) => {
    const runs = runsOf(object);
    for (let at = from; at < to; at = runs.runEnd) if (test(lookUpProperty(runs.at(at), property))) return at;
    return null;
  });
}

defun(
  'text-property-any',
  [position, position, any, any, textObject],
  "Return the first position from START to END of OBJECT whose PROPERTY is `eq' to VALUE, or nil.",
  (start, end, property, value, object) => findValue(object, start, end, property, (own) => own === value),
);

defun(
  'text-property-not-all',
  [position, position, any, any, textObject],
  "Return the first position from START to END of OBJECT whose PROPERTY is not `eq' to VALUE, or nil.",
  (start, end, property, value, object) => findValue(object, start, end, property, (own) => own !== value),
);

defun(
  'put-text-property',
  [position, position, any, any, textObject],
  'Set PROPERTY to VALUE from START to END of OBJECT, a buffer or string.',
  (start, end, property, value, object) => {
    overRange(object, start, end, (from, to) => putTextProperty(object, from, to, property, value));
  },
);

defun(
  'add-text-properties',
  [position, position, checkedPlist, textObject],
  'Set the PROPERTIES, a property list, from START to END of OBJECT.\nReturn t if that changed anything.',
  (start, end, properties, object) =>
    overRange(object, start, end, (from, to) => addTextProperties(object, from, to, properties)),
);

defun(
  'set-text-properties',
  [position, position, checkedPlist, textObject],
  'Make PROPERTIES the only text properties from START to END of OBJECT.',
  (start, end, properties, object) =>
    overRange(object, start, end, (from, to) => setTextProperties(object, from, to, properties)),
);

defun(
  'remove-text-properties',
  [position, position, any, textObject],
  'Remove the properties named in the property list PROPERTIES from START to END of OBJECT.\nReturn t if that changed anything.',
  (start, end, properties, object) => {
    const names = toArray(properties).filter((_, index) => index % 2 === 0);
    return overRange(object, start, end, (from, to) => removeTextProperties(object, from, to, names));
  },
);

defun(
  'remove-list-of-text-properties',
  [position, position, toArray, textObject],
  'Remove the properties in the list NAMES from START to END of OBJECT.\nReturn t if that changed anything.',
  (start, end, names, object) =>
    overRange(object, start, end, (from, to) => removeTextProperties(object, from, to, names)),
);

const faceSymbol = sym('face');

function withFace(plist: List, face: Value, append: boolean): List {
  const old = plistLookup(plist, faceSymbol);
  if (old === undefined || old === face) return withProperty(plist, faceSymbol, face);
  const first = carSafe(old);
  const faces = isCons(old) && !(isSymbol(first) && first.isKeyword) ? old : list(old);
  return withProperty(plist, faceSymbol, append ? toList([...toArray(faces), face]) : cons(face, faces));
}

defun(
  'add-face-text-property',
  [position, position, any, flag, textObject],
  "Add FACE to the `face' property from START to END of OBJECT.\nIt takes precedence over the faces there, unless APPEND.",
  (start, end, face, append, object) => {
    overRange(object, start, end, (from, to) =>
      rewriteProperties(object, from, to, (plist) => withFace(plist, face, append)),
    );
  },
);

defun(
  'propertize',
  [string, rest(any)],
  'Return a copy of STRING with PROPERTIES, alternating names and values, added.',
  (string, properties) => {
    if (properties.length % 2 !== 0) wrongArgumentCount(sym('propertize'), properties.length + 1);
    const copy = string.slice(0);
    rewriteProperties(copy, 0, copy.length, (old) => {
      let plist = old;
      for (let at = properties.length - 2; at >= 0; at -= 2)
        plist = withProperty(plist, properties[at], properties[at + 1]);
      return plist;
    });
    return copy;
  },
);

defun(
  'object-intervals',
  [toTextObject],
  'Return the runs of text properties in OBJECT, each as (START END PLIST), counting from 0.',
  (object) => {
    const runs = runsOf(object);
    const [first, end] = isString(object) ? [0, object.length] : [1, object.end];
    const found: Value[] = [];
    for (let at = first; at < end && !runs.isEmpty; at = runs.runEnd) {
      const plist = runs.at(at);
      found.push(list(at - first, Math.min(runs.runEnd, end) - first, toList(toArray(plist))));
    }
    return toList(found);
  },
);

defun(
  'invisible-p',
  [any],
  "Return non-nil if the text at POS is invisible: t, or 2 if an ellipsis shows.\nPOS may instead be a value of the `invisible' property.",
  (pos) => {
    const buffer = currentBuffer();
    const isPosition = (typeof pos === 'number' && pos >= 0) || isMarker(pos);
    const kind = isPosition
      ? invisibilityAt(buffer, checkPosition(buffer, position(pos)))
      : invisibilityOf(buffer, pos);
    return kind === Invisibility.Ellipsis ? 2 : kind === Invisibility.Hidden;
  },
);
