// What generated code calls. These are globals, which V8 folds into optimised code as constants.
import * as data from '../data';
import { applyToList } from '../eval/control';
import { declareVariable, defineConstant, initializeVariable } from '../eval/definitions';
import { RecordedCall } from '../eval/frames';
import { arityOf, parseParameters } from '../eval/syntax';
import {
  argumentsOfRunning,
  bind,
  callable,
  Closure,
  Cons,
  type Entry,
  frameCallees,
  type Handler,
  isPollingAtEveryCall,
  type Lambda,
  LispFloat,
  LispRecord,
  type LispSymbol,
  LispVector,
  pushCatch,
  pushConditionCase,
  receive,
  refuel,
  setValue,
  state,
  sym,
  toList,
  unbindTo,
  unwindTo,
  type Value,
  valueOf,
  wrongArgumentCount,
  wrongType,
} from '../runtime';

let isProbing = false;

/** The slow path of a call with ARGS, which end in undefined if some are missing. True tells it to return its captured variables instead of running. */
function enter(args: (Value | undefined)[]): boolean {
  if (isProbing) return true;
  if (isPollingAtEveryCall()) {
    const depth = state.depth - 1;
    (frameCallees as unknown[])[depth] = new RecordedCall(frameCallees[depth] as Lambda, args);
  }
  refuel();
  return false;
}

/** The current values of the variables that CLOSURE, made by compiled code, has captured. */
export function capturedValues(closure: Closure): Value[] {
  if (closure.lambda.captured.length === 0) return [];
  const { depth, fuel } = state;
  isProbing = true;
  state.fuel = 0;
  const values = closure.entry() as unknown as Value[];
  isProbing = false;
  Object.assign(state, { depth, fuel });
  return values;
}

/** Calls the primitive that NAME is at start-up, whatever becomes of the symbol. */
function builtIn(name: string): (a: Value, b: Value) => Value {
  const primitive = callable(sym(name).definition);
  return (a, b) => primitive.entry(a, b);
}

let isInstalled = false;

/** Must be called before generated code runs. */
export function installSupport(): void {
  if (isInstalled) return;
  isInstalled = true;
  Object.assign(globalThis, {
    $S: state,
    $F: frameCallees,
    $Cons: Cons,
    $Closure: Closure,
    $enter: enter,
    $poll: refuel,
    $arity: (entry: Entry, lambda: Lambda) =>
      wrongArgumentCount(arityOf(parseParameters(lambda.parameters)), argumentsOfRunning(entry).length),
    $wrongType: wrongType,
    $callable: callable,
    $list: toList,
    $value: valueOf,
    $set: (symbol: LispSymbol, value: Value) => (setValue(symbol, value), value),
    $bind: bind,
    $unbind: unbindTo,
    $catch: pushCatch,
    $handle: pushConditionCase,
    $receive: receive,
    $unwind: unwindTo,
    $leave: (handler: Handler) => unwindTo(handler.depth, handler.bindingTop, handler.next),
    $withDoc: (closure: Closure, doc: Value) => Object.assign(closure, { annotations: { doc } }),
    $declare: declareVariable,
    $initialize: initializeVariable,
    $defconst: defineConstant,
    $add: data.add,
    $subtract: data.subtract,
    $multiply: data.multiply,
    $divide: data.divide,
    $remainder: data.remainder,
    $modulo: data.modulo,
    $negate: data.negate,
    $numbersEqual: data.numbersEqual,
    $lessThan: data.lessThan,
    $lessOrEqual: data.lessOrEqual,
    $greaterThan: data.greaterThan,
    $greaterOrEqual: data.greaterOrEqual,
    $max: builtIn('max'),
    $min: builtIn('min'),
    $logand: data.logand,
    $logior: data.logior,
    $logxor: data.logxor,
    $ash: data.ash,
    $apply: applyToList,
    $Float: LispFloat,
    $Vector: LispVector,
    $Record: LispRecord,
    $eql: data.eql,
    $equal: data.equal,
    $aref: data.aref,
    $aset: data.aset,
    $length: data.length,
    $nth: data.nth,
    $nthcdr: data.nthcdr,
    $memq: data.memq,
    $member: data.member,
    $assq: data.assq,
  });
}
