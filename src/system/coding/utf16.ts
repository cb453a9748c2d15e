// UTF-16. Unpaired surrogates stay characters, and an odd last byte becomes one of the top 256 characters.
import { charToText, MAX_UNICODE, RAW_BYTE_BASE, textToChars } from '../../lisp';
import { type Codec, SPACE } from './codec';

const LONE_SURROGATE = /\p{Surrogate}/u;
const LONE_SURROGATES = /\p{Surrogate}/gu;

export function utf16Codec(isBigEndian: boolean): Codec {
  const inOrder = (units: Buffer): Buffer => (isBigEndian ? units.swap16() : units);
  const encodeUnits = (units: string): Buffer => inOrder(Buffer.from(units, 'utf16le'));
  const encodeChar = (char: number): Buffer => {
    if (char >= RAW_BYTE_BASE) return Buffer.of(char & 0xff);
    return encodeUnits(String.fromCodePoint(char > MAX_UNICODE ? SPACE : char));
  };
  return {
    completeLength(bytes) {
      const even = bytes.length & ~1;
      const endsInHighSurrogate = even > 0 && (bytes[even - (isBigEndian ? 2 : 1)] & 0xfc) === 0xd8;
      return endsInHighSurrogate ? even - 2 : even;
    },
    decode(bytes) {
      const even = bytes.length & ~1;
      const units = inOrder(Buffer.from(bytes.subarray(0, even))).toString('utf16le');
      const text = units.replace(LONE_SURROGATES, (unit) => charToText(unit.charCodeAt(0)));
      return even === bytes.length ? text : text + charToText(RAW_BYTE_BASE + bytes[even]);
    },
    encode: (text) =>
      LONE_SURROGATE.test(text) ? Buffer.concat(Array.from(textToChars(text), encodeChar)) : encodeUnits(text),
    canEncode: (char) => char <= MAX_UNICODE || char >= RAW_BYTE_BASE,
  };
}
