// The primitives that are compiled in place, keyed by `NAME/ARGUMENT-COUNT`. Each has a fast path for the
// common types, and leaves the rest, errors included, to the function of `support.ts` that it names.
import { Tag } from '../runtime';

/** Takes names or literals for the operands, then the name of a spare variable. */
export type Template = (...operands: string[]) => string;

const LITERAL_FIXNUM = /^(\d+|\(-\d+\))$/;
const LIMIT = Number.MAX_SAFE_INTEGER;

const fixnums = (...operands: string[]): string =>
  operands
    .filter((operand) => !LITERAL_FIXNUM.test(operand))
    .map((operand) => `typeof ${operand}=="number"`)
    .join('&&') || 'true';

/** OPERAND, such that a property access may follow it. */
const object = (operand: string): string => (/^\d/.test(operand) ? `(${operand})` : operand);
const hasTag = (operand: string, tag: Tag): string => `${operand}!==null&&${object(operand)}.tag===${tag}`;

const checked = (a: string, b: string, spare: string, expression: string, fallback: string): string =>
  `${fixnums(a, b)}&&(${spare}=${expression})<=${LIMIT}&&${spare}>=-${LIMIT}?${spare}:${fallback}(${a},${b})`;

const comparison =
  (operator: string, fallback: string): Template =>
  (a, b) =>
    `${fixnums(a, b)}?${a}${operator}${b}:${fallback}(${a},${b})`;

const bitwise =
  (operator: string, fallback: string): Template =>
  (a, b) =>
    `${fixnums(a, b)}&&(${a}|0)===${a}&&(${b}|0)===${b}?${a}${operator}${b}:${fallback}(${a},${b})`;

const remainder =
  (fallback: string): Template =>
  (a, b) =>
    `${fixnums(a, b)}&&${a}>=0&&${b}>0?${a}%${b}:${fallback}(${a},${b})`;

const field =
  (name: string): Template =>
  (a) =>
    `${a}===null?null:${object(a)}.tag===${Tag.Cons}?${object(a)}.${name}:$wrongType("listp",${a})`;

const setField =
  (name: string): Template =>
  (a, b) =>
    `${hasTag(a, Tag.Cons)}?${object(a)}.${name}=${b}:$wrongType("consp",${a})`;

const hasItem = (a: string, index: string): string =>
  `${a}!==null&&(${object(a)}.tag===${Tag.Vector}||${object(a)}.tag===${Tag.Record})` +
  `&&${fixnums(index)}&&${index}>=0&&${index}<${object(a)}.items.length`;

const callOf =
  (name: string): Template =>
  (...operands) =>
    `${name}(${operands.slice(0, -1).join()})`;

export const INLINE_TESTS: ReadonlyMap<string, Template> = new Map<string, Template>([
  ['consp/1', (a) => hasTag(a, Tag.Cons)],
  ['atom/1', (a) => `!(${hasTag(a, Tag.Cons)})`],
  ['listp/1', (a) => `${a}===null||${object(a)}.tag===${Tag.Cons}`],
  ['symbolp/1', (a) => `${a}===null||${object(a)}.tag===${Tag.Symbol}`],
  ['stringp/1', (a) => hasTag(a, Tag.String)],
  ['floatp/1', (a) => hasTag(a, Tag.Float)],
  ['vectorp/1', (a) => hasTag(a, Tag.Vector)],
  ['recordp/1', (a) => hasTag(a, Tag.Record)],
  ['integerp/1', (a) => `${fixnums(a)}||typeof ${a}=="bigint"`],
  ['fixnump/1', (a) => fixnums(a)],
  ['numberp/1', (a) => `${fixnums(a)}||typeof ${a}=="bigint"||${hasTag(a, Tag.Float)}`],
  ['zerop/1', (a) => comparison('===', '$numbersEqual')(a, '0')],
  ['=/2', comparison('===', '$numbersEqual')],
  ['/=/2', comparison('!==', '!$numbersEqual')],
  ['</2', comparison('<', '$lessThan')],
  ['<=/2', comparison('<=', '$lessOrEqual')],
  ['>/2', comparison('>', '$greaterThan')],
  ['>=/2', comparison('>=', '$greaterOrEqual')],
  ['eql/2', (a, b) => `${a}===${b}||$eql(${a},${b})`],
  ['equal/2', (a, b) => `${a}===${b}||$equal(${a},${b})`],
]);

