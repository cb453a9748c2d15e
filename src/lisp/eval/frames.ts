// Reading the stack of calls in progress.
import {
  any,
  call,
  cons,
  defun,
  frameArguments,
  frameCallees,
  indirectFunction,
  isClosure,
  isSymbol,
  type Lambda,
  LispObject,
  list,
  natnum,
  optional,
  state,
  sym,
  t,
  toList,
  type Value,
} from '../runtime';

export interface Frame {
  /** The function's name if it has one, else the function. */
  readonly callee: Value;
  /** Undefined when compiled code did not record them, as it does only while debugging. */
  readonly args: readonly Value[] | undefined;
}

/** A frame whose arguments `enter` of the compiler's support recorded. */
export class RecordedCall {
  constructor(
    readonly lambda: Lambda,
    readonly args: readonly (Value | undefined)[],
  ) {}
}

const describeLambda = (lambda: Lambda): Value => lambda.name ?? list(sym('lambda'), lambda.parameters);

export function frameAt(depth: number): Frame {
  const callee = frameCallees[depth] as Value | Lambda | RecordedCall;
  if (callee instanceof RecordedCall)
    return { callee: describeLambda(callee.lambda), args: callee.args.filter((arg) => arg !== undefined) };
  if (callee !== null && !(callee instanceof LispObject))
    return { callee: describeLambda(callee as Lambda), args: undefined };
  const called = callee as Value;
  return { callee: (isClosure(called) && called.lambda.name) || called, args: frameArguments[depth] };
}

/** The calls in progress, innermost first; at most LIMIT of them. */
export function backtraceFrames(limit = Infinity): Frame[] {
  return Array.from({ length: Math.min(state.depth, limit) }, (_, index) => frameAt(state.depth - 1 - index));
}

/** The frames from the innermost call of BASE outwards; with no BASE, from that of the primitive CALLER. */
function framesFrom(base: Value, caller: string): Frame[] {
  const frames = backtraceFrames();
  // Compiled code calls primitives without giving them a frame.
  if (frames[0]?.callee !== sym(caller)) frames.unshift({ callee: sym(caller), args: undefined });
  if (base === null) return frames;
  const wanted = indirectFunction(base);
  const start = frames.findIndex(
    ({ callee }) => callee === base || (isSymbol(callee) && indirectFunction(callee) === wanted),
  );
  return start < 0 ? [] : frames.slice(start);
}

defun(
  'backtrace-frame',
  [natnum, optional(any)],
  `Return (t FUNCTION ARGS...) for the call NFRAMES out from this one, or nil.
With BASE, count from the innermost call of that function.  Compiled functions
record their arguments only while \`debug-on-error' or \`debug-on-quit' is set.`,
  (nframes, base) => {
    const frame = framesFrom(base, 'backtrace-frame')[nframes];
    return frame && cons(t, cons(frame.callee, toList(frame.args ?? [])));
  },
);

defun(
  'mapbacktrace',
  [any, optional(any)],
  `Call FUNCTION for each call in progress, from the innermost or from that of BASE.
Its arguments are t, the function, the arguments, and a plist of flags in which
\`:unrecorded' is t if the arguments are not known.`,
  (function_, base) => {
    for (const { callee, args } of framesFrom(base, 'mapbacktrace')) {
      call(function_, t, callee, toList(args ?? []), args ? null : list(sym(':unrecorded'), t));
    }
  },
);
