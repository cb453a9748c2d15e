// Writing Lisp data as JSON text.
import {
  consCell,
  decodeUtf8,
  stringBytes,
  HashTable,
  isCons,
  isFloat,
  isList,
  isNumber,
  isString,
  isVector,
  type LispString,
  type List,
  numberToText,
  pollQuit,
  signal,
  string,
  symbol,
  t,
  toArray,
  type Value,
  wrongType,
} from '../../lisp';
import { type JsonOptions, MAX_JSON_DEPTH } from './json-parser';

function quote(source: LispString): string {
  const text = source.multibyte ? source.text : decodeUtf8(stringBytes(source));
  return /\p{Surrogate}/u.test(text) ? wrongType('json-value-p', source) : JSON.stringify(text);
}

/** The members of an alist or plist. Of those with one key, the first counts. */
function listMembers(list: List): Map<string, Value> {
  const members = new Map<string, Value>();
  const items = toArray(list);
  const isAlist = isCons(items[0]);
  for (let index = 0; index < items.length; index += isAlist ? 1 : 2) {
    const key = isAlist ? consCell(items[index]).car : items[index];
    const value = isAlist ? consCell(items[index]).cdr : items[index + 1];
    if (value === undefined) wrongType('consp', null);
    const name = JSON.stringify(isAlist ? symbol(key).name : symbol(key).name.replace(/^:(?=.)/, ''));
    if (!members.has(name)) members.set(name, value);
  }
  return members;
}

export function toJson(value: Value, options: JsonOptions, depth = 0): string {
  if (value === options.nullObject) return 'null';
  if (value === options.falseObject) return 'false';
  if (value === t) return 'true';
  if (isString(value)) return quote(value);
  if (isNumber(value) && (!isFloat(value) || Number.isFinite(value.value))) return numberToText(value);
  if (depth > MAX_JSON_DEPTH) signal('json-object-too-deep');
  const parts: string[] = [];
  const add = (prefix: string, item: Value): void => {
    parts.push(prefix + toJson(item, options, depth + 1));
    pollQuit();
  };
  if (isVector(value)) {
    for (const item of value.items) add('', item);
    return `[${parts.join()}]`;
  }
  if (value instanceof HashTable) value.forEach((key, item) => add(`${quote(string(key))}:`, item));
  else if (isList(value)) listMembers(value).forEach((item, name) => add(`${name}:`, item));
  else wrongType('json-value-p', value);
  return `{${parts.join()}}`;
}
