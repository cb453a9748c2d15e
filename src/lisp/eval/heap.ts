// What Lisp can ask about memory. V8 manages it, so the tuning variables of GNU Emacs are only accepted.
import { HashTable } from '../data';
import {
  any,
  call,
  collectGarbage,
  conditionCase,
  isFunction,
  Opaque,
  str,
  wrongType,
  defcommand,
  defun,
  defvar,
  float,
  heapStatistics,
  isClosure,
  isCons,
  isFloat,
  isRecord,
  isString,
  isSymbol,
  isVector,
  list,
  peekDefault,
  pollQuit,
  real,
  runHook,
  setValue,
  standardObarray,
  sym,
  toList,
  type Value,
  valueOf,
} from '../runtime';

const UNUSED = 'Accepted for GNU Emacs; the JavaScript engine decides when to collect garbage.';
defvar('gc-cons-threshold', 800_000, UNUSED);
defvar('gc-cons-percentage', float(0.1), UNUSED);
defvar('garbage-collection-messages', null, UNUSED);
defvar('max-specpdl-size', 2500, "Accepted for GNU Emacs; only `max-lisp-eval-depth' limits nesting.");
defvar('purify-flag', null, 'Always nil: there is no pure storage.');
defvar('pure-bytes-used', 0, 'Always 0: there is no pure storage.');
const collectionCount = defvar('gcs-done', 0, "How many times `garbage-collect' has run.");
const collectionTime = defvar('gc-elapsed', float(0), "The seconds spent in `garbage-collect'.");
const afterCollection = defvar('post-gc-hook', null, "Hook run after `garbage-collect'.");

/** The bytes that V8 gives each kind of object, or each element, on a 64-bit machine. */
const SIZES = { conses: 40, symbols: 80, strings: 64, 'string-bytes': 1, vectors: 80, 'vector-slots': 8, floats: 48 };
/** Counting stops here, to keep a collection quick. */
const CENSUS_LIMIT = 2_000_000;
const KILOBYTE = 1024;

function partsOf(value: Value): readonly Value[] {
  if (isCons(value)) return [value.car, value.cdr];
  if (isVector(value) || isRecord(value)) return value.items;
  if (isSymbol(value)) return [peekDefault(value) ?? null, value.definition, value.plist];
  if (isClosure(value)) return [value.environment ?? null, value.lambda.body ?? null];
  // Char-tables are left out: listing the Unicode ones would compute them whole, which takes a second.
  const parts: Value[] = [];
  if (value instanceof HashTable) value.forEach((key, held) => parts.push(key, held));
  return parts;
}

/** Counts the objects that can be reached from the interned symbols. */
function census(): Record<keyof typeof SIZES, number> {
  const counts = { conses: 0, symbols: 0, strings: 0, 'string-bytes': 0, vectors: 0, 'vector-slots': 0, floats: 0 };
  const reached = new Set<Value>(standardObarray.symbols.values());
  for (const value of reached) {
    pollQuit();
    if (isCons(value)) counts.conses++;
    else if (isSymbol(value)) counts.symbols++;
    else if (isFloat(value)) counts.floats++;
    else if (isString(value))
      [counts.strings, counts['string-bytes']] = [counts.strings + 1, counts['string-bytes'] + value.length];
    else if (isVector(value) || isRecord(value)) {
      counts.vectors++;
      counts['vector-slots'] += value.items.length;
    }
    for (const part of partsOf(value)) if (typeof part === 'object' && reached.size < CENSUS_LIMIT) reached.add(part);
  }
  return counts;
}

class Finalizer extends Opaque {
  get typeName(): string {
    return 'finalizer';
  }
}

const finalizers = new Map<WeakRef<Finalizer>, Value>();

defun(
  'make-finalizer',
  [any],
  "Return an object that has FUNCTION called by the first `garbage-collect' that finds it unused.",
  (function_) => {
    const finalizer = new Finalizer();
    finalizers.set(new WeakRef(finalizer), isFunction(function_) ? function_ : wrongType('functionp', function_));
    return finalizer;
  },
);

function runFinalizers(): void {
  for (const [reference, cleanup] of finalizers) {
    if (reference.deref()) continue;
    finalizers.delete(reference);
    conditionCase(
      sym('error'),
      () => call(cleanup),
      (error) => call(sym('message'), str('Finalizer failed: %S'), error),
    );
  }
}

defcommand(
  'garbage-collect',
  '',
  [],
  `Collect garbage now, and return a list of (NAME SIZE USED FREE).
For \`conses', \`symbols', \`strings' and the like, USED counts those that the global
values, functions and properties of symbols reach, up to two million objects.
The entry \`heap' is the whole JavaScript heap, and \`buffer-text' is the rest.`,
  () => {
    const start = performance.now();
    collectGarbage();
    setValue(collectionCount, real(valueOf(collectionCount)) + 1);
    setValue(collectionTime, float(real(valueOf(collectionTime)) + (performance.now() - start) / 1000));
    const heap = heapStatistics();
    const kilobytes = (bytes: number): number => Math.round(bytes / KILOBYTE);
    const counted = Object.entries(census()).map(([name, used]) =>
      list(sym(name), SIZES[name as keyof typeof SIZES], used, 0),
    );
    runFinalizers();
    runHook(afterCollection);
    return toList([
      ...counted,
      list(sym('buffer-text'), KILOBYTE, kilobytes(heap.external_memory), 0),
      list(
        sym('heap'),
        KILOBYTE,
        kilobytes(heap.used_heap_size),
        kilobytes(heap.total_heap_size - heap.used_heap_size),
      ),
    ]);
  },
);

defun('memory-limit', [], 'Return the memory that the editor has in use, in kilobytes.', () =>
  Math.round(process.memoryUsage.rss() / KILOBYTE),
);

defun('purecopy', [any], 'Return OBJ; there is no pure storage to copy it to.', (obj) => obj);
