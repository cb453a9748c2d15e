// Weak hash tables. They hold their entries like any other, and so are as fast, except during a forced
// collection: for its duration the entries are moved into `WeakRef`s and ephemerons.
import { afterCollection, beforeCollection, type HeapValue, type Value } from '../../runtime';
import type { HashTable } from './hash-table';

export const WEAKNESSES = ['key', 'value', 'key-or-value', 'key-and-value'];

type Held = WeakRef<HeapValue> | Exclude<Value, HeapValue>;

const isCollectable = (value: Value): value is HeapValue => typeof value === 'object' && value !== null;
const hold = (value: Value): Held => (isCollectable(value) ? new WeakRef(value) : value);
const recover = (held: Held): Value | undefined => (held instanceof WeakRef ? held.deref() : held);

/** The entries of one table, while it is detached from them. */
class Suspension {
  private readonly entries: { slot: number; key: Held; value: Held }[] = [];
  /** What each object keeps alive. The suspension itself stands for the values that never die. */
  private readonly dependents = new WeakMap<object, Value[]>();

  constructor(table: HashTable) {
    const weakness = table.weakness!.name;
    table.keys.forEach((key, slot) => {
      if (key === undefined) return;
      const value = table.values[slot];
      this.entries.push({ slot, key: hold(key), value: hold(value) });
      if (weakness === 'key' || weakness === 'key-or-value') this.keepAlive(key, value);
      if (weakness === 'value' || weakness === 'key-or-value') this.keepAlive(value, key);
    });
    table.detach();
  }

  private keepAlive(keeper: Value, dependent: Value): void {
    const owner = isCollectable(keeper) ? keeper : this;
    if (!this.dependents.get(owner)?.push(dependent)) this.dependents.set(owner, [dependent]);
  }

  restore(table: HashTable): void {
    for (const entry of this.entries) {
      const key = recover(entry.key);
      const value = recover(entry.value);
      table.reattach(entry.slot, key === undefined || value === undefined ? null : [key, value]);
    }
  }
}

const weakTables = new Set<WeakRef<HashTable>>();
const suspensions = new WeakMap<HashTable, Suspension>();

/** Makes TABLE drop dead entries from now on, if it is weak. */
export function trackWeakness(table: HashTable): HashTable {
  if (table.weakness !== null) weakTables.add(new WeakRef(table));
  return table;
}

function forEachWeakTable(visit: (table: HashTable) => void): void {
  for (const reference of weakTables) {
    const table = reference.deref();
    if (table) visit(table);
    else weakTables.delete(reference);
  }
}

beforeCollection(() => forEachWeakTable((table) => suspensions.set(table, new Suspension(table))));

afterCollection(() =>
  forEachWeakTable((table) => {
    suspensions.get(table)?.restore(table);
    suspensions.delete(table);
  }),
);
