// Finding the objects that occur more than once, so that they can be labelled.
import { EQ_TEST, HashTable } from '../data';
import { slotsOfClosure } from '../data/closure-slots';
import { any, defun, isSet, pollQuit, setValue, SymbolFlag, Tag, toArray, type Value, valueOf } from '../runtime';
import { continuousNumbering, numberTable, printCircle, printGensym } from './options';

/** What OBJECT holds, or null if it is not the kind of object that gets a label. */
function partsOf(object: Value): readonly Value[] | null {
  if (typeof object !== 'object' || object === null) return null;
  switch (object.tag) {
    case Tag.Cons:
      return [object.car, object.cdr];
    case Tag.Vector:
    case Tag.Record:
      return object.items;
    case Tag.String:
      return object.length === 0 ? null : (object.properties ?? []).flatMap((run) => toArray(run.plist));
    case Tag.Symbol:
      return object.flags & SymbolFlag.Interned || !isSet(printGensym) ? null : [];
    case Tag.Closure:
      return slotsOfClosure(object);
    case Tag.CharTable:
      return [object.defaultValue, object.parent, ...object.extras];
    default:
      return object instanceof HashTable
        ? object.keys.flatMap((key, slot) => (key === undefined ? [] : [key, object.values[slot]]))
        : null;
  }
}

let lastLabel = 0;

/**
 * A table of what occurs twice in ROOT. Each has its label, negated until the printer has written it.
 * Under `print-continuous-numbering` the table is the one in `print-number-table`.
 */
export function findShared(root: Value): HashTable {
  const isContinuous = isSet(continuousNumbering);
  const kept = isContinuous ? valueOf(numberTable) : null;
  const labels = kept instanceof HashTable ? kept : new HashTable(EQ_TEST);
  if (labels !== kept) lastLabel = 0;
  if (isContinuous) setValue(numberTable, labels);
  const seen = new Set<Value>();
  for (const pending = [root]; pending.length > 0; pollQuit()) {
    const object = pending.pop()!;
    const parts = partsOf(object);
    if (parts === null || labels.has(object)) continue;
    // A symbol might come again in a later printing, when it would be too late to label it.
    if (seen.has(object) || (isContinuous && object?.tag === Tag.Symbol)) labels.set(object, -++lastLabel);
    else {
      seen.add(object);
      for (let index = parts.length - 1; index >= 0; index--) pending.push(parts[index]);
    }
  }
  return labels;
}

defun(
  'print--preprocess',
  [any],
  "Under `print-circle', put what occurs twice in OBJECT in `print-number-table'.",
  (object) => {
    if (isSet(printCircle)) setValue(numberTable, findShared(object));
  },
);
