// The objects that `#` syntaxes stand for, made from their parts once those are read.
import {
  apply,
  BoolVector,
  call,
  cons,
  isCons,
  isFixnum,
  isList,
  isString,
  isVector,
  LispRecord,
  plistLookup,
  plistGet,
  signal,
  stringBytes,
  sym,
  toArray,
  toList,
  type Value,
} from '../runtime';

const invalid = (what: string): never => signal('invalid-read-syntax', what);

/** `#s(…)`: a record or a hash table. */
export function recordLiteral(items: Value[]): Value {
  if (items.length === 0) invalid('#s');
  if (items[0] !== sym('hash-table')) return new LispRecord(items);
  const plist = toList(items.slice(1));
  const options = ['test', 'weakness'].flatMap((name) => {
    const value = plistLookup(plist, sym(name));
    return value ? [sym(`:${name}`), value] : [];
  });
  const table = apply(sym('make-hash-table'), options);
  const data = toArray(plistGet(plist, sym('data')));
  if (data.length % 2 !== 0) invalid('Odd number of elements in hash table data');
  for (let at = 0; at < data.length; at += 2) call(sym('puthash'), data[at], data[at + 1], table);
  return table;
}

/** `#("text" START END PLIST…)`. */
export function propertizedLiteral([string, ...runs]: Value[]): Value {
  if (!isString(string) || runs.length % 3 !== 0) return invalid('Invalid string property list');
  for (let at = 0; at < runs.length; at += 3) {
    call(sym('set-text-properties'), runs[at], runs[at + 1], runs[at + 2], string);
  }
  return string;
}

/** `#&LENGTH"bits"`. */
export function boolVectorLiteral(length: Value, bits: Value): Value {
  if (!isFixnum(length) || length < 0 || !isString(bits) || bits.multibyte) return invalid('#&');
  const size = Math.ceil(length / 8);
  if (bits.length !== size && length !== (bits.length - 1) * 8) invalid('#&');
  const vector = new BoolVector(length, Uint8Array.from(stringBytes(bits).subarray(0, size)));
  if (length % 8 !== 0) vector.bytes[size - 1] &= (1 << (length % 8)) - 1;
  return vector;
}

/** `#[ARGS BODY ENVIRONMENT nil DOC INTERACTIVE]`. */
export function closureLiteral([parameters, body, environment = null, , doc = null, spec]: Value[]): Value {
  if (!isCons(body) || !isList(parameters)) return invalid('Byte code of GNU Emacs cannot run here; load the source');
  const specs = isVector(spec) ? cons(spec.items[0], spec.items[1]) : toList([spec ?? null]);
  const interactive = spec === undefined ? null : cons(sym('interactive'), specs);
  return call(sym('make-interpreted-closure'), parameters, body, environment, doc, interactive);
}

/** Replaces PLACEHOLDER by REPLACEMENT everywhere inside ROOT, to close the circles of `#N=`. */
export function substitute(root: Value, placeholder: Value, replacement: Value): void {
  const seen = new Set<Value>();
  const pending: Value[] = [root];
  const visit = (value: Value): Value => {
    if (value === placeholder) return replacement;
    pending.push(value);
    return value;
  };
  while (pending.length > 0) {
    const value = pending.pop()!;
    if (seen.has(value)) continue;
    seen.add(value);
    if (isCons(value)) [value.car, value.cdr] = [visit(value.car), visit(value.cdr)];
    else if (isVector(value) || value instanceof LispRecord) {
      value.items.forEach((item, at) => (value.items[at] = visit(item)));
    } else if (isString(value)) value.properties?.forEach((run) => visit(run.plist));
    else if (call(sym('hash-table-p'), value) !== null) {
      for (const key of toArray(call(sym('hash-table-keys'), value))) {
        call(sym('puthash'), key, visit(call(sym('gethash'), key, value)), value);
      }
    }
  }
}
