// Type predicates, and the names of types.
import {
  any,
  defun,
  isBoolVector,
  isCharacter,
  isCharTable,
  isCons,
  isFixnum,
  isFloat,
  isInteger,
  isList,
  isNumber,
  isRecord,
  isString,
  isSymbol,
  isVector,
  optional,
  type Primitive,
  PrimitiveFunction,
  sym,
  t,
  Tag,
  type Value,
} from '../runtime';

export const isArray = (value: Value): boolean =>
  isVector(value) || isString(value) || isBoolVector(value) || isCharTable(value);
const isMarker = (value: Value): boolean => value?.tag === Tag.Opaque && value.asInteger !== undefined;

function defineType(name: string, description: string, test: (object: Value) => boolean): void {
  defun(name, [any], `Return t if OBJECT is ${description}.`, test);
}

defineType('null', 'nil', (object) => object === null);
defineType('not', 'nil, which stands for false', (object) => object === null);
defineType('consp', 'a cons cell', (object) => isCons(object));
defineType('atom', 'anything but a cons cell', (object) => !isCons(object));
defineType('listp', 'a cons cell or nil', (object) => isList(object));
defineType('nlistp', 'neither a cons cell nor nil', (object) => !isList(object));
defineType('symbolp', 'a symbol', (object) => object === null || isSymbol(object));
defineType('keywordp', 'an interned symbol that starts with a colon', (object) => isSymbol(object) && object.isKeyword);
defineType('booleanp', 't or nil', (object) => object === null || object === t);
defineType('stringp', 'a string', (object) => isString(object));
defineType('string-or-null-p', 'a string or nil', (object) => object === null || isString(object));
defineType('char-or-string-p', 'a character or a string', (object) => isCharacter(object) || isString(object));
defineType('multibyte-string-p', 'a multibyte string', (object) => isString(object) && object.multibyte);
defineType('vectorp', 'a vector', (object) => isVector(object));
defineType('recordp', 'a record', (object) => isRecord(object));
defineType('bool-vector-p', 'a bool-vector', (object) => isBoolVector(object));
defineType('char-table-p', 'a char-table', (object) => isCharTable(object));
defineType('vector-or-char-table-p', 'a vector or a char-table', (object) => isVector(object) || isCharTable(object));
defineType('arrayp', 'a vector, string, bool-vector or char-table', (object) => isArray(object));
defineType('sequencep', 'a list or an array', (object) => isList(object) || isArray(object));
defineType('numberp', 'an integer or a float', (object) => isNumber(object));
defineType('integerp', 'an integer', (object) => isInteger(object));
defineType('fixnump', "an integer small enough for `eq' to compare", (object) => isFixnum(object));
defineType('bignump', 'an integer outside the fixnum range', (object) => typeof object === 'bigint');
defineType('natnump', 'an integer that is not negative', (object) => isInteger(object) && object >= 0);
defineType('wholenump', 'an integer that is not negative', (object) => isInteger(object) && object >= 0);
defineType('floatp', 'a floating-point number', (object) => isFloat(object));
defineType('integer-or-null-p', 'an integer or nil', (object) => object === null || isInteger(object));
defineType('integer-or-marker-p', 'an integer or a marker', (object) => isInteger(object) || isMarker(object));
defineType('number-or-marker-p', 'a number or a marker', (object) => isNumber(object) || isMarker(object));

defun('characterp', [any, optional(any)], 'Return t if OBJECT is a character code.', (object, _ignore) =>
  isCharacter(object),
);

const integerType = sym('integer');
const typesByTag: Partial<Record<Tag, Value>> = {
  [Tag.Cons]: sym('cons'),
  [Tag.Symbol]: sym('symbol'),
  [Tag.String]: sym('string'),
  [Tag.Float]: sym('float'),
  [Tag.Vector]: sym('vector'),
  [Tag.BoolVector]: sym('bool-vector'),
  [Tag.CharTable]: sym('char-table'),
  [Tag.Primitive]: sym('subr'),
};

/** Lisp's `type-of`. */
export function typeOf(object: Value): Value {
  if (object === null) return typesByTag[Tag.Symbol]!;
  if (typeof object !== 'object') return integerType;
  switch (object.tag) {
    case Tag.Record: {
      // An instance may hold its class in place of the name, which is the class's first slot.
      const type = object.items[0];
      return isRecord(type) && type.items.length > 1 ? type.items[1] : type;
    }
    case Tag.Closure:
      return sym(object.lambda.body === undefined ? 'byte-code-function' : 'interpreted-function');
    case Tag.Opaque:
      return sym(object.typeName);
    default:
      return typesByTag[object.tag]!;
  }
}

const primitiveType = (primitive: Primitive): Value =>
  sym(primitive instanceof PrimitiveFunction ? 'primitive-function' : 'special-form');

defun('type-of', [any], "Return the symbol that names OBJECT's type, such as `integer' or `cons'.", typeOf);

defun('cl-type-of', [any], "Return the most specific type of OBJECT, such as `fixnum' or `null'.", (object) => {
  if (object === null) return sym('null');
  if (object === t) return sym('boolean');
  if (typeof object !== 'object') return sym(isFixnum(object) ? 'fixnum' : 'bignum');
  return object.tag === Tag.Primitive ? primitiveType(object) : typeOf(object);
});
