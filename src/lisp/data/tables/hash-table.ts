// The hash table. Entries live in numbered slots, which gives Emacs's order of traversal: that of
// insertion, except that a new entry takes the slot most recently freed.
import {
  checkAllocation,
  type HeapValue,
  isFloat,
  isSymbol,
  type LispSymbol,
  Opaque,
  sym,
  type Value,
} from '../../runtime';
import { eql, equal } from '../equality';
import { sxhashEq, sxhashEql, sxhashEqual } from './hashing';

export interface HashTest {
  readonly name: LispSymbol;
  same(a: Value, b: Value): boolean;
  /** A 32-bit integer. */
  hash(key: Value): number;
}

export const EQ_TEST: HashTest = { name: sym('eq'), same: (a, b) => a === b, hash: sxhashEq };
export const EQL_TEST: HashTest = { name: sym('eql'), same: eql, hash: sxhashEql };
export const EQUAL_TEST: HashTest = { name: sym('equal'), same: equal, hash: sxhashEqual };

const NO_SLOT = -1;
const INITIAL_CAPACITY = 8;
const BYTES_PER_ENTRY = 40;

/** Folds the high bits into the low ones, and keeps neighbouring integers in neighbouring buckets. */
const spread = (hash: number): number => hash ^ (hash >>> 7) ^ (hash >>> 15) ^ (hash >>> 23);

export class HashTable extends Opaque {
  count = 0;
  /** By slot. The key of a free slot is undefined. */
  keys: (Value | undefined)[] = [];
  values: Value[] = [];
  private freeSlots: number[] = [];
  // Keys that have a hash code are chained from buckets; `hashes` and `next` are by slot. These are
  // plain arrays because small typed ones are slow to allocate.
  private buckets: number[] = new Array<number>(INITIAL_CAPACITY).fill(NO_SLOT);
  private hashes: number[] = [];
  private next: number[] = [];
  /** JavaScript gives an object no address to hash, so keys that go by identity are found here instead. */
  private identities: Map<HeapValue, number> | null = null;

  constructor(
    readonly test: HashTest = EQL_TEST,
    readonly weakness: LispSymbol | null = null,
  ) {
    super();
  }

  get typeName(): string {
    return 'hash-table';
  }

  get capacity(): number {
    return Math.max(this.buckets.length, this.keys.length);
  }

  /** The value for KEY, or undefined if it has none. */
  get(key: Value): Value | undefined {
    const slot = this.slotOf(key);
    return slot === NO_SLOT ? undefined : this.values[slot];
  }

  has(key: Value): boolean {
    return this.slotOf(key) !== NO_SLOT;
  }

  set(key: Value, value: Value): void {
    const slot = this.ensureSlot(key);
    this.values[slot] = value;
  }

  /** Uses the table as a set: enters KEY, and returns whether it is new. */
  add(key: Value): boolean {
    const before = this.count;
    this.ensureSlot(key);
    return this.count > before;
  }

  delete(key: Value): void {
    const slot = this.slotOf(key);
    if (slot === NO_SLOT) return;
    if (this.goesByIdentity(key)) this.identities!.delete(key);
    else this.unchain(slot);
    this.release(slot);
  }

  clear(): void {
    this.count =
      this.keys.length =
      this.values.length =
      this.freeSlots.length =
      this.hashes.length =
      this.next.length =
        0;
    this.buckets = new Array<number>(INITIAL_CAPACITY).fill(NO_SLOT);
    this.identities = null;
  }

  /** VISIT may add and remove entries. */
  forEach(visit: (key: Value, value: Value) => void): void {
    for (let slot = 0; slot < this.keys.length; slot++) {
      const key = this.keys[slot];
      if (key !== undefined) visit(key, this.values[slot]);
    }
  }

  copy(): HashTable {
    const copy = new HashTable(this.test, this.weakness);
    copy.count = this.count;
    copy.keys = this.keys.slice();
    copy.values = this.values.slice();
    copy.freeSlots = this.freeSlots.slice();
    copy.buckets = this.buckets.slice();
    copy.hashes = this.hashes.slice();
    copy.next = this.next.slice();
    copy.identities = this.identities && new Map(this.identities);
    return copy;
  }

