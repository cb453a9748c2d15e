import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { InputDecoder, type InputItem } from '../../src/terminal';

const SEED = 20_240;
const RAW_BYTE_BASE = 0x3fff00;

function decode(...chunks: (string | Uint8Array)[]): InputItem[] {
  const decoder = new InputDecoder(() => 0);
  return [...chunks.flatMap((chunk) => decoder.feed(Buffer.from(chunk))), ...decoder.flush()];
}

const chars = (text: string): InputItem[] => [...text].map((char) => ({ kind: 'char', char: char.codePointAt(0)! }));

describe('keys', () => {
  test.each([
    ['\x1b[103;5u', '\x07'],
    ['\x1b[27;5;103~', '\x07'],
    ['\x1b[103;69u', '\x07'],
    ['\x1b[27u', '\x1b'],
    ['\x1b[120;3u', '\x1bx'],
    ['\x1b[44:60;4u', '\x1b<'],
    ['\x1b[27;4;60~', '\x1b<'],
    ['\x1b[102;7u', '\x1b\x06'],
    ['\x1b[32;5u', '\0'],
    ['\x1b[27;2;65~', 'A'],
    ['\x1b[27;6;65~', '\x1b[97;6u'],
    ['\x1b[97:65;6u', '\x1b[97;6u'],
    ['\x1b[27;5;59~', '\x1b[59;5u'],
    ['\x1b[97;1:3u', ''],
    ['\x1b[99999999;5u', ''],
  ])('%j reaches Lisp as %j', (sent, expected) => expect(decode(sent)).toEqual(chars(expected)));

  test.each(['\x1b[1;5A', '\x1bOP', '\x1b[[A', '\x1b[3$', '\x1bP', '\x1b]', '\x1b_a', '\x1b\x1b\x1b', 'é😀'])(
    '%j passes through',
    (sent) => expect(decode(sent)).toEqual(chars(sent)),
  );

  test('bytes that are not UTF-8 are kept', () => {
    const expected = [RAW_BYTE_BASE + 0xe9, 0x61, RAW_BYTE_BASE + 0xc3].map((char) => ({ kind: 'char', char }));
    expect(decode(Uint8Array.of(0xe9, 0x61, 0xc3))).toEqual(expected);
  });
});

describe('reports', () => {
  test('the mouse is read in both encodings', () => {
    expect(decode('\x1b[<18;5;3M\x1b[<35;1;1M\x1b[<65;1;1M\x1b[M"%#\x1b[M#%#')).toMatchObject([
      { action: 'press', button: 3, column: 4, row: 2, modifiers: 1 << 26 },
      { action: 'move', button: 0 },
      { action: 'press', button: 5 },
      { action: 'press', button: 3, column: 4, row: 2 },
      { action: 'release', button: 3 },
    ]);
  });

  test('answers never become keys', () => {
    expect(decode('\x1b[?62;22c\x1b[?2026;2$y\x1bP>|XTerm(390)\x1b\\\x1b]11;rgb:1/2/3\x07\x1b[O')).toEqual([
      { kind: 'answer', text: '11;rgb:1/2/3' },
      { kind: 'focus', focused: false },
    ]);
  });

  test('a paste is text, whatever it holds', () => {
    expect(decode('\x1b[200~a\r\n\x07\x1b[Aé\r\x1b[201~')).toEqual([{ kind: 'paste', text: 'a\n\x07\x1b[Aé\n' }]);
  });

  test('a paste whose ESC came long before it is still a paste', () => {
    const decoder = new InputDecoder();
    const items = [...decoder.feed(Buffer.from('\x1b')), ...decoder.flush()];
    items.push(...decoder.feed(Buffer.from('[200~x\x1b[201~')));
    expect(items).toEqual([...chars('\x1b[~'), { kind: 'paste', text: 'x' }]);
  });
});

test('input split at any bytes decodes the same', () => {
  const pieces =
    '\x1b \x1b[ \x1b] \x1bP \x1b\\ \x1b[200~ \x1b[201~ \x1b[<0;1;2 \x1b]11; >| ? $ 103;5 M m u ~ I \x07 \r \n é 😀';
  const piece = fc.oneof(
    { weight: 9, arbitrary: fc.constantFrom(...pieces.split(' ')).map((text) => Buffer.from(text)) },
    { weight: 1, arbitrary: fc.uint8Array({ maxLength: 3 }) },
  );
  fc.assert(
    fc.property(fc.array(piece, { size: 'medium', maxLength: 30 }), fc.nat(), (parts, cut) => {
      const bytes = Buffer.concat(parts);
      const whole = decode(bytes);
      const at = cut % (bytes.length + 1);
      expect(decode(bytes.subarray(0, at), bytes.subarray(at))).toEqual(whole);
      expect(decode(...[...bytes].map((byte) => Uint8Array.of(byte)))).toEqual(whole);
    }),
    { seed: SEED, numRuns: 1000 },
  );
});
