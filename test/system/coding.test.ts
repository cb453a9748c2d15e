// Any bytes survive decoding and encoding, however they are cut into pieces.
import { createRequire } from 'node:module';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { codingNamed, Decoder, detectLosslessCoding, Encoder } from '../../src/system/coding';
import { allConversions } from '../../src/system/coding/properties';

Object.assign(globalThis, { require: createRequire(import.meta.url) });

const FRAGMENTS = [
  '\r\n',
  '\r',
  '\n',
  '\r\0\n\0',
  '\xef\xbb\xbf',
  '\xff\xfe',
  '\xfe\xff',
  '\x1b$B',
  '\x1b(B',
  '$"',
  '\x3d\xd8',
];
const fragment = fc.oneof(
  fc.uint8Array({ maxLength: 6 }),
  fc.constantFrom(...FRAGMENTS).map((text) => Buffer.from(text, 'latin1')),
  fc.string({ unit: 'binary', maxLength: 3 }).map((text) => Buffer.from(text)),
);
const anyBytes = fc.array(fragment, { minLength: 1, maxLength: 12 }).map((parts) => Buffer.concat(parts));
const OPTIONS = { seed: 6, numRuns: 60 };

test.each(allConversions().map(({ name }) => name))('%s loses no byte', (name) => {
  fc.assert(
    fc.property(anyBytes, fc.constantFrom(null, 0, 1, 2), fc.nat(), (bytes, eol, cut) => {
      fc.pre(bytes.length > 0);
      const coding = detectLosslessCoding(bytes, codingNamed(name).withEol(eol));
      const settled = coding.withEol(coding.effectiveEol);
      const text = new Decoder(settled).decode(bytes, true);
      expect(new Encoder(settled).encode(text)).toEqual(bytes);
      const decoder = new Decoder(settled);
      const at = cut % bytes.length;
      const joined = decoder.decode(bytes.subarray(0, at)) + decoder.decode(bytes.subarray(at), true);
      expect(joined).toBe(text);
    }),
    OPTIONS,
  );
});
