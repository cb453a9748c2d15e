// The coding systems that come with the editor, one a line:
//   name and aliases | mode line letter | type | codec | MIME charset | charsets
// A codec that `systems.ts` does not know by name is an encoding of iconv-lite.
const NAMED = `
no-conversion binary|=|raw-text|raw||
no-conversion-multibyte|=|raw-text|extended||
raw-text|t|raw-text|raw||
undecided|-|undecided|utf-8||ascii
prefer-utf-8|-|undecided|utf-8||emacs
utf-8 mule-utf-8 cp65001|U|utf-8|utf-8|utf-8|unicode
utf-8-with-signature|U|utf-8|utf-8||unicode
utf-8-auto|U|utf-8|utf-8||unicode
utf-8-emacs emacs-internal|U|utf-8|extended||emacs
utf-16|U|utf-16|utf-16be|utf-16|unicode
utf-16le|U|utf-16|utf-16le|utf-16le|unicode
utf-16be|U|utf-16|utf-16be|utf-16be|unicode
utf-16le-with-signature utf-16-le|U|utf-16|utf-16le|utf-16|unicode
utf-16be-with-signature utf-16-be|U|utf-16|utf-16be|utf-16|unicode
us-ascii iso-safe ascii|-|charset|ascii|us-ascii|ascii
iso-latin-1 iso-8859-1 latin-1|1|charset|latin-1|iso-8859-1|iso-8859-1
iso-latin-2 iso-8859-2 latin-2|2|charset|iso88592|iso-8859-2|iso-8859-2
iso-latin-3 iso-8859-3 latin-3|3|charset|iso88593|iso-8859-3|iso-8859-3
iso-latin-4 iso-8859-4 latin-4|4|charset|iso88594|iso-8859-4|iso-8859-4
iso-latin-5 iso-8859-9 latin-5|9|charset|iso88599|iso-8859-9|iso-8859-9
iso-latin-6 iso-8859-10 latin-6|9|charset|iso885910|iso-8859-10|iso-8859-10
iso-latin-7 iso-8859-13 latin-7|9|charset|iso885913|iso-8859-13|iso-8859-13
iso-latin-8 iso-8859-14 latin-8|W|charset|iso885914|iso-8859-14|iso-8859-14
iso-latin-9 iso-8859-15 latin-9 latin-0|0|charset|iso885915|iso-8859-15|iso-8859-15
iso-latin-10 iso-8859-16 latin-10|*|charset|iso885916|iso-8859-16|iso-8859-16
cyrillic-iso-8bit iso-8859-5|5|charset|iso88595|iso-8859-5|iso-8859-5
iso-8859-6|6|charset|iso88596|iso-8859-6|iso-8859-6
greek-iso-8bit iso-8859-7|7|charset|iso88597|iso-8859-7|iso-8859-7
hebrew-iso-8bit iso-8859-8 iso-8859-8-e iso-8859-8-i|8|charset|iso88598|iso-8859-8|iso-8859-8
iso-8859-11|*|charset|iso885911|iso-8859-11|iso-8859-11
cyrillic-koi8 koi8-r koi8 cp878|R|charset|koi8r|koi8-r|koi8
koi8-u|U|charset|koi8u|koi8-u|koi8-u
koi8-t|*|charset|koi8t|koi8-t|koi8-t
cp866|*|charset|cp866|cp866|ibm866
cp1125 ruscii cp866u|*|charset|cp1125||cp1125
mik|D|charset|mik||mik
pt154|D|charset|pt154||pt154
mac-roman macintosh|M|charset|macintosh|macintosh|mac-roman
hp-roman8 roman8|*|charset|hproman8|hp-roman8|hp-roman8
thai-tis620 th-tis620 tis620 tis-620|T|charset|tis620||tis620-2533
georgian-ps|G|charset|georgianps||georgian-ps
georgian-academy|G|charset|georgianacademy||georgian-academy
japanese-shift-jis shift_jis sjis|S|shift-jis|shiftjis|shift_jis|ascii katakana-jisx0201 japanese-jisx0208
japanese-cp932 cp932|S|charset|shiftjis||ascii cp932-2-byte
japanese-iso-8bit euc-japan-1990 euc-japan euc-jp|E|iso-2022|eucjp|euc-jp|ascii japanese-jisx0208 japanese-jisx0212
eucjp-ms|E|iso-2022|eucjp||ascii japanese-jisx0208 japanese-jisx0212
iso-2022-jp junet|J|iso-2022|iso-2022-jp|iso-2022-jp|ascii japanese-jisx0208
chinese-iso-8bit cn-gb-2312 euc-china euc-cn cn-gb gb2312|c|iso-2022|cp936|gb2312|ascii chinese-gb2312
chinese-gbk gbk cp936 windows-936|c|charset|gbk|gbk|ascii chinese-gbk
chinese-gb18030 gb18030|c|charset|gb18030|gb18030|ascii gb18030
chinese-big5 big5 cn-big5 cp950|B|big5|cp950|big5|ascii big5
chinese-big5-hkscs big5-hkscs cn-big5-hkscs|B|charset|big5hkscs|big5-hkscs|ascii big5-hkscs
korean-iso-8bit euc-kr euc-korea ks_c_5601-1987|K|iso-2022|cp949|euc-kr|ascii korean-ksc5601
korean-cp949 cp949|K|charset|cp949||ascii cp949`;

/** The mode line letters of windows-1250 and the eight pages after it. */
const WINDOWS_LETTERS = '*b*g*hA**';
const DOS_PAGES = [437, 737, 775, 850, 852, 855, 857, 858, 860, 861, 862, 863, 865, 869, 874];

export interface CatalogEntry {
  names: string[];
  mnemonic: string;
  type: string;
  codec: string;
  mimeCharset: string;
  charsets: string[];
}

export function catalog(): CatalogEntry[] {
  const windowsPages = [...WINDOWS_LETTERS].map((letter, index) => {
    const page = 1250 + index;
    return `windows-${page} cp${page}|${letter}|charset|windows${page}|windows-${page}|windows-${page}`;
  });
  const dosPages = DOS_PAGES.map((page) => `cp${page} ibm${page}|D|charset|cp${page}|cp${page}|cp${page}`);
  return [...NAMED.trim().split('\n'), ...windowsPages, ...dosPages].map((line) => {
    const [names, mnemonic, type, codec, mimeCharset, charsets] = line.split('|');
    return { names: names.split(' '), mnemonic, type, codec, mimeCharset, charsets: charsets.match(/\S+/g) ?? [] };
  });
}
