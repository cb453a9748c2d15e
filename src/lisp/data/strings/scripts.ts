// The script that each character belongs to. Word motion stops where it changes.
import { defvar, MAX_UNICODE, sym, toList, type Value } from '../../runtime';
import { ComputedCharTable } from '../tables/computed-char-table';

/** Blocks that are one script here whatever Unicode says of their characters, most of which it leaves to none. */
const BLOCKS: [first: number, last: number, script: string][] = [
  [0x0, 0x24f, 'latin'],
  [0x250, 0x2af, 'phonetic'],
  [0x2b0, 0x36f, 'latin'],
  [0x370, 0x3e1, 'greek'],
  [0x400, 0x52f, 'cyrillic'],
  [0x600, 0x6ff, 'arabic'],
  [0x900, 0x97f, 'devanagari'],
  [0xe00, 0xe7f, 'thai'],
  [0x1d00, 0x1dbf, 'phonetic'],
  [0x1dc0, 0x1eff, 'latin'],
  [0x2800, 0x28ff, 'braille'],
  [0x2000, 0x2bff, 'symbol'],
  [0x2e00, 0x2e7f, 'symbol'],
  [0x2ff0, 0x2fff, 'ideographic-description'],
  [0x3000, 0x303f, 'cjk-misc'],
  [0x3040, 0x30ff, 'kana'],
  [0x3190, 0x319f, 'kanbun'],
  [0x31c0, 0x31ef, 'cjk-misc'],
  [0x3200, 0x4dbf, 'han'],
  [0x4dc0, 0x4dff, 'cjk-misc'],
  [0xfe10, 0xfe1f, 'vertical-form'],
  [0xfe30, 0xfe4f, 'han'],
  [0xfe50, 0xfe6f, 'symbol'],
  [0xff00, 0xff60, 'cjk-misc'],
  [0xff61, 0xff9f, 'kana'],
  [0xffe0, 0xffef, 'cjk-misc'],
  [0x1d100, 0x1d1ff, 'musical-symbol'],
  [0x1d400, 0x1d7ff, 'mathematical'],
  [0x1f300, 0x1f64f, 'emoji'],
  [0x1f000, 0x1fbff, 'symbol'],
  [0x20000, 0x323af, 'han'],
];

const SCRIPTS = `Latin Greek Coptic Cyrillic Armenian Hebrew Arabic Syriac Thaana Nko Samaritan Mandaic Devanagari Bengali
  Gurmukhi Gujarati Oriya Tamil Telugu Kannada Malayalam Sinhala Lao Tibetan Myanmar Georgian Hangul Ethiopic Cherokee
  Canadian_Aboriginal Ogham Runic Tagalog Hanunoo Buhid Tagbanwa Khmer Mongolian Limbu Tai_Le Buginese Tai_Tham Balinese
  Sundanese Batak Lepcha Ol_Chiki Glagolitic Tifinagh Han Bopomofo Hiragana Katakana Yi Lisu Vai Bamum Javanese Cham Tai_Viet
  Meetei_Mayek Gothic Deseret Shavian Osmanya Phoenician Cuneiform Brahmi Tangut Adlam`;
const RENAMED: Record<string, string | undefined> = { Myanmar: 'burmese', Hiragana: 'kana', Katakana: 'kana' };

const scriptNames = SCRIPTS.split(/\s+/);
const lispName = (script: string): string => RENAMED[script] ?? script.toLowerCase().replace('_', '-');
let patterns: { script: RegExp; emoji: RegExp } | undefined;

function scriptOf(char: number): Value {
  if (char > MAX_UNICODE) return null;
  const block = BLOCKS.find(([first, last]) => char >= first && char <= last)?.[2];
  if (block !== undefined && block !== 'symbol') return sym(block);
  patterns ??= {
    script: new RegExp(scriptNames.map((script) => `(\\p{Script=${script}})`).join('|'), 'u'),
    emoji: new RegExp('\\p{Emoji_Presentation}', 'u'),
  };
  const text = String.fromCodePoint(char);
  if (block !== undefined) return sym(patterns.emoji.test(text) ? 'emoji' : block);
  const match = patterns.script.exec(text);
  return match && sym(lispName(scriptNames[match.indexOf(text, 1) - 1]));
}

const known = new Map<number, Value>();
const MAX_REMEMBERED = 0x10000;

function rememberedScript(char: number): Value {
  if (char >= MAX_REMEMBERED) return scriptOf(char);
  if (!known.has(char)) known.set(char, scriptOf(char));
  return known.get(char)!;
}

const subtype = sym('char-script-table');
subtype.put(sym('char-table-extra-slots'), 1);
const allScripts = toList([...new Set([...BLOCKS.map((block) => block[2]), ...scriptNames.map(lispName)])].map(sym));

export const charScriptTable = defvar(
  'char-script-table',
  new ComputedCharTable(subtype, rememberedScript, MAX_UNICODE + 1, [allScripts]),
  "A char-table of the script of each character, such as `latin' or `han'.\nIts extra slot lists the scripts.",
);
