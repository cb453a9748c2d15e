// Which script each character belongs to, by Unicode block. A change of script ends a word.
import { ComputedCharTable, defvar, sym, toList, type Value } from '../../lisp';
import { parseRanges } from './ranges';

export const SCRIPT_RANGES = {
  latin: '0-7f a0-24f 2b0-36f 1ab0-1aff 1dc0-1eff 2c60-2c7f a700-a7ff ab30-ab6f fb00-fb06 fe20-fe2f',
  phonetic: '250-2af 1d00-1dbf',
  greek: '370-3e1 3f0-3ff 1f00-1fff',
  coptic: '3e2-3ef 2c80-2cff',
  cyrillic: '400-52f 1c80-1c8f 2de0-2dff a640-a69f',
  armenian: '530-58f fb13-fb17',
  hebrew: '590-5ff fb1d-fb4f',
  arabic: '600-6ff 750-77f 870-8ff fb50-fdff fe70-feff',
  syriac: '700-74f',
  thaana: '780-7bf',
  nko: '7c0-7ff',
  devanagari: '900-97f',
  bengali: '980-9ff',
  gurmukhi: 'a00-a7f',
  gujarati: 'a80-aff',
  oriya: 'b00-b7f',
  tamil: 'b80-bff',
  telugu: 'c00-c7f',
  kannada: 'c80-cff',
  malayalam: 'd00-d7f',
  sinhala: 'd80-dff',
  thai: 'e00-e7f',
  lao: 'e80-eff',
  tibetan: 'f00-fff',
  burmese: '1000-109f',
  georgian: '10a0-10ff 1c90-1cbf 2d00-2d2f',
  hangul: '1100-11ff 3130-318f a960-a97f ac00-d7ff ffa0-ffdf',
  ethiopic: '1200-139f 2d80-2ddf',
  cherokee: '13a0-13ff ab70-abbf',
  'canadian-aboriginal': '1400-167f 18b0-18ff',
  ogham: '1680-169f',
  runic: '16a0-16ff',
  khmer: '1780-17ff',
  mongolian: '1800-18af',
  symbol: '2000-27ff 2900-2bff 2e00-2e7f',
  braille: '2800-28ff',
  glagolitic: '2c00-2c5f',
  tifinagh: '2d30-2d7f',
  han: '2e80-2fdf 3200-9fff f900-faff fe30-fe4f 20000-323af',
  'cjk-misc': '3000-303f 31c0-31ef ff00-ff60 ffe0-ffef',
  kana: '3040-30ff 31f0-31ff ff61-ff9f 1aff0-1b16f',
  bopomofo: '3100-312f 31a0-31bf',
  yi: 'a000-a4cf',
  vai: 'a500-a63f',
  mathematical: '1d400-1d7ff',
  emoji: '1f300-1f64f 1f680-1f6ff 1f900-1f9ff 1fa70-1faff',
};

interface Block {
  script: Value;
  from: number;
  to: number;
}

let blocks: Block[] | undefined;

let latest: Block | undefined;

function scriptOf(char: number): Value {
  if (latest && char >= latest.from && char <= latest.to) return latest.script;
  blocks ??= Object.entries(SCRIPT_RANGES).flatMap(([script, spec]) =>
    parseRanges(spec).map(([from, to]) => ({ script: sym(script), from, to })),
  );
  latest = blocks.find(({ from, to }) => char >= from && char <= to);
  return latest?.script ?? null;
}

const PAST_LAST_SCRIPT = 0x323b0;

export const charScriptTable = defvar(
  'char-script-table',
  new ComputedCharTable(sym('char-script-table'), scriptOf, PAST_LAST_SCRIPT, [
    toList(Object.keys(SCRIPT_RANGES).map(sym)),
  ]),
  'A char-table that gives the script of each character, as a symbol.',
);
charScriptTable.put(sym('char-table-extra-slots'), 1);
