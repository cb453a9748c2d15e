// Hash tables as Lisp sees them.
import {
  any,
  cadr,
  call,
  callable,
  car,
  defun,
  float,
  isCons,
  isFixnum,
  isSymbol,
  type LispSymbol,
  list,
  optional,
  pollQuit,
  rest,
  signal,
  sym,
  symbol,
  t,
  type Value,
  wrongType,
  type Converter,
} from '../../runtime';
import { ListBuilder } from '../lists/walking';
import { EQ_TEST, EQL_TEST, EQUAL_TEST, HashTable, type HashTest } from './hash-table';
import { sxhashEqual } from './hashing';
import { trackWeakness, WEAKNESSES } from './weakness';

export const hashTable: Converter<HashTable> = (value) =>
  value instanceof HashTable ? value : wrongType('hash-table-p', value);
const testProperty = sym('hash-table-test');
const STANDARD_TESTS = [EQL_TEST, EQUAL_TEST, EQ_TEST];

function testNamed(name: Value): HashTest {
  const standard = STANDARD_TESTS.find((test) => test.name === name);
  if (standard) return standard;
  const functions = symbol(name).get(testProperty);
  if (!isCons(functions) || !isCons(functions.cdr)) signal('error', 'Invalid hash table test', name);
  return {
    name: symbol(name),
    same: (a, b) => call(car(functions), a, b) !== null,
    hash: (key) => sxhashEqual(call(cadr(functions), key)),
  };
}

function weaknessNamed(name: Value): LispSymbol | null {
  if (name === t) return sym('key-and-value');
  if (name === null || (isSymbol(name) && WEAKNESSES.includes(name.name))) return name;
  return signal('error', 'Invalid hash table weakness', name);
}

/** Lisp's `make-hash-table`. */
export function makeHashTable(keywordArgs: readonly Value[]): HashTable {
  let test = EQL_TEST;
  let weakness: LispSymbol | null = null;
  for (let index = 0; index < keywordArgs.length; index += 2) {
    const keyword = keywordArgs[index];
    const value = keywordArgs[index + 1];
    switch (isSymbol(keyword) && value !== undefined && keyword.name) {
      case ':test':
        test = testNamed(value);
        break;
      case ':weakness':
        weakness = weaknessNamed(value);
        break;
      case ':size':
        if (value !== null && !(isFixnum(value) && value >= 0)) signal('error', 'Invalid hash table size', value);
        break;
      case ':rehash-size':
      case ':rehash-threshold':
      case ':purecopy':
        break;
      default:
        signal('error', 'Invalid argument list', keyword);
    }
  }
  return trackWeakness(new HashTable(test, weakness));
}

defun(
  'make-hash-table',
  [rest(any)],
  "Return a new hash table, as KEYWORD-ARGS describe it.\n:test is `eq', `eql' (the default), `equal' or a name given to `define-hash-table-test'.\n:weakness is `key', `value', `key-or-value', or `key-and-value' (also t): what must be\nreachable from elsewhere for an entry to stay.  :size is only a hint.",
  makeHashTable,
);

defun(
  'define-hash-table-test',
  [symbol, any, any],
  'Make NAME a hash table test that compares keys with TEST and hashes them with HASH.',
  (name, test, hash) => {
    name.put(testProperty, list(test, hash));
    return name.get(testProperty);
  },
);

export function gethash(key: Value, table: Value, fallback: Value): Value {
  const value = hashTable(table).get(key);
  return value === undefined ? fallback : value;
}

export function puthash(key: Value, value: Value, table: Value): Value {
  hashTable(table).set(key, value);
  return value;
}

defun('hash-table-p', [any], 'Return t if OBJECT is a hash table.', (object) => object instanceof HashTable);
defun('gethash', [any, any, optional(any)], 'Return the value of KEY in TABLE, or FALLBACK if it has none.', gethash);
defun('puthash', [any, any, any], 'Give KEY the value VALUE in TABLE, and return VALUE.', puthash);
defun('remhash', [any, hashTable], 'Remove KEY and its value from TABLE.', (key, table) => table.delete(key));
defun('hash-table-contains-p', [any, hashTable], 'Return t if KEY has a value in TABLE.', (key, table) =>
  table.has(key),
);

defun('clrhash', [hashTable], 'Remove every entry from TABLE, and return it.', (table) => {
  table.clear();
  return table;
});

defun('maphash', [any, hashTable], 'Call VISITOR with each key of TABLE and its value.', (visitor, table) => {
  pollQuit(table.count);
  table.forEach((key, value) => callable(visitor).entry(key, value));
});

defun('copy-hash-table', [hashTable], 'Return a copy of TABLE that shares its keys and values.', (table) =>
  trackWeakness(table.copy()),
);
defun('hash-table-count', [hashTable], 'Return the number of entries in TABLE.', (table) => table.count);
defun('hash-table-empty-p', [hashTable], 'Return t if TABLE has no entries.', (table) => table.count === 0);
defun(
  'hash-table-size',
  [hashTable],
  'Return how many entries TABLE has room for before it grows.',
  (table) => table.capacity,
);
defun(
  'hash-table-test',
  [hashTable],
  'Return the name of the test by which TABLE compares keys.',
  (table) => table.test.name,
);
defun('hash-table-weakness', [hashTable], 'Return the weakness of TABLE, or nil.', (table) => table.weakness);
defun(
  'hash-table-rehash-size',
  [hashTable],
  'Return the nominal growth factor of TABLE, which has no effect.',
  (_table) => float(1.5),
);
defun(
  'hash-table-rehash-threshold',
  [hashTable],
  'Return the nominal load limit of TABLE, which has no effect.',
  (_table) => float(0.8125),
);

function collect(table: HashTable, pick: (key: Value, value: Value) => Value): Value {
  const items = new ListBuilder();
  table.forEach((key, value) => items.add(pick(key, value)));
  return items.finish();
}

defun('hash-table-keys', [hashTable], 'Return a list of the keys of TABLE.', (table) => collect(table, (key) => key));
defun('hash-table-values', [hashTable], 'Return a list of the values of TABLE.', (table) =>
  collect(table, (_, value) => value),
);
