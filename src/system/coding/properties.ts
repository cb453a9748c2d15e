// What Lisp can ask of coding systems, and how it adds to them.
import {
  any,
  bool,
  call,
  character,
  defun,
  error,
  flag,
  isSymbol,
  plistGet,
  rest,
  str,
  sym,
  symbol,
  toArray,
  toList,
  type Value,
  vector,
} from '../../lisp';
import { priorities } from './detect';
import {
  addAlias,
  addConversion,
  codingNamed,
  codingSystem,
  type Conversion,
  conversionsByName,
  EOL_SUFFIXES,
  findCoding,
} from './systems';

const symbols = (names: readonly string[]): Value => toList(names.map(sym));

export const allConversions = (): Conversion[] => [...new Set(conversionsByName().values())];

function plistOf(conversion: Conversion): Value {
  const { mnemonic, type, mimeCharset, charsets } = conversion.entry;
  const properties: Record<string, Value> = {
    ':ascii-compatible-p': bool(conversion.keepsAscii && !conversion.signature),
    ':category': sym(`coding-category-${type}`),
    ':name': sym(conversion.name),
    ':docstring': str(`The ${mimeCharset || conversion.name} encoding.`),
    ':coding-type': sym(type),
    ':mnemonic': mnemonic.codePointAt(0)!,
    ':charset-list': symbols(charsets),
    ':mime-charset': mimeCharset ? sym(mimeCharset) : null,
    ':bom': bool(conversion.signature !== undefined),
    ':endian': conversion.isUtf16 ? sym(conversion.entry.codec === 'utf-16be' ? 'big' : 'little') : null,
    ':for-unibyte': bool(conversion.isRaw),
  };
  const present = Object.entries(properties).filter(([, value]) => value !== null);
  return (conversion.plist ??= toList(present.flatMap(([name, value]) => [sym(name), value])));
}

defun(
  'coding-system-p',
  [any],
  'Whether OBJECT is nil or the name of a coding system.',
  (object) => object === null || (isSymbol(object) && findCoding(object.name) !== undefined),
);

defun('check-coding-system', [any], "Return CODING, or signal `coding-system-error' if it is none.", (coding) => {
  codingSystem(coding);
  return coding;
});

defun('coding-system-base', [codingSystem], 'The canonical name of CODING, with no line-end suffix.', (coding) =>
  sym(coding.conversion.name),
);

defun('coding-system-aliases', [codingSystem], 'The names of CODING, the canonical one first.', (coding) => {
  const suffix = coding.eol !== null && coding.conversion.hasEolVariants ? EOL_SUFFIXES[coding.eol] : '';
  return symbols(coding.conversion.entry.names.map((name) => name + suffix));
});

defun('coding-system-plist', [codingSystem], 'The property list of CODING.', (coding) => plistOf(coding.conversion));

defun(
  'coding-system-put',
  [codingSystem, any, any],
  'Give the property PROP of CODING the value VAL.',
  (coding, prop, val) => {
    coding.conversion.plist = call(sym('plist-put'), plistOf(coding.conversion), prop, val);
    return val;
  },
);

defun(
  'coding-system-eol-type',
  [any],
  'The line ends of CODING: 0 for LF, 1 for CR LF, 2 for CR.\nIf it detects them, a vector of its three variants.',
  (coding) => {
    const system = coding === null ? codingNamed('no-conversion') : isSymbol(coding) && findCoding(coding.name);
    if (!system) return null;
    return system.eol ?? vector(EOL_SUFFIXES.map((suffix) => sym(system.conversion.name + suffix)));
  },
);

defun('coding-system-list', [flag], 'The coding systems; their aliases too, unless BASE-ONLY.', (baseOnly) =>
  symbols(baseOnly ? allConversions().map(({ name }) => name) : [...conversionsByName().keys()]),
);

defun(
  'coding-system-priority-list',
  [flag],
  'The coding systems that detection tries, in order; only the first if HIGHESTP.',
  (highestp) => (highestp ? sym(priorities[0]) : symbols(priorities)),
);

defun('set-coding-system-priority', [rest(codingSystem)], 'Make detection try CODINGS first, in order.', (codings) => {
  const preferred = codings
    .filter(({ conversion }) => !conversion.isUndecided)
    .map(({ conversion }) => conversion.name);
  priorities.splice(0, priorities.length, ...new Set([...preferred, ...priorities]));
});

defun('define-coding-system-alias', [symbol, codingSystem], 'Make ALIAS another name for CODING.', (alias, coding) =>
  addAlias(alias.name, coding),
);

defun(
  'define-coding-system',
  [symbol, any, rest(any)],
  'Define the coding system NAME, described by DOCSTRING and the keyword arguments PROPS.\n' +
    'Its :coding-type and :charset-list must be those of a coding system that exists; :mnemonic is required.',
  (name, docstring, props) => {
    const given = toList(props);
    const type = symbol(plistGet(given, sym(':coding-type'))).name;
    const charsets = toArray(plistGet(given, sym(':charset-list'))).map((charset) => symbol(charset).name);
    const model = allConversions().find(
      ({ entry }) => entry.type === type && (type !== 'charset' || entry.charsets.at(-1) === charsets.at(-1)),
    );
    const hooks = [':post-read-conversion', ':pre-write-conversion'].filter((key) => plistGet(given, sym(key)));
    if (!model || hooks.length > 0) error(`Cannot define ${name.name}: unsupported ${hooks[0] ?? 'type or charsets'}`);
    const mnemonic = String.fromCodePoint(character(plistGet(given, sym(':mnemonic'))));
    const conversion = addConversion({ ...model.entry, names: [name.name], mnemonic });
    conversion.plist = toList([sym(':name'), name, sym(':docstring'), docstring], given);
  },
);