  /** Lets go of every key and value until `reattach` has been called for each slot that was in use. */
  detach(): void {
    this.keys.fill(undefined);
    this.values.fill(null);
    this.identities?.clear();
  }

  /** Puts ENTRY back in SLOT, or frees the slot if the entry has died. */
  reattach(slot: number, entry: readonly [key: Value, value: Value] | null): void {
    if (entry === null) {
      this.unchain(slot);
      this.release(slot);
      return;
    }
    const [key, value] = entry;
    this.keys[slot] = key;
    this.values[slot] = value;
    if (this.goesByIdentity(key)) this.identities!.set(key, slot);
  }

  private goesByIdentity(key: Value): key is HeapValue {
    if (typeof key !== 'object' || key === null || isSymbol(key)) return false;
    return this.test === EQ_TEST || (this.test === EQL_TEST && !isFloat(key));
  }

  private hashOf(key: Value): number {
    const test = this.test;
    if (test !== EQUAL_TEST && test !== EQL_TEST && test !== EQ_TEST) return spread(test.hash(key));
    return spread(typeof key === 'object' && !isSymbol(key) ? sxhashEqual(key) : sxhashEq(key));
  }

  private slotOf(key: Value): number {
    if (this.goesByIdentity(key)) return this.identities?.get(key) ?? NO_SLOT;
    return this.findInChain(key, this.hashOf(key));
  }

  private findInChain(key: Value, hash: number): number {
    for (let slot = this.buckets[hash & (this.buckets.length - 1)]; slot >= 0; slot = this.next[slot]) {
      const other = this.keys[slot];
      if (other === key) return slot;
      if (this.hashes[slot] === hash && other !== undefined && this.test.same(key, other)) return slot;
    }
    return NO_SLOT;
  }

  private ensureSlot(key: Value): number {
    if (this.goesByIdentity(key)) {
      let slot = (this.identities ??= new Map()).get(key);
      if (slot === undefined) this.identities.set(key, (slot = this.occupy(key, 0)));
      return slot;
    }
    const hash = this.hashOf(key);
    let slot = this.findInChain(key, hash);
    if (slot === NO_SLOT) {
      if (this.count >= this.buckets.length) this.grow();
      slot = this.occupy(key, hash);
      this.chain(slot);
    }
    return slot;
  }

  private occupy(key: Value, hash: number): number {
    const slot = this.freeSlots.pop() ?? this.keys.length;
    this.keys[slot] = key;
    this.values[slot] = null;
    this.hashes[slot] = hash;
    this.next[slot] = NO_SLOT;
    this.count++;
    return slot;
  }

  private release(slot: number): void {
    this.keys[slot] = undefined;
    this.values[slot] = null;
    this.freeSlots.push(slot);
    this.count--;
  }

  private chain(slot: number): void {
    const bucket = this.hashes[slot] & (this.buckets.length - 1);
    this.next[slot] = this.buckets[bucket];
    this.buckets[bucket] = slot;
  }

  private unchain(slot: number): void {
    const bucket = this.hashes[slot] & (this.buckets.length - 1);
    let previous = this.buckets[bucket];
    if (previous === slot) this.buckets[bucket] = this.next[slot];
    else {
      while (previous !== NO_SLOT && this.next[previous] !== slot) previous = this.next[previous];
      if (previous !== NO_SLOT) this.next[previous] = this.next[slot];
    }
  }

  private grow(): void {
    const size = this.buckets.length * 4;
    checkAllocation(size / 2, BYTES_PER_ENTRY);
    this.buckets = new Array<number>(size).fill(NO_SLOT);
    for (let slot = 0; slot < this.keys.length; slot++) {
      const key = this.keys[slot];
      if (key !== undefined && !this.goesByIdentity(key)) this.chain(slot);
    }
  }
}
