// The three keymaps that rewrite a key sequence while it is being read.
import {
  call,
  type Cons,
  defvar,
  error,
  indirectFunction,
  isFunction,
  isString,
  isSymbol,
  isVector,
  type LispSymbol,
  list,
  toList,
  type Value,
  valueOf,
  vector,
  withBinding,
} from '../../lisp';
import { asKeymap, keymapMarker } from '../keymaps/keymap';
import { Lookup, lookUpEvent } from '../keymaps/lookup';
import { keyEvents } from '../keys/events';

export const inputDecodeMap = defvar(
  'input-decode-map',
  list(keymapMarker),
  "A keymap that turns the terminal's escape sequences into function keys, before anything else.\n" +
    'A binding is the key sequence to use, or a function of the prompt that returns one.',
);
const functionKeyMap = defvar('function-key-map', list(keymapMarker), "The parent of `local-function-key-map'.");
export const localFunctionKeyMap = defvar(
  'local-function-key-map',
  toList([keymapMarker], valueOf(functionKeyMap)),
  "A keymap like `input-decode-map' that applies after it, only to keys that have no binding.",
);
export const keyTranslationMap = defvar(
  'key-translation-map',
  list(keymapMarker),
  "A keymap like `input-decode-map' that applies last, whether or not the keys are bound.",
);
const currentRemapSequence = defvar(
  'current-key-remap-sequence',
  null,
  'The events being replaced, while a function in a translation keymap runs.',
);

const isArray = (value: Value): boolean => isVector(value) || isString(value);

/** Follows one translation keymap along a growing key sequence. */
export class Translator {
  /** The events from `start` up to `end` are the beginning of something in the keymap. */
  start = 0;
  end = 0;
  private prefixMap: Cons | null = null;

  constructor(
    private readonly variable: LispSymbol,
    private readonly prompt: Value,
  ) {}

  restartAt(index: number): void {
    this.start = this.end = index;
    this.prefixMap = null;
  }

  /** Keeps the same events in view after those before them have changed in number by CHANGE. */
  shift(change: number): void {
    this.start += change;
    this.end += change;
  }

  /**
   * Looks at one more of EVENTS. If that completes a translation and MAY_REPLACE, makes it in place
   * and returns the change in length; else returns undefined.
   */
  advance(events: Value[], mayReplace: boolean): number | undefined {
    const map = this.prefixMap ?? asKeymap(valueOf(this.variable));
    const event = events[this.end++];
    const binding = map && lookUpEvent(map, event, Lookup.AcceptDefault);
    const replacement = mayReplace ? this.replacementFor(binding, events) : null;
    if (replacement === null) {
      this.prefixMap = asKeymap(binding);
      if (!this.prefixMap) this.restartAt(this.start + 1);
      return undefined;
    }
    const added = keyEvents(replacement);
    const removed = events.splice(this.start, this.end - this.start, ...added);
    this.restartAt(this.start + added.length);
    return added.length - removed.length;
  }

  private replacementFor(binding: Value, events: readonly Value[]): Value {
    const definition = isSymbol(binding) ? indirectFunction(binding) : binding;
    if (isArray(definition)) return definition;
    if (!isFunction(binding)) return null;
    const replaced = vector(events.slice(this.start, this.end));
    const result = withBinding(currentRemapSequence, replaced, () => call(binding, this.prompt));
    return result === null || isArray(result) ? result : error('Function returns invalid key sequence');
  }
}
