// Any Lisp object as text.
import { floatToText, HashTable, EQL_TEST } from '../data';
import { slotsOfClosure } from '../data/closure-slots';
import {
  any,
  defun,
  str,
  bool,
  call,
  type Cons,
  error,
  type HeapValue,
  isCons,
  isFixnum,
  isSet,
  isString,
  isSymbol,
  type LispString,
  type LispSymbol,
  type Opaque,
  pollQuit,
  sym,
  t,
  Tag,
  toArray,
  toList,
  type Value,
  valueOf,
  withBinding,
} from '../runtime';
import { boolVectorSyntax, characterSyntax, stringSyntax, symbolSyntax } from './atoms';
import {
  charsetProperty,
  integersAsCharacters,
  printCircle,
  printLength,
  printLevel,
  printQuoted,
  unreadableFunction,
} from './options';
import { charTableSyntax } from './char-table-syntax';
import { findShared } from './sharing';

const MAX_DEPTH = 10_000;
const backquote = sym('`');
const charset = sym('charset');
const QUOTE_PREFIXES = new Map<Value, string>([
  [sym('quote'), "'"],
  [sym('function'), "#'"],
  [backquote, '`'],
]);
const UNQUOTE_PREFIXES = new Map<Value, string>([
  [sym(','), ','],
  [sym(',@'), ',@'],
]);

function limitIn(variable: LispSymbol): number {
  const limit = valueOf(variable);
  return isFixnum(limit) && limit >= 0 ? limit : Infinity;
}

class Printer {
  /** False once it has printed something that has no read syntax. */
  isReadable = true;
  private readonly lengthLimit = limitIn(printLength);
  private readonly levelLimit = limitIn(printLevel);
  private readonly showsCharacters = isSet(integersAsCharacters);
  /** The objects that the one being printed is inside, outermost first. */
  private readonly enclosing: HeapValue[] = [];
  private backquoteDepth = 0;

  constructor(
    private readonly escape: boolean,
    private readonly labels: HashTable | null,
  ) {}

  print(object: Value): string {
    if (object === null) return 'nil';
    if (typeof object === 'number')
      return (this.showsCharacters && characterSyntax(object, this.escape)) || String(object);
    if (typeof object === 'bigint') return String(object);
    const label = this.labels?.get(object);
    if (!isFixnum(label)) return this.printUnlabelled(object);
    if (label > 0) return `#${label}#`;
    this.labels!.set(object, -label);
    return `#${-label}=${this.printUnlabelled(object)}`;
  }

  private printUnlabelled(object: HeapValue): string {
    if (object.tag === Tag.Symbol) return this.escape || object.name === '' ? symbolSyntax(object) : object.name;
    if (object.tag === Tag.Float) return floatToText(object.value);
    if (object.tag === Tag.String && !this.escape) return object.text;
    const outer = this.labels === null ? this.enclosing.indexOf(object) : -1;
    if (outer >= 0) return `#${outer}`;
    if (this.enclosing.push(object) > MAX_DEPTH) error(`Cannot print a structure nested over ${MAX_DEPTH} deep`);
    const text = this.printContainer(object);
    this.enclosing.pop();
    return text;
  }

  private printContainer(object: HeapValue): string {
    switch (object.tag) {
      case Tag.Cons:
        return this.enclosing.length > this.levelLimit
          ? '...'
          : (this.printQuotation(object) ?? this.printList(object));
      case Tag.String:
        return this.printString(object);
      case Tag.Vector:
        return `[${this.printItems(object.items)}]`;
      case Tag.Record:
        return `#s(${this.printItems(object.items)})`;
      case Tag.BoolVector:
        return boolVectorSyntax(object, this.lengthLimit);
      case Tag.CharTable:
        return charTableSyntax(object, (part) => this.print(part));
      case Tag.Closure:
        return `#[${this.printItems(slotsOfClosure(object))}]`;
      case Tag.Primitive:
        return this.printUnreadable(object, `subr ${object.name}`);
      default:
        return this.printOpaque(object as Opaque);
    }
  }

