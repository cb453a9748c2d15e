// Coding systems: a text conversion, with or without a settled kind of line end.
import {
  type Converter,
  defineError,
  defvar,
  isSet,
  isSymbol,
  type LispSymbol,
  signal,
  sym,
  type Value,
  wrongType,
} from '../../lisp';
import { catalog, type CatalogEntry } from './catalog';
import { type Codec, extendedUtf8Codec, rawCodec, utf8Codec } from './codec';
import { iso2022JpCodec } from './iso-2022-jp';
import { iconvTable, identityTable, tableCodec } from './legacy';
import { utf16Codec } from './utf16';

defineError('coding-system-error', 'Invalid coding system');

export const lastCodingUsed = defvar('last-coding-system-used', null, 'The coding system of the latest conversion.');
export const codingForRead = defvar(
  'coding-system-for-read',
  null,
  "If non-nil, the coding system for reading files and process output. Bind it with `let'.",
);
export const codingForWrite = defvar(
  'coding-system-for-write',
  null,
  "If non-nil, the coding system for writing files and process input. Bind it with `let'.",
);
const inhibitEolConversion = defvar('inhibit-eol-conversion', null, 'Non-nil leaves line ends as they are.');

export const enum Eol {
  Unix,
  Dos,
  Mac,
}
export const EOL_SUFFIXES = ['-unix', '-dos', '-mac'];

const UTF8_SIGNATURE = Buffer.of(0xef, 0xbb, 0xbf);
const SIGNATURES: Record<string, Buffer> = {
  'utf-8-with-signature': UTF8_SIGNATURE,
  'utf-8-auto': UTF8_SIGNATURE,
  'utf-16': Buffer.of(0xfe, 0xff),
  'utf-16be-with-signature': Buffer.of(0xfe, 0xff),
  'utf-16le-with-signature': Buffer.of(0xff, 0xfe),
};

const OWN_CODECS: Record<string, () => Codec> = {
  raw: () => rawCodec,
  'utf-8': () => utf8Codec,
  extended: () => extendedUtf8Codec,
  'utf-16le': () => utf16Codec(false),
  'utf-16be': () => utf16Codec(true),
  ascii: () => tableCodec(identityTable(0x80), '?'.charCodeAt(0)),
  'latin-1': () => tableCodec(identityTable(0x100)),
  'iso-2022-jp': iso2022JpCodec,
};

/** What a coding system does to text, shared by its aliases and its three line-end variants. */
export class Conversion {
  readonly name: string;
  /** The byte order mark that starts the text. */
  readonly signature: Buffer | undefined;
  /** The property list, once Lisp has asked for it. */
  plist: Value | undefined;
  private cachedCodec: Codec | undefined;

  constructor(readonly entry: CatalogEntry) {
    this.name = entry.names[0];
    this.signature = SIGNATURES[this.name];
  }

  get codec(): Codec {
    return (this.cachedCodec ??= OWN_CODECS[this.entry.codec]?.() ?? tableCodec(iconvTable(this.entry.codec)));
  }

  get isUndecided(): boolean {
    return this.entry.type === 'undecided';
  }

  get isRaw(): boolean {
    return this.entry.codec === 'raw';
  }

  get isUtf8(): boolean {
    return this.entry.codec === 'utf-8' || this.entry.codec === 'extended';
  }

  get isUtf16(): boolean {
    return this.entry.type === 'utf-16';
  }

  /** True when bytes under 128 always stand for themselves. */
  get keepsAscii(): boolean {
    return !this.isUtf16 && this.entry.codec !== 'iso-2022-jp';
  }

  /** The binary coding systems never convert line ends. */
  get hasEolVariants(): boolean {
    return !this.name.startsWith('no-conversion');
  }
}

export class CodingSystem {
  /** EOL is null while the kind of line end is still to be detected. */
  constructor(
    readonly symbol: LispSymbol,
    readonly conversion: Conversion,
    readonly eol: Eol | null,
  ) {}

  /** The kind of line end to convert to and from. */
  get effectiveEol(): Eol {
    return isSet(inhibitEolConversion) ? Eol.Unix : (this.eol ?? Eol.Unix);
  }

  /** The variant for EOL, under its canonical name. */
  withEol(eol: Eol | null): CodingSystem {
    const { name, hasEolVariants } = this.conversion;
    return codingNamed(eol === null || !hasEolVariants ? name : name + EOL_SUFFIXES[eol]);
  }
}

let conversions: Map<string, Conversion> | undefined;
const systems = new Map<string, CodingSystem>();

/** Every name and alias that has no line-end suffix. */
export function conversionsByName(): Map<string, Conversion> {
  if (!conversions) {
    conversions = new Map();
    for (const entry of catalog()) addConversion(entry);
    addAlias('emacs-internal', codingNamed('utf-8-emacs-unix'));
    for (const suffix of EOL_SUFFIXES) addAlias(suffix.slice(1), codingNamed(`undecided${suffix}`));
  }
  return conversions;
}

export function addConversion(entry: CatalogEntry): Conversion {
  const conversion = new Conversion(entry);
  for (const name of entry.names) conversionsByName().set(name, conversion);
  return conversion;
}

export function addAlias(alias: string, target: CodingSystem): void {
  systems.set(alias, new CodingSystem(sym(alias), target.conversion, target.eol));
  if (target.eol !== null) return;
  conversionsByName().set(alias, target.conversion);
  if (!target.conversion.entry.names.includes(alias)) target.conversion.entry.names.push(alias);
}

export function findCoding(name: string): CodingSystem | undefined {
  const byName = conversionsByName();
  let system = systems.get(name);
  if (system) return system;
  const eol = byName.has(name) ? -1 : EOL_SUFFIXES.findIndex((suffix) => name.endsWith(suffix));
  const conversion = byName.get(eol < 0 ? name : name.slice(0, -EOL_SUFFIXES[eol].length));
  if (!conversion || (eol >= 0 && !conversion.hasEolVariants)) return undefined;
  system = new CodingSystem(sym(name), conversion, eol >= 0 ? eol : conversion.hasEolVariants ? null : Eol.Unix);
  systems.set(name, system);
  return system;
}

export function codingNamed(name: string): CodingSystem {
  return findCoding(name) ?? signal('coding-system-error', sym(name));
}

/** A parameter that names a coding system; nil is `no-conversion`. */
export const codingSystem: Converter<CodingSystem> = (value) => {
  if (value === null) return codingNamed('no-conversion');
  return isSymbol(value) ? codingNamed(value.name) : wrongType('symbolp', value);
};

export const detectsEol = (coding: CodingSystem): boolean => coding.eol === null && !isSet(inhibitEolConversion);
