// Lists as sets, and the searches that take Common Lisp's keyword arguments.
import {
  any,
  call,
  car,
  defun,
  error,
  fixnum,
  indirectFunction,
  isCons,
  isList,
  isSymbol,
  pollQuit,
  rest,
  toArray,
  toList,
  type Value,
} from '../../runtime';
import { eql } from '../equality';
import { arrayLike, elementsOf } from '../sequences/sequences';
import { EQ_TEST, EQL_TEST, EQUAL_TEST, HashTable, type HashTest } from '../tables/hash-table';
import { deleteWhere, firstTailWhere } from './walking';

const MATCHING = [':test', ':test-not', ':key', ':if', ':if-not'];
const REMOVING = [...MATCHING, ':count', ':start', ':end', ':from-end'];
const COMBINING = [...MATCHING, ':stable'];

/** The keyword arguments of one call, and the comparison that they ask for. */
class Criteria {
  private readonly given = new Map<string, Value>();
  private readonly key: Value;
  /** The test, if a hash table can stand in for it. */
  readonly hashTest: HashTest | undefined;
  /** Compares what is sought with the key of an element. */
  readonly same: (item: Value, key: Value) => boolean;

  constructor(args: readonly Value[], allowed: readonly string[]) {
    for (let index = args.length - 2 + (args.length % 2); index >= 0; index -= 2) {
      const keyword = args[index];
      this.given.set(isSymbol(keyword) ? keyword.name : '', args[index + 1] ?? null);
    }
    const stray = [...this.given.keys()].find((name) => !allowed.includes(name) && name !== ':allow-other-keys');
    if (stray !== undefined && this.get(':allow-other-keys') === null) error(`Bad keyword argument ${stray}`);
    this.key = this.get(':key');
    const [test, testNot, holds, fails] = [':test', ':test-not', ':if', ':if-not'].map((name) => this.get(name));
    if (testNot !== null) this.same = (item, key): boolean => call(testNot, item, key) === null;
    else if (test === null && fails !== null) this.same = (_, key): boolean => call(fails, key) === null;
    else if (test === null && holds !== null) this.same = (_, key): boolean => call(holds, key) !== null;
    else {
      this.hashTest =
        test === null
          ? EQL_TEST
          : [EQUAL_TEST, EQ_TEST, EQL_TEST].find(({ name }) => name.definition === indirectFunction(test));
      this.same = this.hashTest?.same ?? ((item, key): boolean => call(test, item, key) !== null);
    }
  }

  get(keyword: string): Value {
    return this.given.get(keyword) ?? null;
  }

  keyOf(element: Value): Value {
    return this.key === null ? element : call(this.key, element);
  }

  matches(item: Value, element: Value): boolean {
    return this.same(item, this.keyOf(element));
  }
}

/** The elements of a list, ready to be asked about many times. */
class Members {
  private readonly table: HashTable | undefined;
  private readonly keys: Value[] = [];

  constructor(
    elements: readonly Value[],
    private readonly criteria: Criteria,
  ) {
    this.table = criteria.hashTest && new HashTable(criteria.hashTest);
    for (const element of elements) this.add(element);
  }

  add(element: Value): void {
    pollQuit();
    if (this.table) this.table.add(this.criteria.keyOf(element));
    else this.keys.push(this.criteria.keyOf(element));
  }

  has(element: Value): boolean {
    pollQuit();
    const sought = this.criteria.keyOf(element);
    return this.table ? this.table.has(sought) : this.keys.some((key) => this.criteria.same(sought, key));
  }
}

const KEYWORDS_DOC = "KEYWORDS are :test (default `eql') or :test-not, and :key for the part of an element to compare.";

function defineSearch(
  name: string,
  doc: string,
  search: (list: Value, matches: (part: Value) => boolean) => Value,
): void {
  defun(name, [any, any, rest(any)], `${doc}\n${KEYWORDS_DOC}`, (item, list, keywords) => {
    if (keywords.length === 0) return search(list, (part) => eql(item, part));
    const criteria = new Criteria(keywords, MATCHING);
    return search(list, (part) => criteria.matches(item, part));
  });
}

defineSearch('member*', 'Return the tail of LIST that starts with an element matching ITEM, or nil.', firstTailWhere);
defineSearch('assoc*', 'Return the first element of LIST whose car matches ITEM, or nil.', (list, matches) =>
  car(firstTailWhere(list, (entry) => isCons(entry) && matches(entry.car))),
);
defineSearch('rassoc*', 'Return the first element of LIST whose cdr matches ITEM, or nil.', (list, matches) =>
  car(firstTailWhere(list, (entry) => isCons(entry) && matches(entry.cdr))),
);