  private printItems(items: readonly Value[], limit = this.lengthLimit): string {
    let text = '';
    for (let index = 0; index < items.length; index++) {
      if (index > 0) text += ' ';
      if (index >= limit) return `${text}...`;
      text += this.print(items[index]);
      pollQuit();
    }
    return text;
  }

  /** FORM in the short syntax of a quotation, or null if it is none. */
  private printQuotation(form: Cons): string | null {
    const { car: operator, cdr: rest } = form;
    if (!isCons(rest) || rest.cdr !== null) return null;
    const unquote = this.backquoteDepth > 0 ? UNQUOTE_PREFIXES.get(operator) : undefined;
    const prefix = unquote ?? QUOTE_PREFIXES.get(operator);
    if (prefix === undefined || !isSet(printQuoted) || this.labels?.has(rest)) return null;
    const change = unquote ? -1 : operator === backquote ? 1 : 0;
    this.backquoteDepth += change;
    const text = prefix + this.print(rest.car);
    this.backquoteDepth -= change;
    return text;
  }

  private printList(list: Cons): string {
    let text = '(';
    // A mark that jumps ahead at each power of two finds a cycle that no label would.
    let mark = list;
    let markIndex = 0;
    for (let tail = list, count = 1; ; count++, pollQuit()) {
      if (count > this.lengthLimit) return `${text}...)`;
      text += this.print(tail.car);
      const next = tail.cdr;
      if (next === null) return `${text})`;
      if (!isCons(next) || this.labels?.has(next)) return `${text} . ${this.print(next)})`;
      if (next === mark) return `${text} . #${markIndex})`;
      if (count === 2 * markIndex + 2) [mark, markIndex] = [next, count];
      text += ' ';
      tail = next;
    }
  }

  private printString(string: LispString): string {
    const quoted = stringSyntax(string);
    let runs = '';
    for (const { start, end, plist } of string.properties ?? []) {
      const items = toArray(plist);
      const shown = valueOf(charsetProperty) === t ? items : items.filter((_, index) => items[index & ~1] !== charset);
      if (shown.length > 0) runs += ` ${start} ${end} ${this.print(toList(shown))}`;
    }
    return runs === '' ? quoted : `#(${quoted}${runs})`;
  }

  private printHashTable(table: HashTable): string {
    const data: Value[] = [];
    table.forEach((key, value) => data.push(key, value));
    const test = table.test === EQL_TEST ? '' : ` test ${this.print(table.test.name)}`;
    const weakness = table.weakness === null ? '' : ` weakness ${table.weakness.name}`;
    return `#s(hash-table${test}${weakness}${data.length > 0 ? ` data (${this.printItems(data, 2 * this.lengthLimit)})` : ''})`;
  }

  private printOpaque(object: Opaque): string {
    if (object instanceof HashTable) return this.printHashTable(object);
    return (this.escape ? undefined : object.displayName?.()) ?? this.printUnreadable(object, object.describe());
  }

  private printUnreadable(object: Value, description: string): string {
    this.isReadable = false;
    const handler = valueOf(unreadableFunction);
    const substitute =
      handler === null ? null : withBinding(unreadableFunction, null, () => call(handler, object, bool(this.escape)));
    return substitute === null ? `#<${description}>` : isString(substitute) ? substitute.text : '';
  }
}

/** VALUE as `prin1` prints it, or as `princ` does if ESCAPE is false. */
export function printToText(value: Value, escape = true): string {
  if (!escape && isSymbol(value) && value.name !== '') return value.name;
  return new Printer(escape, isSet(printCircle) ? findShared(value) : null).print(value);
}

defun(
  'readablep',
  [any],
  "Return the printed form of OBJECT if `read' could read it back, and otherwise nil.",
  (object) => {
    const printer = new Printer(true, findShared(object));
    const text = withBinding(unreadableFunction, null, () => printer.print(object));
    return printer.isReadable && str(text);
  },
);
