// The last resort for a void function or variable: a standard library that is not loaded may define it.
import type { LispSymbol } from '../values/symbol';

export interface NameResolver {
  /** Whether SYMBOL will be special once its library is loaded. */
  isStandardVariable(symbol: LispSymbol): boolean;
  /** Loads the library that defines SYMBOL as one of KIND. Returns whether there was one to load. */
  load(kind: 'functions' | 'variables', symbol: LispSymbol): boolean;
}

export let nameResolver: NameResolver | undefined;

export function installNameResolver(resolver: NameResolver): void {
  nameResolver = resolver;
}