function withoutMatches(item: Value, sequence: Value, keywords: readonly Value[], inPlace: boolean): Value {
  const criteria = new Criteria(keywords, REMOVING);
  const elements = elementsOf(sequence);
  const start = Math.max(fixnum(criteria.get(':start') ?? 0), 0);
  const end = Math.min(fixnum(criteria.get(':end') ?? elements.length), elements.length);
  const count = fixnum(criteria.get(':count') ?? elements.length);
  const fromEnd = criteria.get(':from-end') !== null;
  const isDropped = new Uint8Array(elements.length);
  let dropped = 0;
  for (let offset = 0; offset < end - start && dropped < count; offset++) {
    const index = fromEnd ? end - 1 - offset : start + offset;
    if (criteria.matches(item, elements[index])) dropped += isDropped[index] = 1;
  }
  if (dropped === 0) return sequence;
  let position = 0;
  const isKept = (): boolean => isDropped[position++] !== 1;
  if (!isList(sequence)) return arrayLike(sequence, elements.filter(isKept));
  return inPlace ? deleteWhere(sequence, () => !isKept()) : toList(elements.filter(isKept));
}

const RANGE_DOC = ':start and :end bound the part examined; :count limits how many go, the last ones under :from-end.';

defun(
  'remove*',
  [any, any, rest(any)],
  `Return SEQUENCE without the elements that match ITEM, leaving it unchanged.\n${KEYWORDS_DOC}\n${RANGE_DOC}`,
  (item, sequence, keywords) => withoutMatches(item, sequence, keywords, false),
);

defun(
  'delete*',
  [any, any, rest(any)],
  `Return SEQUENCE without the elements that match ITEM.  A list is changed in place.\n${KEYWORDS_DOC}\n${RANGE_DOC}`,
  (item, sequence, keywords) => withoutMatches(item, sequence, keywords, true),
);

defun(
  'subsetp',
  [toArray, toArray, rest(any)],
  `Return t if every element of LIST1 is in LIST2.\n${KEYWORDS_DOC}`,
  (list1, list2, keywords) => {
    const members = new Members(list2, new Criteria(keywords, MATCHING));
    return list1.every((element) => members.has(element));
  },
);

function select(elements: readonly Value[], isWanted: boolean, others: readonly Value[], criteria: Criteria): Value[] {
  const members = new Members(others, criteria);
  return elements.filter((element) => members.has(element) === isWanted);
}

/** Those of EXTRA that are neither in BASE nor earlier in EXTRA. */
function newcomers(base: readonly Value[], extra: readonly Value[], criteria: Criteria): Value[] {
  const members = new Members(base, criteria);
  return extra.filter((element) => {
    if (members.has(element)) return false;
    members.add(element);
    return true;
  });
}

// Without :stable the order is unspecified, but programs come to rely on it, so it is the one they know.

const areAlike = (a: readonly Value[], b: readonly Value[]): boolean =>
  a.length === b.length && a.every((element, index) => eql(element, b[index]));

function union(a: Value[], b: Value[], criteria: Criteria): Value[] {
  if (criteria.get(':stable') !== null) return a.concat(newcomers(a, b, criteria));
  const [longer, shorter] = a.length >= b.length ? [a, b] : [b, a];
  return newcomers(longer, shorter, criteria).reverse().concat(longer);
}

function intersection(a: Value[], b: Value[], criteria: Criteria): Value[] {
  if (criteria.get(':stable') !== null || areAlike(a, b)) return select(a, true, b, criteria);
  const [longer, shorter] = a.length >= b.length ? [a, b] : [b, a];
  return select(shorter, true, longer, criteria).reverse();
}

const difference = (a: Value[], b: Value[], criteria: Criteria): Value[] => select(a, false, b, criteria);
const exclusiveOr = (a: Value[], b: Value[], criteria: Criteria): Value[] =>
  difference(a, b, criteria).concat(difference(b, a, criteria));

function defineCombination(name: string, members: string, combine: typeof union): void {
  const doc = `Return a list of the elements that are in ${members}.\n${KEYWORDS_DOC}\nWith :stable, they come in the order of LIST1, and then of LIST2.`;
  for (const variant of [name, `n${name}`]) {
    defun(variant, [toArray, toArray, rest(any)], doc, (list1, list2, keywords) =>
      toList(combine(list1, list2, new Criteria(keywords, COMBINING))),
    );
  }
}

defineCombination('union', 'LIST1 or LIST2', union);
defineCombination('intersection', 'both LIST1 and LIST2', intersection);
defineCombination('set-difference', 'LIST1 but not LIST2', difference);
defineCombination('set-exclusive-or', 'just one of LIST1 and LIST2', exclusiveOr);
