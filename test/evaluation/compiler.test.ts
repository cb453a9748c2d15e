import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  call,
  compileForRunning,
  conditionCase,
  defvar,
  evalForm,
  list,
  printToText,
  readFromText,
  setValue,
  state,
  t,
  valueOf,
} from '../../src/lisp';

const specials = ['d1', 'd2'].map((name) => defvar(name, 0, 'A special variable.'));
const log = defvar('log', null, 'The effects so far.');

const variable = fc.constantFrom('a', 'b', 'c', 'd1', 'd2');
const tag = fc.constantFrom("'x", "'y", "(car '(x))");
const CONSTANTS = [
  'nil',
  't',
  '0',
  '1',
  '-7',
  '3',
  '2.5',
  '-0.0',
  '0.0e+NaN',
  '9007199254740991',
  '-2147483649',
  "'(1 2 3)",
  '"s"',
  '[4 5]',
  "'x",
];
const constant = fc.constantFrom(...CONSTANTS);

const UNARY = 'car cdr cadr car-safe not consp listp symbolp integerp numberp 1+ 1- - length zerop list'.split(' ');
const BINARY =
  '+ - * / % mod max min logand logior logxor ash vector < <= = /= > eq eql equal cons list aref nth memq'.split(' ');

const { form } = fc.letrec((tie) => {
  const any = tie('form');
  const template = (strings, ...parts) =>
    fc.tuple(...parts).map((values) => strings.reduce((text, piece, at) => text + values[at - 1] + piece));
  const oneOf = (names) => fc.constantFrom(...names);
  return {
    form: fc.oneof(
      { maxDepth: 5, depthSize: 'large' },
      constant,
      variable,
      template`(${oneOf(UNARY)} ${any})`,
      template`(${oneOf(BINARY)} ${any} ${any})`,
      template`(${oneOf(['if', 'and', 'or', 'progn', 'prog1', 'list'])} ${any} ${any} ${any})`,
      template`(cond (${any} ${any}) (${any}) (t ${any}))`,
      template`(setq ${variable} ${any})`,
      template`(setq log (cons ${any} log))`,
      template`(${oneOf(['let', 'let*'])} ((${variable} ${any}) (${variable} ${any})) ${any} ${any})`,
      template`(let ((n 0)) (while (and (< n 3) ${any}) (setq n (1+ n)) ${any}))`,
      template`(catch ${tag} ${any} ${any})`,
      template`(throw ${tag} ${any})`,
      template`(unwind-protect ${any} ${any})`,
      template`(condition-case ${variable} ${any} (${oneOf(['error', 'arith-error', ':success'])} ${any}))`,
      template`(funcall #'(lambda (${variable} &optional b &rest c) ${any}) ${any} ${any})`,
      template`(let ((f #'(lambda () ${any}))) (let ((${variable} ${any})) (list (funcall f) (funcall f))))`,
    ),
  };
});

function outcome(run) {
  setValue(log, null);
  for (const special of specials) setValue(special, 0);
  const result = conditionCase(t, run, (error) => list(t, error.car));
  expect([state.depth, state.bindingTop, state.handlers]).toEqual([0, 0, null]);
  return printToText(list(result, valueOf(log), ...specials.map(valueOf)), true);
}

test.each([
  ['lexical', list(t)],
  ['dynamic', null],
])('the compiler and the evaluator agree on random programs with %s binding', (_, bindings) => {
  fc.assert(
    fc.property(form, (source) => {
      const program = readFromText(`(let ((a 1) (b '(2)) (c nil)) (catch 'x (list ${source} a b c)))`);
      const lambda = { name: null, parameters: null, body: list(program), doc: null, interactive: null, captured: [] };
      const entry = compileForRunning(lambda, bindings, true).instantiate(bindings);
      expect(outcome(() => entry())).toBe(outcome(() => evalForm(program, bindings)));
    }),
    { seed: 20, numRuns: 1500 },
  );
});

test('a closure made by compiled code shows the variables it captured', () => {
  const make = evalForm(readFromText("#'(lambda (x y) (while nil) #'(lambda (z) (list x z)))"));
  expect(printToText(call(make, 1, 2), true)).toBe('#[(z) ((list x z)) ((x . 1))]');
});
