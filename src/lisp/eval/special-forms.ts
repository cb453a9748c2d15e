// The special forms, as the evaluator runs them. `compiler/forms.ts` must agree with this file.
import {
  bind,
  cadr,
  car,
  carSafe,
  catchTag,
  cdr,
  Cons,
  type Environment,
  isCons,
  list,
  pollQuit,
  pushConditionCase,
  receive,
  setValue,
  SpecialForm,
  state,
  sym,
  symbol as asSymbol,
  toArray,
  unbindTo,
  unwindProtect,
  type Value,
  wrongArgumentCount,
} from '../runtime';
import { lambdaOfForm, makeClosure, promote, SourceLambda } from './closures';
import { declareVariable, defineConstant, initializeVariable } from './definitions';
import { bindParameter, bindsDynamically, evaluate, evaluateBody, lexicalCell } from './evaluator';
import { splitBinding, splitDefinition, splitHandlers, splitLambda } from './syntax';

function defineForm(
  name: string,
  usage: string,
  minArgs: number,
  doc: string,
  run: (args: Value, environment: Environment) => Value,
): void {
  sym(name).definition = new SpecialForm(name, minArgs, `${doc}\n\n(fn ${usage})`, run);
}

function soleArgument(name: string, args: Value): Value {
  return cdr(args) === null ? car(args) : wrongArgumentCount(sym(name), toArray(args).length);
}

defineForm('quote', 'ARG', 1, 'Return ARG without evaluating it.', (args) => soleArgument('quote', args));

const lambdaMarker = sym('lambda');

defineForm(
  'function',
  'ARG',
  1,
  'Return ARG as a function: a symbol as it is, and a lambda form as a closure.',
  (args, environment) => {
    const form = soleArgument('function', args);
    if (carSafe(form) !== lambdaMarker) return form;
    const lambda = lambdaOfForm(cdr(form));
    const closure = makeClosure(lambda, environment.bindings);
    if (lambda.docForm !== undefined) closure.annotations = { doc: evaluate(lambda.docForm, environment) };
    return closure;
  },
);

defineForm('progn', 'BODY...', 0, 'Evaluate the BODY forms in order, and return the last value.', evaluateBody);

defineForm('prog1', 'FIRST BODY...', 1, 'Evaluate FIRST and then BODY; return the value of FIRST.', (args, scope) => {
  const result = evaluate(car(args), scope);
  evaluateBody(cdr(args), scope);
  return result;
});

defineForm('if', 'COND THEN ELSE...', 2, 'Evaluate THEN if COND is non-nil, and else the ELSE forms.', (args, scope) =>
  evaluate(car(args), scope) !== null ? evaluate(cadr(args), scope) : evaluateBody(cdr(cdr(args)), scope),
);

defineForm('and', 'CONDITIONS...', 0, 'Evaluate CONDITIONS until one is nil; return the last value.', (args, scope) => {
  let result: Value = sym('t');
  for (let tail = args; isCons(tail) && result !== null; tail = tail.cdr) result = evaluate(tail.car, scope);
  return result;
});

defineForm('or', 'CONDITIONS...', 0, 'Evaluate CONDITIONS until one is non-nil, and return it.', (args, scope) => {
  let result: Value = null;
  for (let tail = args; isCons(tail) && result === null; tail = tail.cdr) result = evaluate(tail.car, scope);
  return result;
});

defineForm(
  'cond',
  'CLAUSES...',
  0,
  'Run the first of CLAUSES whose test is non-nil.\nA clause is (TEST BODY...); with no BODY, its value is that of TEST.',
  (args, environment) => {
    for (let tail = args; isCons(tail); tail = tail.cdr) {
      const test = evaluate(car(tail.car), environment);
      if (test !== null) return cdr(tail.car) === null ? test : evaluateBody(cdr(tail.car), environment);
    }
    return null;
  },
);

defineForm('setq', '[SYM VAL]...', 0, 'Set each variable SYM to its VAL in turn; return the last.', (args, scope) => {
  let value: Value = null;
  for (let tail = args; isCons(tail); tail = tail.cdr.cdr) {
    if (!isCons(tail.cdr)) return wrongArgumentCount(sym('setq'), toArray(args).length);
    value = evaluate(tail.cdr.car, scope);
    const variable = asSymbol(tail.car);
    const cell = lexicalCell(variable, scope.bindings);
    if (cell) cell.cdr = value;
    else setValue(variable, value);
  }
  return value;
});

function bindVariable(variable: Value, value: Value, environment: Environment): void {
  const symbol = asSymbol(variable);
  if (bindsDynamically(symbol, environment.bindings)) bind(symbol, value);
  else environment.bindings = new Cons(new Cons(symbol, value), environment.bindings);
}

/** Evaluates BODY in a scope inside OUTER, after PREPARE has made its bindings. */
function inNewScope(outer: Environment, body: Value, prepare: (inner: Environment) => void): Value {
  const level = state.bindingTop;
  const inner = { bindings: outer.bindings };
  prepare(inner);
  const result = evaluateBody(body, inner);
  unbindTo(level);
  return result;
}

