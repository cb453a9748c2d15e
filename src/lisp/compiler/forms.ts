// Code for the special forms. `eval/special-forms.ts` must agree with this file.
import { splitBinding, splitDefinition, splitHandlers, splitLambda } from '../eval/syntax';
import {
  carSafe,
  cdr,
  type Cons,
  isCons,
  isSymbol,
  type LispSymbol,
  type SavingForm,
  type SpecialForm,
  sym,
  symbol as asSymbol,
  t,
  toArray,
  type Value,
  vector,
  wrongArgumentCount,
} from '../runtime';
import { type Fragment, Generator } from './generator';

type FormGenerator = (code: Generator, args: Value[], wanted: boolean) => string;

/** Longer chains become flat statements, since V8's parser recurses on nested expressions. */
const LONGEST_CHAIN = 8;

const isExpression = ({ statements }: Fragment): boolean => statements === '';

/** The value of FORM if it is a constant that `eq` can compare, as a catch tag must be. */
export function constantTag(form: Value): Value | undefined {
  if (isSymbol(form)) return form.isKeyword || form === t ? form : undefined;
  return isCons(form) && form.car === sym('quote') ? carSafe(form.cdr) : undefined;
}

/** The statements of FRAGMENT, ending with its value stored in RESULT unless that is `null`. */
function into(code: Generator, result: string, { statements, expression }: Fragment): string {
  if (result !== 'null') return `${statements}${result}=${expression};`;
  return statements + code.fragment(() => (code.discard(expression), '')).statements;
}

const resultFor = (code: Generator, wanted: boolean): string => (wanted ? code.declareResult() : 'null');

const generateIf: FormGenerator = (code, [condition, consequent, ...alternative], wanted) => {
  const test = code.test(condition);
  const then = code.fragment(() => code.value(consequent, wanted));
  const otherwise = code.fragment(() => code.body(alternative, wanted));
  if (isExpression(then) && isExpression(otherwise)) return `(${test}?${then.expression}:${otherwise.expression})`;
  const result = resultFor(code, wanted);
  code.emit(`if(${test}){${into(code, result, then)}}else{${into(code, result, otherwise)}}`);
  return result;
};

const generateCond: FormGenerator = (code, clauses, wanted) => {
  const result = code.declareResult();
  const label = code.unit.freshName('L');
  code.emit(`${label}:{`);
  for (const clause of clauses) {
    const [condition = null, ...body] = toArray(clause);
    if (body.length === 0) code.emit(`if((${result}=${code.value(condition)})!==null)break ${label};`);
    else {
      const test = code.test(condition);
      const then = code.fragment(() => code.body(body, wanted));
      code.emit(`if(${test}){${into(code, wanted ? result : 'null', then)}break ${label}}`);
    }
  }
  code.emit('}');
  return result;
};

/** Emits PARTS in turn until STOP, given one's expression, says to leave; the last one's value is the result. */
function generateChain(
  code: Generator,
  parts: Fragment[],
  stop: (expression: string, result: string) => string,
): string {
  const result = code.declareResult();
  const label = code.unit.freshName('L');
  const steps = parts
    .slice(0, -1)
    .map((part) => `${part.statements}if(${stop(part.expression, result)})break ${label};`);
  code.emit(`${label}:{${steps.join('')}${into(code, result, parts.at(-1)!)}}`);
  return result;
}

const isShortChain = (parts: Fragment[]): boolean => parts.length <= LONGEST_CHAIN && parts.every(isExpression);
const expressionsOf = (parts: Fragment[]): string[] => parts.map(({ expression }) => expression);

const generateAnd: FormGenerator = (code, forms, wanted) => {
  if (forms.length < 2) return code.value(forms.length === 0 ? t : forms[0], wanted);
  const parts = forms.map((form, index) =>
    code.fragment(() => (index < forms.length - 1 ? code.test(form) : code.value(form, wanted))),
  );
  if (!isShortChain(parts)) return generateChain(code, parts, (test) => `!(${test})`);
  return `(${expressionsOf(parts.slice(0, -1)).join('&&')}?${parts.at(-1)!.expression}:null)`;
};

