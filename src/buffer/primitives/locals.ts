// A buffer's local variables.
import {
  cons,
  defun,
  defvar,
  flag,
  isCons,
  isLocal,
  isSymbol,
  killLocal,
  localsOf,
  peekValue,
  resetCaseTable,
  resolveAlias,
  runHook,
  setLocal,
  signal,
  str,
  sym,
  symbol,
  t,
  toArray,
  toList,
  type Value,
} from '../../lisp';
import { anyBuffer, bufferOrCurrent, currentBuffer } from '../model/registry';
import { bufferInvisibilitySpec, fundamentalMode, majorMode, modeName } from '../model/variables';

const changeMajorModeHook = defvar(
  'change-major-mode-hook',
  null,
  "Hook run by `kill-all-local-variables' before it does anything else.",
);
const permanentLocal = sym('permanent-local');
const permanentLocalHook = sym('permanent-local-hook');

defun(
  'local-variable-p',
  [symbol, bufferOrCurrent],
  'Return t if VARIABLE has a value of its own in BUFFER.',
  (variable, buffer) => isLocal(variable, buffer),
);

defun(
  'local-variable-if-set-p',
  [symbol, bufferOrCurrent],
  'Return t if VARIABLE is local to BUFFER, or would be once set there.',
  (variable, buffer) => resolveAlias(variable).redirection?.local?.locality === 'on-set' || isLocal(variable, buffer),
);

defun(
  'variable-binding-locus',
  [symbol],
  'Return the current buffer if VARIABLE is local to it, else nil.',
  (variable) => isLocal(variable) && currentBuffer(),
);

defun(
  'buffer-local-value',
  [symbol, anyBuffer],
  'Return the value that VARIABLE has in BUFFER.',
  (variable, buffer) => {
    const value = peekValue(variable, buffer);
    return value === undefined ? signal('void-variable', variable) : value;
  },
);

defun(
  'buffer-local-variables',
  [bufferOrCurrent],
  "Return an alist of BUFFER's local variables and their values.\nA variable that is void there appears as a bare symbol.",
  (buffer) =>
    toList(
      [...localsOf(buffer)].map(([variable, { value }]) => (value === undefined ? variable : cons(variable, value))),
    ),
);

const survivesInHook = (element: Value): boolean =>
  element === t || (isSymbol(element) && element.get(permanentLocalHook) !== null);

defun(
  'kill-all-local-variables',
  [flag],
  `Put the current buffer in Fundamental mode, dropping its local variables, keymap and tables.
Variables with a \`permanent-local' property stay, unless KILL-PERMANENT.`,
  (killPermanent) => {
    runHook(changeMajorModeHook);
    const buffer = currentBuffer();
    for (const [variable, { value }] of Array.from(buffer.locals)) {
      const permanence = killPermanent ? null : variable.get(permanentLocal);
      if (permanence === null) killLocal(variable, buffer);
      else if (permanence === permanentLocalHook && isCons(value)) {
        setLocal(variable, toList(toArray(value).filter(survivesInHook)), buffer);
      }
    }
    setLocal(majorMode, fundamentalMode, buffer);
    setLocal(modeName, str('Fundamental'), buffer);
    setLocal(bufferInvisibilitySpec, t, buffer);
    resetCaseTable(buffer);
    buffer.syntaxTable = buffer.categoryTable = buffer.localMap = null;
  },
);
