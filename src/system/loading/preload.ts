// What start-up loads of the editor's own Lisp.
import { bool, conditionCase, errorMessageText, intern, isFbound, list, standardStreams, str, sym } from '../../lisp';
import { loadBuiltIn, useLibraries } from './load';
import { loadOnDemand } from './on-demand';
import type { LibraryStore } from './pack';

/** Makes LIBRARIES the standard ones: defines their autoloads, and loads the core. */
export function preload(libraries: LibraryStore): void {
  useLibraries(libraries);
  for (const [library, interactive, type, names] of libraries.catalogue.autoloads) {
    const autoload = list(sym('autoload'), str(library), null, bool(interactive), type === null ? null : intern(type));
    for (const name of names) if (!isFbound(sym(name))) sym(name).definition = autoload;
  }
  for (const name of libraries.catalogue.preload) {
    // Without one library the editor may still be able to open and save files.
    conditionCase(
      sym('error'),
      () => loadBuiltIn(name),
      (error) => standardStreams.writeError(`tsemacs: cannot load ${name}: ${errorMessageText(error)}\n`),
    );
  }
  loadOnDemand(libraries);
}