const generateOr: FormGenerator = (code, forms, wanted) => {
  if (forms.length < 2) return code.value(forms[0] ?? null, wanted);
  const parts = forms.map((form, index) => code.fragment(() => code.value(form, wanted || index < forms.length - 1)));
  if (isShortChain(parts)) return `(${expressionsOf(parts).join('??')})`;
  return generateChain(code, parts, (value, result) => `(${result}=${value})!==null`);
};

const generateSetq: FormGenerator = (code, args) => {
  if (args.length % 2 !== 0) wrongArgumentCount(sym('setq'), args.length);
  let assignment = 'null';
  for (let at = 0; at < args.length; at += 2) {
    code.discard(assignment);
    const variable = asSymbol(args[at]);
    const value = code.value(args[at + 1]);
    const place = code.lexicalPlace(variable);
    assignment = place ? `(${place}=${value})` : `$set(${code.unit.constant(variable)},${value})`;
  }
  return assignment;
};

function bindVariable(code: Generator, variable: LispSymbol, value: string): void {
  if (code.bindsDynamically(variable)) code.emit(`$bind(${code.unit.constant(variable)},${value});`);
  else code.emit(`let ${code.declare(variable)}=${value};`);
}

function generateLet(code: Generator, [specs, ...body]: Value[], wanted: boolean, isSequential: boolean): string {
  const bindings = toArray(specs).map(splitBinding);
  const variables = bindings.map(([variable]) => asSymbol(variable));
  const hasDynamic = variables.some((variable) => code.bindsDynamically(variable));
  const values = isSequential ? [] : code.values(bindings.map(([, form]) => form));
  // A later form must not see an earlier dynamic binding.
  const held = hasDynamic && values.length > 1 ? values.map((value) => code.hold(value)) : values;
  return code.inScope(() => {
    const bindAll = (): void =>
      variables.forEach((variable, at) => bindVariable(code, variable, held[at] ?? code.value(bindings[at][1])));
    if (hasDynamic) return code.unbindingAfter(bindAll, () => code.body(body, wanted));
    bindAll();
    return code.body(body, wanted);
  });
}

const generateWhile: FormGenerator = (code, [condition, ...body]) => {
  code.emit('for(;;){');
  code.emit(`if(!(${code.test(condition)}))break;`);
  for (const form of body) code.effect(form);
  code.emit('if(--$S.fuel<0)$poll()}');
  return 'null';
};

function withCatches<T>(code: Generator, catches: Generator['catches'], generate: () => T): T {
  const outer = code.catches;
  code.catches = catches;
  const result = generate();
  code.catches = outer;
  return result;
}

const generateCatch: FormGenerator = (code, [tagForm, ...body]) => {
  const handler = code.hold(`$catch(${code.value(tagForm)})`);
  const result = code.declareResult();
  const label = code.unit.freshName('L');
  const tag = constantTag(tagForm);
  // A computed tag might be that of an outer catch, so throws inside it have to search.
  const catches = tag === undefined ? [] : [...code.catches, { tag, label, handler, result }];
  const inside = withCatches(code, catches, () => code.fragment(() => code.body(body)));
  code.emit(`${label}:try{${into(code, result, inside)}$S.handlers=${handler}.next}`);
  code.emit(`catch(e){${result}=$receive(e,${handler})}`);
  return result;
};

const generateUnwindProtect: FormGenerator = (code, [protectedForm, ...cleanup], wanted) => {
  const saved = [code.hold('$S.bindingTop'), code.hold('$S.handlers')];
  const result = resultFor(code, wanted);
  const [inside, after] = withCatches(code, [], () => [
    code.fragment(() => code.value(protectedForm, wanted)),
    code.fragment(() => code.body(cleanup, false)),
  ]);
  code.emit(`try{${into(code, result, inside)}}finally{$unwind(d+1,${saved.join()});${into(code, 'null', after)}}`);
  return result;
};

