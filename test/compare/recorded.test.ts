// Replays the cases in which `npm run compare` once found a difference, against what GNU Emacs did.
import { afterAll, expect, test } from 'vitest';
import { KINDS } from '../../scripts/compare/kinds';
import { keptFile, readRecords } from '../../scripts/compare/records';
import { Session, TSEMACS } from '../../scripts/compare/session';

const session = new Session(TSEMACS);
afterAll(() => session.close());

const kinds = Object.keys(KINDS).filter((name) => readRecords(keptFile(name)).length > 0);

test.each(kinds)('recorded %s do as in GNU Emacs', { timeout: 120_000 }, async (name) => {
  const records = readRecords(keptFile(name));
  const outcomes = await session.run(
    KINDS[name].observer,
    records.map(({ steps }) => steps),
  );
  expect(records.map(({ steps }, at) => ({ steps, expected: outcomes[at] }))).toEqual(records);
});
