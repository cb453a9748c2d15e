// Evaluating Lisp source, a form at a time.
import {
  any,
  consCell,
  bind,
  carSafe,
  cdr,
  conditionCase,
  type Cons,
  cons,
  defun,
  type Environment,
  evaluate,
  expand,
  expandAll,
  lexicalBinding,
  list,
  readFromText,
  Reader,
  recordUnwind,
  signal,
  signalError,
  str,
  string,
  sym,
  symbolShorthands,
  t,
  TextSource,
  toArray,
  type Value,
  valueOf,
  withBindingLevel,
  bindExpansionContext,
} from '../../lisp';

const [prognMarker, evalWhenCompile, errorCondition] = ['progn', 'eval-when-compile', 'error'].map(sym);

const COOKIE_SEARCH_LIMIT = 2000;

/** Whether the first line of TEXT, or the second after `#!`, turns `lexical-binding` on. */
export function hasLexicalCookie(text: string): boolean {
  const cookie = /^(?:#!.*\n)?;.*?-\*-(.*?)(?:-\*-|$)/m.exec(text.slice(0, COOKIE_SEARCH_LIMIT));
  const setting = cookie?.index === 0 && /(?:^|[;\s])lexical-binding\s*:\s*([^;\s]+)/.exec(cookie[1]);
  return Boolean(setting && setting[1] !== 'nil');
}

/** Binds the variables that say how TEXT is to be read and evaluated. */
export function bindSourceSettings(text: string): void {
  bind(lexicalBinding, hasLexicalCookie(text) ? t : null);
  const shorthands = /Local Variables:[^]*?read-symbol-shorthands:([^]*?)End:/.exec(text.slice(-3000));
  bind(symbolShorthands, shorthands && readFromText(shorthands[1].replace(/^;+/gm, '')));
}

export const topLevelEnvironment = (): Environment => ({ bindings: valueOf(lexicalBinding) && list(t) });

/** Applies EXPANDER to FORM as ENVIRONMENT will evaluate it. */
function expandIn(expander: typeof expand, form: Value, environment: Environment): Value {
  return withBindingLevel(() => {
    bindExpansionContext(environment.bindings);
    return expander(form, null);
  });
}

/**
 * Expands the top-level FORM and gives the result to USE. The forms of a `progn` are taken one at a time,
 * so that each can use the macros that the earlier ones define.
 */
export function forEachExpanded(form: Value, environment: Environment, use: (expanded: Value) => Value): Value {
  // Kept as forms, so that a cached expansion has their effects too.
  const outer = carSafe(form) === evalWhenCompile ? cons(prognMarker, cdr(form)) : expandIn(expand, form, environment);
  if (carSafe(outer) !== prognMarker) return use(outer);
  return toArray(cdr(outer)).reduce<Value>((_, part) => forEachExpanded(part, environment, use), null);
}

export const expandFully = (form: Value, environment: Environment): Value => expandIn(expandAll, form, environment);

/** Evaluates FORM as part of a file. NOTE sees each expanded form first. */
export function evaluateTopLevel(form: Value, environment: Environment, note?: (expanded: Value) => void): Value {
  return forEachExpanded(form, environment, (outer) => {
    // If expansion fails, the evaluator meets the same error, but only if it gets that far.
    const expanded = conditionCase(
      errorCondition,
      () => expandFully(outer, environment),
      () => outer,
    );
    note?.(expanded);
    return evaluate(expanded, environment);
  });
}

/** A file being read, and the form that it has got to. */
export class SourceFile extends TextSource {
  private formStart = 0;

  constructor(
    readonly name: string,
    text: string,
  ) {
    super(text);
  }

  get formLine(): number {
    return this.lineAt(this.formStart);
  }

  override location(): Value[] {
    const column = this.offset - this.text.lastIndexOf('\n', this.offset - 1) - 1;
    return [this.lineAt(this.offset), column, str(this.name)];
  }

  /** Gives each form to USE. */
  forEachForm(use: (form: Value) => void): void {
    withBindingLevel(() => {
      filesBeingRead.push(this);
      recordUnwind(() => filesBeingRead.pop());
      for (let reader = new Reader(this); reader.hasMore(); reader = new Reader(this)) {
        this.formStart = this.offset;
        use(conditionCase(errorCondition, () => reader.read(), this.explainReadError));
      }
    });
  }

  private readonly explainReadError = (error: Cons): never =>
    error.car === sym('end-of-file')
      ? signal('end-of-file', this.name, `in the form that starts at line ${this.formLine}`)
      : signalError(error);
}

const filesBeingRead: SourceFile[] = [];

defun(
  'load-current-position',
  [],
  'Return (FILE . LINE) for the top-level form of source code being loaded, or nil.',
  () => {
    const file = filesBeingRead.at(-1);
    return file && cons(str(file.name), file.formLine);
  },
);

defun('lisp-text-lexical-p', [string], "Return t if the first line of SOURCE turns `lexical-binding' on.", (source) =>
  hasLexicalCookie(source.text),
);

defun(
  'eval-top-level',
  [any, consCell],
  "Evaluate FORM as `load' would.  The car of SCOPE is the lexical environment, and is updated.",
  (form, scope) => {
    const environment = { bindings: scope.car };
    const value = evaluateTopLevel(form, environment);
    scope.car = environment.bindings;
    return value;
  },
);
