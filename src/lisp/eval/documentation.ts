// What help needs to know of a function's code.
import { any, defun, isPrimitive, PrimitiveFunction, str, sym, toList, type Value } from '../runtime';
import { readFromText } from '../reader';
import { closureDoc, codeOf } from './functions';

/** The names in the parameter list that SOURCE, a JavaScript function's text, starts with. */
function parameterNames(source: string): string[] {
  const list = /^[^(=]*\(([^)]*)\)|^(\w+)\s*=>/.exec(source);
  return (list?.[1] ?? list?.[2] ?? '').split(',').map((written) =>
    // The bundler appends digits to names that shadow others; `_` marks unused and reserved ones.
    written
      .trim()
      .replace(/^_|_$|(?<=[a-z]{2})\d+$/g, '')
      .replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`),
  );
}

function primitiveParameters(primitive: PrimitiveFunction): Value {
  const names = parameterNames(primitive.implementation.toString());
  const items: Value[] = [];
  primitive.parameters.forEach((parameter, index) => {
    const marker = typeof parameter === 'function' ? null : sym(`&${parameter.kind}`);
    if (marker !== null && !items.includes(marker)) items.push(marker);
    const name = /^[a-z][a-z\d-]*$/.test(names[index] ?? '') && !items.includes(sym(names[index])) ? names[index] : '';
    items.push(sym(name === '' || name === 't' || name === 'nil' ? `arg${index + 1}` : name));
  });
  return toList(items);
}

defun('function--parameters', [any], 'Return the argument list of FUNCTION, which is not advised.', (function_) => {
  const code = codeOf(function_);
  if (!isPrimitive(code)) return code.lambda.parameters;
  return code instanceof PrimitiveFunction ? primitiveParameters(code) : readFromText('(&rest forms)');
});

defun('function--docstring', [any], 'Return the docstring in the code of FUNCTION, or nil.', (function_) => {
  const code = codeOf(function_);
  return isPrimitive(code) ? str(code.doc) : closureDoc(code);
});
