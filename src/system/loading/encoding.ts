// Lisp data as JSON, for compiled libraries: `JSON.parse` is many times faster than a cold reader.
import {
  bind,
  error,
  findTail,
  intern,
  isClosure,
  isCons,
  isString,
  isSymbol,
  isVector,
  LispSymbol,
  printToText,
  readFromText,
  str,
  sym,
  SymbolFlag,
  t,
  toList,
  type Value,
  vector,
  withBindingLevel,
} from '../../lisp';

/** Where a compiled function is in its library's code, in bytes, and whether it is a command. */
export type CodeReference = [offset: number, length: number, isCommand: 0 | 1];

/** Strings are symbols and arrays are lists, as those are the commonest. */
export type Encoded =
  | null
  | number
  | string
  | Encoded[]
  | { s: string }
  | { dotted: Encoded[] }
  | { vector: Encoded[] }
  | { uninterned: string; id: number }
  | { printed: string }
  | { code: CodeReference };

export class DataEncoder {
  private readonly uninternedIds = new Map<LispSymbol, number>();
  /** Stand-ins for compiled functions, and what each is encoded as. */
  readonly placeholders = new Map<Value, CodeReference>();

  readonly encode = (value: Value): Encoded => {
    if (value === null || typeof value === 'number') return value;
    const code = this.placeholders.get(value);
    if (code) return { code };
    if (isSymbol(value)) return value.flags & SymbolFlag.Interned ? value.name : this.encodeUninterned(value);
    if (isVector(value)) return { vector: value.items.map(this.encode) };
    if (isString(value) && !value.properties) return { s: value.text };
    if (!isCons(value)) return { printed: printReadably(value) };
    const items: Encoded[] = [];
    let tail: Value = value;
    findTail(value, (cell) => (items.push(this.encode(cell.car)), (tail = cell.cdr), false));
    return tail === null ? items : { dotted: [...items, this.encode(tail)] };
  };

  private encodeUninterned(symbol: LispSymbol): Encoded {
    if (!this.uninternedIds.has(symbol)) this.uninternedIds.set(symbol, this.uninternedIds.size);
    return { uninterned: symbol.name, id: this.uninternedIds.get(symbol)! };
  }
}

function printReadably(value: Value): string {
  const printed = withBindingLevel(() => {
    for (const name of ['print-circle', 'print-gensym']) bind(sym(name), t);
    return printToText(value, true);
  });
  if (printed.includes('#<') || (isClosure(value) && value.lambda.body === undefined)) {
    error(`A macro put ${printed} in the code, which cannot be saved`);
  }
  return printed;
}

export class DataDecoder {
  private readonly uninterned: LispSymbol[] = [];

  constructor(private readonly functionAt?: (code: CodeReference) => Value) {}

  readonly decode = (data: Encoded): Value => {
    if (typeof data === 'string') return intern(data);
    if (data === null || typeof data === 'number') return data;
    if (Array.isArray(data)) return toList(data.map(this.decode));
    if ('s' in data) return str(data.s);
    if ('code' in data) return this.functionAt!(data.code);
    if ('vector' in data) return vector(data.vector.map(this.decode));
    if ('printed' in data) return readFromText(data.printed);
    if ('uninterned' in data) return (this.uninterned[data.id] ??= new LispSymbol(data.uninterned));
    const items = data.dotted.map(this.decode);
    return toList(items.slice(0, -1), items.at(-1)!);
  };
}
