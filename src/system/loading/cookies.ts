// Autoload cookies: the `;;;###autoload` comments by which a library says what to define before it is loaded.
import {
  carSafe,
  cdr,
  cons,
  defun,
  isCons,
  isString,
  isSymbol,
  list,
  nthSafe,
  plistGet,
  Reader,
  str,
  sym,
  t,
  text,
  TextSource,
  toArray,
  toList,
  type Value,
} from '../../lisp';
import { readSourceFile } from './load';

/** For each way of defining a function: where its docstring is, and what it defines. */
const DEFINERS: Record<string, [docIndex: number, kind: 'function' | 'macro' | 'command']> = {
  defun: [3, 'function'],
  defsubst: [3, 'function'],
  'defun*': [3, 'function'],
  'cl-defun': [3, 'function'],
  'cl-defsubst': [3, 'function'],
  'cl-defgeneric': [3, 'function'],
  'define-inline': [3, 'function'],
  'iter-defun': [3, 'function'],
  defmacro: [3, 'macro'],
  'defmacro*': [3, 'macro'],
  'cl-defmacro': [3, 'macro'],
  'define-derived-mode': [4, 'command'],
  'define-compilation-mode': [3, 'command'],
  'define-generic-mode': [7, 'command'],
  'define-skeleton': [2, 'command'],
  'define-minor-mode': [2, 'command'],
  'define-globalized-minor-mode': [4, 'command'],
  'define-global-minor-mode': [4, 'command'],
};

const quoted = (value: Value): Value => list(sym('quote'), value);
const form = (name: string, ...args: Value[]): Value => cons(sym(name), toList(args));

function functionAutoloads(definition: Value, library: Value, [docIndex, kind]: (typeof DEFINERS)[string]): Value[] {
  const [definer, name] = toArray(definition);
  const afterHead = toArray(definition).slice(docIndex);
  const doc = isString(afterHead[0]) ? afterHead[0] : null;
  const leading = (head: string): Value => afterHead.slice(0, 3).find((item) => carSafe(item) === sym(head)) ?? null;
  const isCommand = kind === 'command' || leading('interactive') !== null;
  const forms = [form('autoload', quoted(name), library, doc, isCommand ? t : null, kind === 'macro' ? t : null)];
  const indent = toArray(cdr(leading('declare'))).find((spec) => carSafe(spec) === sym('indent'));
  if (indent) forms.push(form('put', quoted(name), quoted(sym('lisp-indent-function')), quoted(nthSafe(1, indent))));
  const options = toList(
    afterHead.slice(
      Math.max(
        0,
        afterHead.findIndex((item) => isSymbol(item) && item.isKeyword),
      ),
    ),
  );
  const isGlobalMode =
    isSymbol(definer) && (definer.name.startsWith('define-global') || plistGet(options, sym(':global')));
  return isGlobalMode
    ? [...forms, ...optionAutoloads(name, plistGet(options, sym(':init-value')), doc, library)]
    : forms;
}

function optionAutoloads(name: Value, initial: Value, doc: Value, library: Value): Value[] {
  return [form('defvar', name, initial, doc), form('custom-autoload', quoted(name), library)];
}

/** The forms that stand for DEFINITION until LIBRARY is loaded. */
function autoloadsFor(definition: Value, library: Value): Value[] {
  const definer = carSafe(definition);
  if (!isCons(definition) || !isSymbol(definer)) return [definition];
  if (Object.hasOwn(DEFINERS, definer.name)) return functionAutoloads(definition, library, DEFINERS[definer.name]);
  const [, name, second = null, third = null] = toArray(definition);
  switch (definer.name) {
    case 'defcustom':
      return optionAutoloads(name, second, third, library);
    case 'defgroup':
      return [form('custom-add-load', quoted(name), library)];
    case 'pcase-defmacro':
      return isSymbol(name) ? [form('autoload', quoted(sym(`${name.name}--pcase-macroexpander`)), library)] : [];
    default:
      return [definition];
  }
}

/** The forms that the cookies in SOURCE ask for, which will load LIBRARY. */
export function cookieForms(source: string, library: string): Value[] {
  const forms: Value[] = [];
  for (const match of source.matchAll(/(?:^;;;###autoload[ \t]+\S.*\n?)+|^;;;###autoload[ \t]*$/gm)) {
    const written = match[0].replace(/^;;;###autoload/gm, '');
    if (written.trim() === '') {
      const definition = new Reader(new TextSource(source, match.index)).read();
      forms.push(...autoloadsFor(definition, str(library)));
    } else for (const reader = new Reader(new TextSource(written)); reader.hasMore();) forms.push(reader.read());
  }
  return forms;
}

defun(
  'autoload-cookie-forms',
  [text, text],
  'Return the forms that the autoload cookies in FILE ask for; they will load LIBRARY.',
  (file, library) => toList(cookieForms(readSourceFile(file).text, library)),
);