defineForm(
  'let',
  'VARLIST BODY...',
  1,
  'Evaluate BODY with the variables of VARLIST bound.\nEach is SYMBOL or (SYMBOL FORM); all FORMs are evaluated before any binding.',
  (args, environment) => {
    const bindings = toArray(car(args)).map(splitBinding);
    const values = bindings.map(([, form]) => evaluate(form, environment));
    return inNewScope(environment, cdr(args), (inner) =>
      bindings.forEach(([variable], index) => bindVariable(variable, values[index], inner)),
    );
  },
);

defineForm(
  'let*',
  'VARLIST BODY...',
  1,
  "Like `let', but each form of VARLIST sees the bindings before it.",
  (args, environment) =>
    inNewScope(environment, cdr(args), (inner) => {
      for (const binding of toArray(car(args))) {
        const [variable, form] = splitBinding(binding);
        bindVariable(variable, evaluate(form, inner), inner);
      }
    }),
);

const TURNS_BEFORE_COMPILING = 100;

defineForm('while', 'TEST BODY...', 1, 'Evaluate BODY for as long as TEST is non-nil.', (args, environment) => {
  for (let turns = 1; evaluate(car(args), environment) !== null; turns++) {
    evaluateBody(cdr(args), environment);
    pollQuit();
    if (turns !== TURNS_BEFORE_COMPILING) continue;
    // The rest of the loop becomes a closure, which shares this scope's variables.
    const loop = new SourceLambda(splitLambda(list(null, new Cons(sym('while'), args))));
    const closure = makeClosure(loop, environment.bindings);
    if (promote(closure, true)) return closure.entry();
  }
  return null;
});

defineForm('catch', 'TAG BODY...', 1, "Evaluate BODY, which a `throw' to TAG can leave early.", (args, scope) =>
  catchTag(evaluate(car(args), scope), () => evaluateBody(cdr(args), scope)),
);

defineForm(
  'unwind-protect',
  'BODYFORM UNWINDFORMS...',
  1,
  'Return the value of BODYFORM, and evaluate UNWINDFORMS however it is left.',
  (args, environment) =>
    unwindProtect(
      () => evaluate(car(args), environment),
      () => evaluateBody(cdr(args), environment),
    ),
);

defineForm(
  'condition-case',
  'VAR BODYFORM &rest HANDLERS',
  2,
  `Evaluate BODYFORM, and run the first of HANDLERS that matches an error in it.
A handler is (CONDITIONS BODY...), where CONDITIONS is a condition name, a list of
them, or t for any.  Its BODY sees VAR bound to (ERROR-SYMBOL . DATA).  A handler
for \`:success' runs when there is no error, with VAR bound to the value.`,
  (args, environment) => {
    const variable = car(args) === null ? null : asSymbol(car(args));
    const { clauses, success } = splitHandlers(toArray(cdr(cdr(args))));
    const runClause = (clause: Cons, value: Value): Value =>
      inNewScope(environment, clause.cdr, (inner) => variable && bindParameter(variable, value, inner));
    const handler = pushConditionCase(clauses.map((clause) => clause.car));
    let result: Value;
    try {
      result = evaluate(cadr(args), environment);
    } catch (thrown) {
      const error = receive(thrown, handler);
      return runClause(clauses[handler.clause], error);
    }
    state.handlers = handler.next;
    return success ? runClause(success, result) : result;
  },
);

defineForm(
  'defvar',
  'SYMBOL &optional INITVALUE DOCSTRING',
  1,
  `Define SYMBOL as a special variable, and set it to INITVALUE if it has no value.
With no INITVALUE, only make it dynamically bound in the rest of this scope or file.`,
  (args, environment) => {
    const [symbol, form, doc] = splitDefinition(toArray(args));
    if (form !== undefined) {
      if (declareVariable(symbol, doc)) initializeVariable(symbol, evaluate(form, environment));
    } else if (environment.bindings !== null && !symbol.isSpecial) {
      environment.bindings = new Cons(symbol, environment.bindings);
    }
    return symbol;
  },
);

defineForm(
  'defconst',
  'SYMBOL INITVALUE [DOCSTRING]',
  2,
  'Define SYMBOL as a special variable that is not meant to change, and set it to INITVALUE.',
  (args, environment) => {
    const [symbol, form, doc] = splitDefinition(toArray(args));
    return defineConstant(symbol, evaluate(form!, environment), doc);
  },
);

defineForm(
  'interactive',
  '&optional ARG-DESCRIPTOR &rest MODES',
  0,
  `Make the enclosing function a command.  Evaluating this form does nothing.
ARG-DESCRIPTOR says how \`call-interactively' gets the arguments: it is a string of
code letters with prompts, one a line, or a form that returns the list of them.
MODES are the modes in which the command is useful.`,
  () => null,
);
