// Calling a function on each element of a sequence.
import {
  any,
  callable,
  concatStrings,
  defun,
  isCons,
  isList,
  type LispString,
  optional,
  pollQuit,
  toList,
  type Value,
} from '../../runtime';
import { nconc } from '../lists/conses';
import { ListBuilder, listLength } from '../lists/walking';
import { asString, elementsOf } from './sequences';

// A list is measured first and walked as it is: the function may shorten it, but cannot make the walk endless.

function mapToArray(mapper: Value, sequence: Value): Value[] {
  const results: Value[] = [];
  if (isList(sequence)) {
    let left = listLength(sequence);
    pollQuit(left);
    for (let tail: Value = sequence; left-- > 0 && isCons(tail); tail = tail.cdr)
      results.push(callable(mapper).entry(tail.car));
  } else for (const item of elementsOf(sequence)) results.push(callable(mapper).entry(item));
  return results;
}

export function mapcar(mapper: Value, sequence: Value): Value {
  if (!isCons(sequence)) return toList(mapToArray(mapper, sequence));
  let left = listLength(sequence);
  pollQuit(left);
  const callee = callable(mapper);
  const results = new ListBuilder();
  for (let tail: Value = sequence; left-- > 0 && isCons(tail); tail = tail.cdr) results.add(callee.entry(tail.car));
  return results.finish();
}

export function mapc(visitor: Value, sequence: Value): Value {
  if (isCons(sequence)) {
    let left = listLength(sequence);
    pollQuit(left);
    const callee = callable(visitor);
    for (let tail: Value = sequence; left-- > 0 && isCons(tail); tail = tail.cdr) callee.entry(tail.car);
  } else for (const item of elementsOf(sequence)) callable(visitor).entry(item);
  return sequence;
}

defun('mapcar', [any, any], 'Return a list of the results of calling MAPPER on each element of SEQUENCE.', mapcar);
defun('mapc', [any, any], 'Call VISITOR on each element of SEQUENCE for its effects, and return SEQUENCE.', mapc);
defun(
  'mapcan',
  [any, any],
  "Call MAPPER on each element of SEQUENCE, and join the resulting lists with `nconc'.",
  (mapper, sequence) => nconc(mapToArray(mapper, sequence)),
);

defun(
  'mapconcat',
  [any, any, optional(any)],
  'Call MAPPER on each element of SEQUENCE, and join the resulting strings with SEPARATOR between them.',
  (mapper, sequence, separator) => {
    const results = mapToArray(mapper, sequence);
    const between = asString(results.length > 1 ? separator : null);
    const parts: LispString[] = [];
    for (const result of results) {
      if (parts.length > 0 && between.length > 0) parts.push(between);
      parts.push(asString(result));
    }
    return concatStrings(parts);
  },
);
