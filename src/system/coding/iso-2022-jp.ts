// ISO-2022-JP: ASCII, with runs of JIS X 0208 between escape sequences.
// Any escape sequence that the encoder would not write itself is kept as text, so that no byte changes.
import { charsToText, isRawByte, textToChars } from '../../lisp';
import { type Codec, SPACE, rawCodec } from './codec';
import { iconvTable } from './legacy';

const ESCAPE = 0x1b;
export const TO_KANJI = '\x1b$B';
const TO_ASCII = '\x1b(B';
// oxlint-disable-next-line no-control-regex
const KANJI_RUN = /\x1b\$B((?:[!-~]{2})+)(?:\x1b\(B(?!\x1b)|(?=\x1b))/g;
const EUC_BITS = 0x8080;

export function iso2022JpCodec(): Codec {
  const table = iconvTable('eucjp');
  const kanjiCode = (char: number): number => {
    const code = char < 0x80 ? -1 : table.codeOf(char);
    return code >= 0xa1a1 && code <= 0xfefe ? code ^ EUC_BITS : -1;
  };
  return {
    completeLength(bytes) {
      const lastLine = bytes.lastIndexOf('\n') + 1;
      return bytes.includes(ESCAPE, lastLine) ? lastLine : bytes.length;
    },
    decode(bytes) {
      let previousEnd = -1;
      return rawCodec.decode(bytes).replace(KANJI_RUN, (whole, pairs: string, at: number) => {
        const codes = pairs.match(/../g)!.map((pair) => (pair.charCodeAt(0) << 8) | pair.charCodeAt(1));
        const chars = codes.map((code) => table.charOf(code | EUC_BITS));
        if (at === previousEnd || chars.includes(-1)) return whole;
        previousEnd = at + whole.length;
        return charsToText(chars);
      });
    },
    encode(text) {
      let bytes = '';
      let isInKanji = false;
      for (const char of textToChars(text)) {
        const code = kanjiCode(char);
        if (code >= 0) bytes += (isInKanji ? '' : TO_KANJI) + String.fromCharCode(code >> 8, code & 0xff);
        else {
          if (isInKanji && char !== ESCAPE) bytes += TO_ASCII;
          bytes += String.fromCharCode(char < 0x80 || isRawByte(char) ? char & 0xff : SPACE);
        }
        isInKanji = code >= 0;
      }
      return Buffer.from(isInKanji ? bytes + TO_ASCII : bytes, 'latin1');
    },
    canEncode: (char) => char < 0x80 || isRawByte(char) || kanjiCode(char) >= 0,
  };
}
