// Loading Lisp: source files, the compiled standard libraries, features and autoloads.
import './features';

export * from './compiled-library';
export { cookieForms } from './cookies';
export * from './encoding';
export { loadBuiltIn } from './load';
export * from './pack';
export { preload } from './preload';
export { expandFully, forEachExpanded, hasLexicalCookie, SourceFile, topLevelEnvironment } from './source';
export { writeStartupCode } from './startup-code';
