// The categories that the standard category table defines, and their members.
import { charsToText } from '../../lisp';
import { parseRanges } from './ranges';
import { SCRIPT_RANGES as scripts } from './scripts';

const IDEOGRAPHS = '3400-9fff f900-faff 20000-323af';
/** What the national character sets of East Asia have in common. */
const EAST_ASIAN = `391-3c9 401-451 3000-30ff 4e00-9fff ff01-ff5e`;

/** Each category's name, and its members as ranges or as a Unicode pattern for the Basic Multilingual Plane. */
const CATEGORIES: Record<string, [name: string, members?: string | (() => RegExp)]> = {
  ' ': ['space for indent'],
  '.': ['Base', () => /[\p{L}\p{N}\p{P}\p{S}\p{Zs}]+/gu],
  '0': ['consonant', 'e01-e23 e25 e27-e2e e81-eae f40-f6a'],
  '1': ['base vowel', 'e24 e26 e30 e32-e33 e40-e45 eb0 eb2-eb3 ec0-ec4'],
  '2': ['upper diacritic', 'e31 e34-e37 e47 eb1 eb4-eb7 ebb'],
  '3': ['lower diacritic', 'e38-e3a eb8-eb9'],
  '4': ['combining tone', 'e48-e4e ec8-ecb'],
  '5': ['symbol', 'e2f e3f e46 e4f e5a-e5b eaf ec6'],
  '6': ['digit', 'e50-e59 ed0-ed9 f20-f33'],
  '7': ['vowel diacritic'],
  '8': ['vowel-signs'],
  '9': ['semivowel lower', 'ebc'],
  '<': ['Not at eol', '28 5b 7b 2018 201c 3008 300a 300c 300e 3010 3014 ff08 ff3b ff5b ff62'],
  '>': [
    'Not at bol',
    '21 29 2c 2e 3a-3b 3f 5d 7d 2019 201d 3001-3002 3005 3009 300b 300d 300f 3011 3015 30fb-30fe ff01 ff09 ff0c ff0e ff1a-ff1b ff1f ff3d ff5d',
  ],
  A: ['2-byte alnum', 'ff10-ff19 ff21-ff3a ff41-ff5a'],
  C: ['2-byte han', `3005-3007 ${IDEOGRAPHS}`],
  G: ['2-byte Greek', '391-3c9'],
  H: ['2-byte Hiragana', '3040-309f 30a0 30fc'],
  I: ['Indian Glyphs'],
  K: ['2-byte Katakana', '3099-309c 30a0-30ff 31f0-31ff'],
  L: ['Strong L2R', () => /[^\P{L}\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufeff]+/gu],
  N: ['2-byte Korean'],
  R: ['Strong R2L', '5d0-5f4 620-64a 66e-6d5 710-72f 750-7a5 fb1d-fdff fe70-fefc'],
  Y: ['2-byte Cyrillic', '401 410-44f 451'],
  '^': ['Combining', () => /\p{M}+/gu],
  a: ['ASCII', '20-7f'],
  b: ['Arabic', scripts.arabic],
  c: ['Chinese', `${EAST_ASIAN} ${IDEOGRAPHS} ${scripts.bopomofo}`],
  e: ['Ethiopic', scripts.ethiopic],
  g: ['Greek', scripts.greek],
  h: ['Korean', `${EAST_ASIAN} ${scripts.hangul}`],
  i: ['Indian', '900-d7f'],
  j: ['Japanese', `${EAST_ASIAN} ${scripts.kana}`],
  k: ['Katakana', 'ff61-ff9f'],
  l: ['Latin', '20-24f 1e00-1eff 2c60-2c7f a720-a7ff ff21-ff3a ff41-ff5a'],
  o: ['Lao', scripts.lao],
  q: ['Tibetan', scripts.tibetan],
  r: ['Roman', '21-5b 5d-7d a5 203e'],
  t: ['Thai', scripts.thai],
  v: [
    'Viet',
    'c0-c3 c8-ca cc-cd d2-d5 d9-da dd e0-e3 e8-ea ec-ed f2-f5 f9-fa fd 102-103 110-111 1a0-1a1 1af-1b0 1ea0-1ef9',
  ],
  w: ['Hebrew', scripts.hebrew],
  y: ['Cyrillic', scripts.cyrillic],
  '|': ['line breakable', `2e80-312f 3190-9fff f900-faff fe30-fe4f ff01-ff9f 20000-323af`],
};

export interface StandardCategory {
  category: number;
  name: string;
  ranges: [from: number, to: number][];
}

export function standardCategories(): StandardCategory[] {
  const isSurrogate = (char: number): boolean => char >= 0xd800 && char < 0xe000;
  const plane = charsToText(Int32Array.from({ length: 0x10000 }, (_, char) => (isSurrogate(char) ? 0 : char)));
  const matching = (pattern: RegExp): StandardCategory['ranges'] =>
    Array.from(plane.matchAll(pattern), (match) => [match.index, match.index + match[0].length - 1]);
  return Object.entries(CATEGORIES).map(([mnemonic, [name, members]]) => ({
    category: mnemonic.charCodeAt(0),
    name,
    ranges: members === undefined ? [] : typeof members === 'string' ? parseRanges(members) : matching(members()),
  }));
}
