import fc from 'fast-check';
import { expect, test } from 'vitest';
import { defineKey } from '../../src/commands/keymaps/define';
import { keymapMarker } from '../../src/commands/keymaps/keymap';
import { bindingOfKeys } from '../../src/commands/keymaps/lookup';
import { describeKeys } from '../../src/commands/keys/description';
import { withModifiers } from '../../src/commands/keys/events';
import { isValidKeyText, parseKeys } from '../../src/commands/keys/notation';
import { CharTable, list, Modifier, sym, type Value } from '../../src/lisp';

const settings = { seed: 7, numRuns: 300 };

const modifiers = fc
  .subarray([Modifier.Alt, Modifier.Super, Modifier.Hyper, Modifier.Shift, Modifier.Meta])
  .map((bits) => bits.reduce((mask, bit) => mask | bit, 0));
// ESC is left out: before another character it is described as that character's meta modifier.
const character = fc.oneof(fc.integer({ min: 0, max: 127 }), fc.constantFrom(0xe9, 0x1f600)).filter((c) => c !== 27);
const event: fc.Arbitrary<Value> = fc.oneof(
  fc.tuple(character, modifiers).map(([char, mask]) => char | mask),
  fc.tuple(fc.constantFrom('f1', 'left', 'mouse-1'), modifiers).map(([name, mask]) => withModifiers(sym(name), mask)),
);

test('a described key sequence is valid, and reads back as itself', () => {
  const property = fc.property(fc.array(event, { minLength: 1, maxLength: 4 }), (events) => {
    const text = describeKeys(events);
    expect(isValidKeyText(text)).toBe(true);
    expect(parseKeys(text)).toEqual(events);
  });
  fc.assert(property, settings);
});

test('a keymap gives the latest binding of each key, whether sparse or full', () => {
  const changes = fc.array(fc.tuple(event, event, fc.option(fc.constantFrom('one', 'two'), { nil: undefined })));
  const property = fc.property(fc.boolean(), changes, (isFull, steps) => {
    const map = (isFull ? list(keymapMarker, new CharTable(keymapMarker)) : list(keymapMarker))!;
    const model = new Map<string, [keys: Value[], binding: Value]>();
    for (const [first, second, name] of steps) {
      const binding = name === undefined ? undefined : sym(name);
      defineKey(map, [first, second], binding);
      model.set(describeKeys([first, second]), [[first, second], binding ?? null]);
    }
    for (const [keys, binding] of model.values()) expect(bindingOfKeys(map, keys)).toBe(binding);
  });
  fc.assert(property, settings);
});