export const INLINE_VALUES: ReadonlyMap<string, Template> = new Map<string, Template>([
  ['car/1', field('car')],
  ['cdr/1', field('cdr')],
  ['car-safe/1', (a) => `${hasTag(a, Tag.Cons)}?${object(a)}.car:null`],
  ['cdr-safe/1', (a) => `${hasTag(a, Tag.Cons)}?${object(a)}.cdr:null`],
  ['setcar/2', setField('car')],
  ['setcdr/2', setField('cdr')],
  ['1+/1', (a) => `${fixnums(a)}&&${a}<${LIMIT}?${a}+1:$add(${a},1)`],
  ['1-/1', (a) => `${fixnums(a)}&&${a}>-${LIMIT}?${a}-1:$subtract(${a},1)`],
  ['-/1', (a) => `${fixnums(a)}?0-${a}:$negate(${a})`],
  ['+/2', (a, b, spare) => checked(a, b, spare, `${a}+${b}`, '$add')],
  ['-/2', (a, b, spare) => checked(a, b, spare, `${a}-${b}`, '$subtract')],
  // Adding 0 turns -0 into 0.
  ['*/2', (a, b, spare) => checked(a, b, spare, `${a}*${b}+0`, '$multiply')],
  ['//2', (a, b) => `${fixnums(a, b)}&&${b}>0&&(${a}|0)===${a}?${a}/${b}|0:$divide(${a},${b})`],
  ['%/2', remainder('$remainder')],
  ['mod/2', remainder('$modulo')],
  ['max/2', (a, b) => `${fixnums(a, b)}?${a}>${b}?${a}:${b}:$max(${a},${b})`],
  ['min/2', (a, b) => `${fixnums(a, b)}?${a}<${b}?${a}:${b}:$min(${a},${b})`],
  ['logand/2', bitwise('&', '$logand')],
  ['logior/2', bitwise('|', '$logior')],
  ['logxor/2', bitwise('^', '$logxor')],
  ['ash/2', (a, b) => `${fixnums(a, b)}&&(${a}|0)===${a}&&${b}<=0&&${b}>-32?${a}>>-${b}:$ash(${a},${b})`],
  ['aref/2', (a, i) => `${hasItem(a, i)}?${object(a)}.items[${i}]:$aref(${a},${i})`],
  ['aset/3', (a, i, v) => `${hasItem(a, i)}?${object(a)}.items[${i}]=${v}:$aset(${a},${i},${v})`],
  ['length/1', callOf('$length')],
  ['nth/2', callOf('$nth')],
  ['nthcdr/2', callOf('$nthcdr')],
  ['memq/2', callOf('$memq')],
  ['member/2', callOf('$member')],
  ['assq/2', callOf('$assq')],
]);

/** Operations for which `(OP A B C)` is `(OP (OP A B) C)`. Division is not: one float makes it all float. */
export const FOLDED: ReadonlySet<string> = new Set(['+', '-', '*', 'max', 'min', 'logand', 'logior', 'logxor']);

const FLOAT_OPERATORS: Record<string, string> = {
  '+': '+',
  '-': '-',
  '*': '*',
  '/': '/',
  '=': '===',
  '<': '<',
  '<=': '<=',
  '>': '>',
  '>=': '>=',
};

/**
 * TEMPLATE, the one for NAME of two operands, with a path for two floats in front. V8 soon runs out of room
 * to inline the support functions, and only in place can it see through the boxes of a formula.
 */
export function withFloatPath(name: string, template: Template): Template {
  if (!Object.hasOwn(FLOAT_OPERATORS, name)) return template;
  return (a, b, spare) => {
    if (LITERAL_FIXNUM.test(a) || LITERAL_FIXNUM.test(b)) return template(a, b, spare);
    const raw = `${a}.value${FLOAT_OPERATORS[name]}${b}.value`;
    const result = INLINE_TESTS.has(`${name}/2`) ? raw : `new $Float(${raw})`;
    return `typeof ${a}=="object"&&${hasTag(a, Tag.Float)}&&${hasTag(b, Tag.Float)}?${result}:${template(a, b, spare)}`;
  };
}
