// Macro expansion.
//
// An environment is an alist. `(NAME . EXPANDER)` is a local macro, and `(NAME)` hides a global one. Two
// keys are special: `:symbol-macros` holds an alist of `(SYMBOL . EXPANSION)`, and `:local-functions`
// one of `(NAME . FORM)`, where FORM replaces `#'NAME`.
import {
  alistEntry,
  any,
  apply,
  bind,
  call,
  carSafe,
  cdrSafe,
  circularList,
  conditionCase,
  Cons,
  defun,
  defvar,
  isAutoload,
  isCons,
  isSymbol,
  type LispSymbol,
  list,
  loadedDefinition,
  macroMarker,
  nthSafe,
  optional,
  pollQuit,
  setValue,
  signal,
  sym,
  t,
  toArray,
  toList,
  type Value,
  valueOf,
  withBindingLevel,
} from '../runtime';

const expansionEnvironment = defvar(
  'macroexpand-all-environment',
  null,
  "The environment of local macros in which `macroexpand-all' is working.",
);
const locallySpecial = defvar(
  'macroexp--dynvars',
  null,
  "The variables declared by a `defvar' with no value in scope.",
);
defvar('lexical-binding', null, 'Non-nil if the code in this buffer or file uses lexical binding.', {
  local: 'on-set',
});

const [symbolMacrosKey, localFunctionsKey, lambdaMarker, compilerMacro] = [
  ':symbol-macros',
  ':local-functions',
  'lambda',
  'compiler-macro',
].map(sym);

/** How deeply forms may nest, and how many times one may expand into another macro call. */
const MAX_EXPANSION_DEPTH = 20_000;

/** While set, it is told of each global macro and compiler macro that expansion uses. */
let noteMacroUse: ((name: LispSymbol) => void) | undefined;

export function notingMacroUses<T>(note: typeof noteMacroUse, body: () => T): T {
  const outer = noteMacroUse;
  noteMacroUse = note;
  try {
    return body();
  } finally {
    noteMacroUse = outer;
  }
}

function localEntry(environment: Value, key: Value, name: Value): Cons | null {
  return environment === null ? null : alistEntry(cdrSafe(alistEntry(environment, key)), name);
}

export function expandOnce(form: Value, environment: Value): Value {
  if (isSymbol(form)) {
    const entry = localEntry(environment, symbolMacrosKey, form);
    return entry ? entry.cdr : form;
  }
  if (!isCons(form) || !isSymbol(form.car)) return form;
  let definition: Value = form.car;
  while (isSymbol(definition)) {
    const local = environment && alistEntry(environment, definition);
    if (local) return local.cdr === null ? form : apply(local.cdr, toArray(form.cdr));
    definition = definition.definition;
  }
  const autoloadType = isAutoload(definition) ? nthSafe(4, definition) : null;
  if (autoloadType === t || autoloadType === macroMarker) definition = loadedDefinition(form.car);
  if (!isCons(definition) || definition.car !== macroMarker) return form;
  noteMacroUse?.(form.car);
  return apply(definition.cdr, toArray(form.cdr));
}

export function expand(form: Value, environment: Value): Value {
  for (let current = form, rounds = 0; rounds < MAX_EXPANSION_DEPTH; rounds++) {
    const next = expandOnce(current, environment);
    if (next === current) return current;
    current = next;
  }
  return signal('excessive-lisp-nesting', MAX_EXPANSION_DEPTH);
}

/** FORM with every macro call in it expanded. Parts without any are shared with FORM. */
export function expandAll(form: Value, environment: Value): Value {
  return withBindingLevel(() => {
    bind(expansionEnvironment, environment);
    bind(locallySpecial, valueOf(locallySpecial));
    return new Expander(environment, 0).form(form);
  });
}

/** ITEMS with CHANGE applied from index SKIP on; ITEMS itself if nothing changed. */
function mapItems(items: Value, skip: number, change: (item: Value) => Value): Value {
  const changed: Value[] = [];
  let isSame = true;
  let tail = items;
  for (let mark = items; isCons(tail); tail = tail.cdr) {
    pollQuit();
    if (tail.cdr === mark) circularList(items);
    if ((changed.length & (changed.length - 1)) === 0) mark = tail;
    const item = changed.length < skip ? tail.car : change(tail.car);
    isSame &&= item === tail.car;
    changed.push(item);
  }
  return isSame ? items : toList(changed, tail);
}

const rebuild = (original: Cons, car: Value, cdr: Value): Value =>
  car === original.car && cdr === original.cdr ? original : new Cons(car, cdr);

class Expander {
  constructor(
    private readonly environment: Value,
    private depth: number,
  ) {}

  readonly form = (original: Value): Value => {
    const form = expand(original, this.environment);
    if (!isCons(form)) return form;
    if (++this.depth > MAX_EXPANSION_DEPTH) signal('excessive-lisp-nesting', this.depth);
    const result = this.compound(form);
    this.depth--;
    return result;
  };

