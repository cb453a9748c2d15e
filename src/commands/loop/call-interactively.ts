// What makes a function a command, and calling it with arguments from the user.
import {
  any,
  anyVector,
  apply,
  backtraceFrames,
  bind,
  cadr,
  call,
  cdrSafe,
  closureEnvironment,
  closureOfList,
  cons,
  defun,
  defvar,
  evalForm,
  flag,
  indirectFunction,
  isAutoload,
  isClosure,
  isCons,
  isFunction,
  isPrimitive,
  isSet,
  isString,
  isSymbol,
  isVector,
  list,
  loadedDefinition,
  noninteractive,
  nthSafe,
  optional,
  plistGet,
  pushFrame,
  rest,
  setValue,
  state,
  str,
  sym,
  t,
  toArray,
  toList,
  type Value,
  valueOf,
  withBindingLevel,
  wrongType,
} from '../../lisp';
import { commandKeys } from '../input/history';
import { eventsRead } from '../input/read-event';
import { executingMacro, lastCommand, realThisCommand, thisCommand, thisOriginalCommand } from '../variables';
import { type Arguments, readCodedArguments } from './interactive-codes';

const commandHistory = defvar(
  'command-history',
  null,
  'Recent commands that read from the minibuffer, as forms to evaluate.',
);

const interactive = sym('interactive');
const interactiveFormProperty = sym('interactive-form');
const funcallInteractively = sym('funcall-interactively');
/** Reading arguments runs other commands, which must not be mistaken for this one. */
const COMMAND_IDENTITY = [thisCommand, thisOriginalCommand, realThisCommand, lastCommand];

/** The first non-nil PROPERTY along COMMAND's chain of aliases. */
function aliasProperty(command: Value, property: Value): Value {
  for (let name = command; isSymbol(name); name = name.definition) {
    const value = name.get(property);
    if (value !== null) return value;
  }
  return null;
}

/** DEFINITION's own `(interactive SPEC MODE…)`, or nil. */
function declaredForm(definition: Value): Value {
  if (isPrimitive(definition))
    return definition.interactive === null ? null : list(interactive, str(definition.interactive));
  if (isClosure(definition)) {
    // Advice works its form out from those of the functions that it combines.
    const compute = plistGet(definition.annotations?.data ?? null, sym(':interactive-form'));
    return compute === null ? definition.lambda.interactive : call(compute);
  }
  return isCons(definition) && isFunction(definition) ? closureOfList(definition).lambda.interactive : null;
}

function interactiveForm(command: Value): Value {
  if (indirectFunction(command) === null) return null;
  const form =
    aliasProperty(command, interactiveFormProperty) ??
    declaredForm(isSymbol(command) ? loadedDefinition(command) : command);
  return cdrSafe(cdrSafe(form)) === null ? form : list(interactive, cadr(form));
}

export function isCommand(candidate: Value, excludesMacros = false): boolean {
  const definition = indirectFunction(candidate);
  if (definition === null) return false;
  if (isString(definition) || isVector(definition)) return !excludesMacros;
  const form = isAutoload(definition) ? nthSafe(3, definition) : declaredForm(definition);
  return form !== null || aliasProperty(candidate, interactiveFormProperty) !== null;
}

function evaluateArguments(spec: Value, command: Value): Arguments {
  const definition = indirectFunction(command);
  const closure = isCons(definition) ? closureOfList(definition) : definition;
  const readBefore = eventsRead;
  const values = spec === null ? [] : toArray(evalForm(spec, isClosure(closure) ? closureEnvironment(closure) : null));
  return { values, forms: [], asked: eventsRead !== readBefore };
}

const quoted = (value: Value): Value =>
  isCons(value) || (isSymbol(value) && value !== t) ? list(sym('quote'), value) : value;

function callAsCommand(command: Value, args: Value[]): Value {
  const depth = pushFrame(funcallInteractively, [command, ...args]);
  const result = apply(command, args);
  state.depth = depth;
  return result;
}

function callInteractively(command: Value, records: boolean, keys: readonly Value[]): Value {
  const spec = cadr(interactiveForm(command) ?? wrongType('commandp', command));
  const identity = COMMAND_IDENTITY.map(valueOf);
  const { values, forms, asked } = withBindingLevel(() => {
    const recursive = sym('enable-recursive-minibuffers');
    if (isSymbol(command) && command.get(recursive) !== null) bind(recursive, t);
    return isString(spec) ? readCodedArguments(spec.text, command, keys) : evaluateArguments(spec, command);
  });
  if (records || asked) {
    const entry = cons(command, toList(values.map((value, index) => forms[index] ?? quoted(value))));
    call(sym('add-to-history'), commandHistory, entry, null, t);
  }
  COMMAND_IDENTITY.forEach((variable, index) => setValue(variable, identity[index]));
  return callAsCommand(command, values);
}

/** Whether the function that is asking was called as a command, directly or through its advice. */
function isCallerInteractive(askers: readonly Value[]): boolean {
  const frames = backtraceFrames().filter(({ callee }) => !askers.includes(callee));
  const boundary = frames.findIndex(({ callee, args }) => callee === funcallInteractively && args !== undefined);
  if (boundary <= 1) return boundary === 1;
  const [command, caller] = [frames[boundary].args![0], frames[0].callee];
  if (!isSymbol(command) || call(sym('advice--p'), indirectFunction(command)) === null) return false;
  return caller === command || call(sym('advice-member-p'), caller, command) !== null;
}

defun(
  'commandp',
  [any, flag],
  'Return t if FUNCTION can be run as a command.\nKeyboard macros count, unless FOR-CALL-INTERACTIVELY.',
  (function_, forCallInteractively) => isCommand(function_, forCallInteractively),
);

defun('interactive-form', [any], 'Return the (interactive SPEC) form of the command CMD, or nil.', (cmd) =>
  interactiveForm(cmd),
);

defun('command-modes', [any], 'Return the list of modes that COMMAND is meant for; nil means any.', (command) => {
  const definition = indirectFunction(command);
  const modes = isAutoload(definition) ? nthSafe(3, definition) : cdrSafe(cdrSafe(declaredForm(definition)));
  return aliasProperty(command, sym('command-modes')) ?? (isCons(modes) ? modes : null);
});

defun(
  'call-interactively',
  [any, flag, optional(anyVector)],
  "Call the command FUNCTION with the arguments that its `interactive' form asks for.\n" +
    "With RECORD-FLAG, add it to `command-history' even if it reads nothing.\n" +
    'KEYS, a vector, stands for the events that ran it.',
  (function_, recordFlag, keys) => callInteractively(function_, recordFlag, keys?.items ?? commandKeys.events),
);

defun(
  'funcall-interactively',
  [any, rest(any)],
  "Call FUNCTION with ARGUMENTS, in such a way that `called-interactively-p' is true in it.",
  (function_, arguments_) => callAsCommand(function_, arguments_),
);

const ASKERS = [sym('called-interactively-p'), sym('interactive-p')];
const isUserPresent = (): boolean => !isSet(executingMacro) && !isSet(noninteractive);

defun(
  'called-interactively-p',
  [optional(any)],
  "Return t if the calling function was run by `call-interactively'.\n" +
    "If KIND is `interactive', return nil in a keyboard macro and in batch mode.",
  (kind) => (kind !== interactive || isUserPresent()) && isCallerInteractive(ASKERS),
);

defun(
  'interactive-p',
  [],
  "An old name for `called-interactively-p' with the argument `interactive'.",
  () => isUserPresent() && isCallerInteractive(ASKERS),
);
