// Standard libraries load when one of their names is first used. GNU Emacs starts with far more of its Lisp
// loaded than we can afford to, and programs count on those functions and variables without a `require`.
import { call, defun, installNameResolver, type LispSymbol, str, sym, symbol } from '../../lisp';
import type { LibraryStore, NameIndex } from './pack';

let store: LibraryStore | undefined;
let index: NameIndex | undefined;

function libraryOf(kind: keyof NameIndex, { name }: LispSymbol): string | undefined {
  // Only prefixed names are listed, and looking for the hyphen saves reading the index for most others.
  if (store === undefined || !name.includes('-')) return undefined;
  index ??= store.readNameIndex();
  return Object.hasOwn(index[kind], name) ? index[kind][name] : undefined;
}

export function loadOnDemand(libraries: LibraryStore): void {
  store = libraries;
  const attempted = new Set<string>();
  installNameResolver({
    isStandardVariable: (name) => libraryOf('variables', name) !== undefined,
    load(kind, name) {
      const library = libraryOf(kind, name);
      if (library === undefined || attempted.has(library)) return false;
      attempted.add(library);
      call(sym('require'), sym(library));
      return true;
    },
  });
}

defun(
  'built-in-library-defining',
  [symbol, symbol],
  "Return the name of the library that would be loaded on demand for NAME, or nil.\nKIND is `function' or `variable'.",
  (kind, name) => {
    const library = libraryOf(kind === sym('variable') ? 'variables' : 'functions', name);
    return library === undefined ? null : str(library);
  },
);
