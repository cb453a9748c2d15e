// Standard libraries load when one of their names is first used. GNU Emacs starts with far more of its Lisp
// loaded than we can afford to, and programs count on those functions and variables without a `require`.
import { call, installNameResolver, type LispSymbol, sym } from '../../lisp';
import type { LibraryStore, NameIndex } from './pack';

export function loadOnDemand(libraries: LibraryStore): void {
  let index: NameIndex | undefined;
  const libraryOf = (kind: keyof NameIndex, { name }: LispSymbol): string | undefined => {
    // Only prefixed names are listed, and looking for the hyphen saves reading the index for most others.
    if (!name.includes('-')) return undefined;
    index ??= libraries.readNameIndex();
    return Object.hasOwn(index[kind], name) ? index[kind][name] : undefined;
  };
  const attempted = new Set<string>();
  installNameResolver({
    isStandardVariable: (symbol) => libraryOf('variables', symbol) !== undefined,
    load(kind, symbol) {
      const library = libraryOf(kind, symbol);
      if (library === undefined || attempted.has(library)) return false;
      attempted.add(library);
      call(sym('require'), sym(library));
      return true;
    },
  });
}