  private compound(form: Cons): Value {
    const head = form.car;
    if (!isSymbol(head)) return rebuild(form, this.lambda(head), mapItems(form.cdr, 0, this.form));
    switch (head.name) {
      case 'quote':
        return form;
      case 'function':
        return this.functionForm(form);
      case 'cond':
        return mapItems(form, 1, (clause) => mapItems(clause, 0, this.form));
      case 'condition-case':
        return this.conditionCase(form);
      case 'defvar':
      case 'defconst':
        setValue(locallySpecial, new Cons(nthSafe(1, form), valueOf(locallySpecial)));
        return mapItems(form, 2, this.form);
      case 'let':
      case 'let*':
        return this.letForm(form, head.name === 'let*');
      case 'setq':
        return this.setq(form);
      default:
        return this.functionCall(form, head);
    }
  }

  private functionForm(form: Cons): Value {
    const local = localEntry(this.environment, localFunctionsKey, nthSafe(1, form));
    return local?.cdr ?? mapItems(form, 1, (item) => this.lambda(item));
  }

  private lambda(form: Value): Value {
    if (carSafe(form) !== lambdaMarker) return form;
    return this.within(nthSafe(1, form), (inner) => mapItems(form, 2, inner.form));
  }

  /** Expands in a scope where the list VARIABLES hides any symbol macros of the same names. */
  private within(variables: Value, body: (inner: Expander) => Value): Value {
    return withBindingLevel(() => {
      bind(locallySpecial, valueOf(locallySpecial));
      const macros = this.environment && cdrSafe(alistEntry(this.environment, symbolMacrosKey));
      if (macros === null) return body(this);
      const hidden = toArray(variables);
      const visible = toArray(macros).filter((entry) => !hidden.includes(carSafe(entry)));
      const environment = new Cons(new Cons(symbolMacrosKey, toList(visible)), this.environment);
      bind(expansionEnvironment, environment);
      return body(new Expander(environment, this.depth));
    });
  }

  private letForm(form: Cons, isSequential: boolean): Value {
    if (!isCons(form.cdr)) return form;
    let bound: Value = null;
    const bindings = mapItems(form.cdr.car, 0, (binding) => {
      const expanded = this.within(isSequential ? bound : null, (inner) => mapItems(binding, 1, inner.form));
      bound = new Cons(isCons(binding) ? binding.car : binding, bound);
      return expanded;
    });
    const body = this.within(bound, (inner) => mapItems(cdrSafe(form.cdr), 0, inner.form));
    return rebuild(form, form.car, rebuild(form.cdr, bindings, body));
  }

  private conditionCase(form: Cons): Value {
    let index = 0;
    return mapItems(form, 2, (item) =>
      index++ === 0 ? this.form(item) : this.within(list(nthSafe(1, form)), (inner) => mapItems(item, 1, inner.form)),
    );
  }

  private setq(form: Cons): Value {
    let index = 0;
    const isMacro = (item: Value, at: number): boolean =>
      at % 2 === 0 && localEntry(this.environment, symbolMacrosKey, item) !== null;
    if (this.environment !== null && toArray(form.cdr).some(isMacro)) return this.form(new Cons(sym('setf'), form.cdr));
    return mapItems(form, 1, (item) => (index++ % 2 === 0 ? item : this.form(item)));
  }

  private functionCall(form: Cons, name: LispSymbol): Value {
    const rewritten = applyCompilerMacro(form, name);
    if (rewritten !== form) return this.form(rewritten);
    const expanded = mapItems(form, 1, this.form) as Cons;
    // Expanding the arguments may have revealed constants that the compiler macro can use.
    const second = expanded === form ? form : applyCompilerMacro(expanded, name);
    return second === expanded ? expanded : this.form(second);
  }
}

function applyCompilerMacro(form: Cons, name: LispSymbol): Value {
  let handler: Value = null;
  for (let alias: Value = name; handler === null && isSymbol(alias); alias = alias.definition) {
    handler = alias.get(compilerMacro);
  }
  if (handler === null) return form;
  noteMacroUse?.(name);
  // A compiler macro only optimises, so the plain call is right if it fails.
  return conditionCase(
    sym('error'),
    () => call(handler, form, ...toArray(form.cdr)),
    () => form,
  );
}

defun(
  'macroexpand-1',
  [any, optional(any)],
  'Expand FORM once if it is a macro call.\nENVIRONMENT is an alist of (NAME . EXPANDER) that overrides global macros.',
  (form, environment) => expandOnce(form, environment),
);

defun(
  'macroexpand',
  [any, optional(any)],
  "Expand FORM until it is no macro call; see `macroexpand-1' for ENVIRONMENT.",
  (form, environment) => expand(form, environment),
);

defun(
  'macroexpand-all',
  [any, optional(any)],
  "Expand the macro calls at every level of FORM; see `macroexpand-1' for ENVIRONMENT.",
  (form, environment) => expandAll(form, environment),
);