const generateConditionCase: FormGenerator = (code, [variable, protectedForm, ...handlers]) => {
  const { clauses, success } = splitHandlers(handlers);
  const conditions = code.unit.constant(vector(clauses.map((clause) => clause.car)));
  const handler = code.hold(`$handle(${conditions}.items)`);
  const result = code.declareResult();
  const label = code.unit.freshName('L');
  const runClause = (clause: Cons): string => {
    const body = (): string => code.body(toArray(clause.cdr));
    const withVariable = (): string => {
      if (variable === null) return body();
      const symbol = asSymbol(variable);
      if (!code.unit.isLexical) return code.unbindingAfter(() => bindVariable(code, symbol, result), body);
      code.emit(`let ${code.declare(symbol)}=${result};`);
      return body();
    };
    return into(
      code,
      result,
      code.fragment(() => code.inScope(withVariable)),
    );
  };
  const inside = into(
    code,
    result,
    code.fragment(() => code.value(protectedForm)),
  );
  const dispatch = clauses.map(
    (clause, index) => `if(${handler}.clause===${index}){${runClause(clause)}break ${label}}`,
  );
  code.emit(`${label}:{try{${inside}$S.handlers=${handler}.next}`);
  code.emit(`catch(e){${result}=$receive(e,${handler});${dispatch.join('')}}${success ? runClause(success) : ''}}`);
  return result;
};

function soleArgument(name: string, args: Value[]): Value {
  return args.length === 1 ? args[0] : wrongArgumentCount(sym(name), args.length);
}

const generateFunction: FormGenerator = (code, args) => {
  const form = soleArgument('function', args);
  if (isSymbol(form)) code.unit.namedFunctions.add(form);
  if (carSafe(form) !== sym('lambda')) return code.unit.constant(form);
  const parts = splitLambda(cdr(form));
  const { source, description } = new Generator(code.unit, code).functionFor(parts);
  const closure = `new $Closure(${source},${description},${code.unit.isLexical ? 'undefined' : 'null'})`;
  return parts.docForm === undefined ? closure : `$withDoc(${closure},${code.value(parts.docForm)})`;
};

const generateDefvar: FormGenerator = (code, args) => {
  const [variable, form, doc] = splitDefinition(args);
  const name = code.unit.constant(variable);
  code.declareSpecial(variable);
  if (form !== undefined) {
    code.emit(`if($declare(${name},${code.unit.constant(doc)})){`);
    code.emit(`$initialize(${name},${code.value(form)})}`);
  }
  return name;
};

const generateDefconst: FormGenerator = (code, args) => {
  const [variable, form, doc] = splitDefinition(args);
  code.declareSpecial(variable);
  return `$defconst(${code.unit.constant(variable)},${code.value(form!)},${code.unit.constant(doc)})`;
};

const FORMS: Record<string, FormGenerator> = {
  quote: (code, args) => code.unit.constant(soleArgument('quote', args)),
  function: generateFunction,
  progn: (code, args, wanted) => code.body(args, wanted),
  prog1: (code, [first, ...others]) => {
    const result = code.hold(code.value(first));
    for (const form of others) code.effect(form);
    return result;
  },
  if: generateIf,
  cond: generateCond,
  and: generateAnd,
  or: generateOr,
  setq: generateSetq,
  let: (code, args, wanted) => generateLet(code, args, wanted, false),
  'let*': (code, args, wanted) => generateLet(code, args, wanted, true),
  while: generateWhile,
  catch: generateCatch,
  'unwind-protect': generateUnwindProtect,
  'condition-case': generateConditionCase,
  defvar: generateDefvar,
  defconst: generateDefconst,
  interactive: () => 'null',
};

export function generateSpecialForm(code: Generator, form: SpecialForm, args: Value[], wanted: boolean): string {
  if (args.length < form.minArgs) wrongArgumentCount(sym(form.name), args.length);
  return FORMS[form.name](code, args, wanted);
}

/** `and` and `or` as conditions, where no Lisp value has to be made. Undefined for other forms. */
export function generateSpecialTest(code: Generator, form: SpecialForm, args: Value[]): string | undefined {
  if ((form.name !== 'and' && form.name !== 'or') || args.length === 0) return undefined;
  const parts = args.map((arg) => code.fragment(() => code.test(arg)));
  if (isShortChain(parts)) return `(${expressionsOf(parts).join(form.name === 'and' ? '&&' : '||')})`;
  return generateChain(code, parts, (test, result) => `${form.name === 'and' ? '!' : ''}(${result}=${test})`);
}

export function generateSaving(code: Generator, form: SavingForm, body: Value[], wanted: boolean): string {
  const save = (): void => code.emit(`${code.unit.constant(sym(form.name))}.definition.save();`);
  return code.unbindingAfter(save, () => code.body(body, wanted));
}
