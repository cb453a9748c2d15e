// Running a library that the build compiled. Its top-level forms are data; each function in them is
// JavaScript that is not even read until the function is called or asked about.
import {
  Closure,
  declareProvisional,
  defineFunction,
  type Entry,
  evaluate,
  type Factory,
  type Lambda,
  LispSymbol,
  list,
  loadFactory,
  sym,
  t,
  type Value,
} from '../../lisp';
import { type CodeReference, DataDecoder, type Encoded } from './encoding';

/** A top-level form; a plain `defun` is so common that it has a shorter way. */
export type TopLevelItem = Encoded[] | { defun: string; code: CodeReference };

export type EncodedLambda = [parameters: Encoded, doc: Encoded, interactive: Encoded, captured: Encoded[]];

/** A compiled function is this as JSON, a newline, and the source of its factory. */
export type UnitHeader = [constants: Encoded[], lambdas: EncodedLambda[]];

export interface Unit {
  readonly header: UnitHeader;
  factory(): Factory;
}

export function parseUnit(text: string): Unit {
  const split = text.indexOf('\n');
  return { header: JSON.parse(text.slice(0, split)) as UnitHeader, factory: () => loadFactory(text.slice(split + 1)) };
}

interface LoadedUnit {
  readonly unit: Unit;
  readonly lambdas: Lambda[];
}

class CompiledLambda implements Lambda {
  name: LispSymbol | null = null;
  private loaded: LoadedUnit | undefined = undefined;

  constructor(
    private readonly library: CompiledLibrary,
    private readonly code: CodeReference,
  ) {}

  get body(): undefined {
    return undefined;
  }

  get captured(): LispSymbol[] {
    return [];
  }

  get parameters(): Value {
    return this.load().lambdas[0].parameters;
  }

  get codeName(): LispSymbol | undefined {
    return this.load().lambdas[0].codeName;
  }

  get doc(): Value {
    return this.load().lambdas[0].doc;
  }

  get interactive(): Value {
    return this.code[2] ? this.load().lambdas[0].interactive : null;
  }

  private load(): LoadedUnit {
    if (this.loaded) return this.loaded;
    const unit = this.library.unitAt(this.code);
    const { decode } = this.library.decoder;
    const lambdas = unit.header[1].map(([parameters, doc, interactive, captured]): Lambda => ({
      name: null,
      parameters: decode(parameters),
      body: undefined,
      codeName: new LispSymbol('compiled'),
      doc: decode(doc),
      interactive: decode(interactive),
      captured: captured.map(decode) as LispSymbol[],
    }));
    return (this.loaded = { unit, lambdas });
  }

  link(): Entry {
    const { unit, lambdas } = this.load();
    return unit.factory()(...unit.header[0].map(this.library.decoder.decode), this, ...lambdas.slice(1));
  }
}

function linkAndCall(this: Closure, ...args: Value[]): Value {
  this.entry = (this.lambda as CompiledLambda).link();
  return this.entry(...args);
}
declareProvisional(linkAndCall);

const TOP_LEVEL_BINDINGS = list(t);

export class CompiledLibrary {
  readonly decoder: DataDecoder = new DataDecoder((code) => this.functionAt(code));

  constructor(readonly unitAt: (code: CodeReference) => Unit) {}

  private functionAt(code: CodeReference): Closure {
    return new Closure(linkAndCall, new CompiledLambda(this, code), undefined);
  }

  run(items: readonly TopLevelItem[]): void {
    const environment = { bindings: TOP_LEVEL_BINDINGS };
    for (const item of items) {
      if (Array.isArray(item)) evaluate(this.decoder.decode(item), environment);
      else defineFunction(sym(item.defun), this.functionAt(item.code));
    }
  }
}
