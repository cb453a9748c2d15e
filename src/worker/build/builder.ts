// Compiles libraries by loading them: each form is expanded, written out, and evaluated, so that the next
// one sees its macros just as it would when loaded from source. Unchanged libraries come from a cache.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import {
  any,
  apply,
  cons,
  evalForm,
  macroMarker,
  PrimitiveFunction,
  Reader,
  rest,
  TextSource,
  withBinding,
  carSafe,
  cdrSafe,
  conditionCase,
  type Cons,
  currentLoadList,
  errorMessageText,
  evaluate,
  isFunction,
  isPrimitive,
  isSymbol,
  notingMacroUses,
  sym,
  toArray,
  type Value,
} from '../../lisp';
import {
  type Catalogue,
  CompiledLibrary,
  expandFully,
  forEachExpanded,
  hasLexicalCookie,
  type LibraryStore,
  type NameIndex,
  parseUnit,
  SourceFile,
  topLevelEnvironment,
  type TopLevelItem,
} from '../../system';
import { LibraryWriter } from './library-writer';
import { hashOf, type LibrarySource, requiredFeatures, type Survey } from './survey';

export interface BuiltLibrary {
  readonly items: TopLevelItem[];
  readonly code: string;
  /** The libraries whose macros it used. */
  readonly dependencies: string[];
  /** A hash of the compiler, the source and the dependencies. */
  readonly key: string;
  readonly calledFunctions: string[];
  readonly namedFunctions: string[];
  readonly lexicalVariables: string[];
  readonly globalVariables: string[];
  readonly definedFunctions: string[];
  readonly definedVariables: string[];
}

const cacheDirectory = join(__dirname, 'cache');

export class Builder implements LibraryStore {
  readonly catalogue: Catalogue;
  readonly built = new Map<string, BuiltLibrary>();
  readonly problems: string[] = [];
  private readonly libraryOfFunction = new Map<string, string>();
  private readonly requirements = new Map<string, string[]>();

  constructor(
    private readonly survey: Survey,
    private readonly compilerVersion: string,
  ) {
    this.catalogue = survey.catalogue;
    this.declarePreloadedMacros();
    mkdirSync(cacheDirectory, { recursive: true });
    for (const name of survey.sources.keys()) {
      const file = join(cacheDirectory, `${name}.json`);
      const cached = existsSync(file) ? (JSON.parse(readFileSync(file, 'utf8')) as BuiltLibrary) : undefined;
      if (cached && this.isCurrent(name, cached)) this.built.set(name, cached);
    }
  }

  /** Lets a preloaded library use the macros of a later one, by evaluating each definition when first needed. */
  private declarePreloadedMacros(): void {
    for (const [name, { library, offset }] of this.survey.macros) {
      if (!this.catalogue.preload.includes(library.name)) continue;
      const defineAndExpand = (args: unknown): Value => {
        withBinding(currentLoadList, null, () => evalForm(new Reader(new TextSource(library.text, offset)).read()));
        return apply(cdrSafe(sym(name).definition), args as Value[]);
      };
      sym(name).definition ??= cons(macroMarker, new PrimitiveFunction(name, [rest(any)], '', defineAndExpand));
      this.libraryOfFunction.set(name, library.name);
    }
  }

  run(name: string): void {
    const library = this.built.get(name) ?? this.compile(this.survey.sources.get(name)!);
    if (this.built.has(name)) {
      const code = Buffer.from(library.code);
      new CompiledLibrary(([at, length]) => parseUnit(code.toString('utf8', at, at + length))).run(library.items);
    }
    this.built.set(name, library);
    for (const defined of library.definedFunctions) this.libraryOfFunction.set(defined, name);
  }

  /** Nothing loads on demand here, so that a missing `require` shows. */
  readNameIndex(): NameIndex {
    return { functions: {}, variables: {} };
  }

  private isCurrent(name: string, library: BuiltLibrary): boolean {
    return (
      library.key === this.keyOf(name, library.dependencies) &&
      !library.lexicalVariables.some((variable) => sym(variable).isSpecial) &&
      !library.calledFunctions.some((called) => this.isSyntax(called))
    );
  }

  private isSyntax(name: string): boolean {
    const { definition } = sym(name);
    return this.survey.macros.has(name) || (isPrimitive(definition) && !isFunction(definition));
  }

  private keyOf(name: string, dependencies: string[]): string {
    // A macro's helpers may be in the libraries that its own requires.
    const reached = new Set(dependencies);
    for (const library of reached) for (const required of this.requiredBy(library)) reached.add(required);
    return hashOf(
      [this.compilerVersion, ...[name, ...reached].map((each) => this.survey.sources.get(each)?.hash)].join(),
    );
  }

  private requiredBy(name: string): string[] {
    if (!this.requirements.has(name)) {
      const text = this.survey.sources.get(name)?.text ?? '';
      this.requirements.set(name, requiredFeatures(text));
    }
    return this.requirements.get(name)!;
  }

  private compile({ name, file, text }: LibrarySource): BuiltLibrary {
    const source = new SourceFile(file, text);
    const environment = topLevelEnvironment();
    const writer = new LibraryWriter(environment);
    const items: TopLevelItem[] = [];
    const dependencies = new Set<string>();
    const problems = hasLexicalCookie(text) ? [] : [`${file}:1: the first line must turn lexical-binding on`];
    const report = (error: Cons): void => void problems.push(`${file}:${source.formLine}: ${errorMessageText(error)}`);
    const reportingErrors = (body: () => void): void => conditionCase(sym('error'), body, report);
    const compileExpanded = (outer: Value): Value => {
      const expanded = expandFully(outer, environment);
      // Compiled first, since evaluating a form can modify its constants; kept only if it then succeeds.
      const formItems = writer.itemsFor(expanded);
      notingMacroUses(undefined, () => evaluate(expanded, environment));
      items.push(...formItems);
      return null;
    };
    // What is only for compiling is evaluated here, and left out of the library.
    const compileForm = (form: Value): void =>
      carSafe(form) === sym('eval-when-compile')
        ? reportingErrors(() => evaluate(form, environment))
        : reportingErrors(() => forEachExpanded(form, environment, compileExpanded));
    notingMacroUses(
      (macro) => dependencies.add(this.libraryOfFunction.get(macro.name) ?? name),
      () => reportingErrors(() => source.forEachForm(compileForm)),
    );
    for (const called of writer.calledFunctions) {
      if (this.isSyntax(called)) problems.push(`${file}: the macro ${called} is used before it is defined or required`);
    }

    dependencies.delete(name);
    const entries = toArray(currentLoadList.value!);
    const namesOf = (values: Value[]): string[] => values.flatMap((value) => (isSymbol(value) ? [value.name] : []));
    const library: BuiltLibrary = {
      items,
      code: writer.code,
      dependencies: [...dependencies],
      key: problems.length === 0 ? this.keyOf(name, [...dependencies]) : 'failed',
      calledFunctions: [...writer.calledFunctions],
      namedFunctions: [...writer.namedFunctions],
      lexicalVariables: [...writer.lexicalVariables],
      globalVariables: [...writer.globalVariables],
      definedFunctions: namesOf(entries.filter((entry) => carSafe(entry) === sym('defun')).map(cdrSafe)),
      definedVariables: namesOf(entries),
    };
    this.problems.push(...problems);
    writeFileSync(join(cacheDirectory, `${name}.json`), JSON.stringify(library));
    return library;
  }
}
