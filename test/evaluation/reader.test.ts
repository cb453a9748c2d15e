import fc from 'fast-check';
import { expect, test } from 'vitest';
import '../../src/buffer';
import { conditionCase, readFromText, symbol, t } from '../../src/lisp';

const PIECES = [...'()[]#\'`,@."\\?;&^:=_s1 \né', '#s(', '#1=', '#1#', '#x', '\\C-', '\\M-', '\\u', '\\x', '1e', 'nil'];

test('any text is read, or is refused with a Lisp error', () => {
  const text = fc.array(fc.constantFrom(...PIECES), { maxLength: 12 }).map((pieces) => pieces.join(''));
  fc.assert(
    fc.property(text, (source) => {
      const failure = conditionCase(
        t,
        () => (readFromText(source), 'none'),
        (error) => symbol(error.car).name,
      );
      expect(failure).not.toBe('internal-error');
    }),
    { seed: 21, numRuns: 20_000 },
  );
});
