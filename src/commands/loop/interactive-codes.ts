// The string form of `interactive`: a line for each argument, made of a code letter and a prompt.
import { currentBuffer, markActive, markEvenIfInactive, point, transientMarkMode } from '../../buffer';
import {
  any,
  call,
  carSafe,
  defun,
  error,
  isCons,
  isFixnum,
  isSet,
  isSymbol,
  list,
  nthSafe,
  signal,
  str,
  sym,
  type Value,
  valueOf,
} from '../../lisp';
import { currentPrefixArg } from '../variables';

export interface Arguments {
  readonly values: Value[];
  /** For `command-history`: a form for each argument that should be computed afresh when it is repeated. */
  readonly forms: (Value | undefined)[];
  /** Whether the minibuffer was used. */
  asked: boolean;
}

const minusSign = sym('-');

export function numericPrefix(raw: Value): number {
  if (raw === minusSign) return -1;
  const count = isCons(raw) ? raw.car : raw;
  return isFixnum(count) ? count : 1;
}

function markPosition(complaint: string): number {
  const { mark } = currentBuffer();
  if (mark.buffer === null) error(complaint);
  if (isSet(transientMarkMode) && !isSet(markEvenIfInactive) && !isSet(markActive)) signal('mark-inactive');
  return mark.position;
}

/** Does what the `*`, `@` and `^` at the start of SPEC ask for, and returns the rest. */
function obeyFlags(spec: string, keys: readonly Value[]): string {
  for (let index = 0; ; index++) {
    if (spec[index] === '*') call(sym('barf-if-buffer-read-only'));
    else if (spec[index] === '^') call(sym('handle-shift-selection'));
    else if (spec[index] === '@')
      call(sym('interactive--select-clicked-window'), carSafe(nthSafe(1, keys.find(isCons) ?? null)));
    else if (spec[index] !== '-') return spec.slice(index);
  }
}

const KEY_CODES = 'ckKU';

class CodeReader implements Arguments {
  readonly values: Value[] = [];
  readonly forms: (Value | undefined)[] = [];
  asked = false;
  /** How each argument appears in later prompts, where that is not as itself. */
  private readonly shown: (Value | undefined)[] = [];
  private readonly clicks: Value[];

  constructor(
    private readonly command: Value,
    keys: readonly Value[],
  ) {
    this.clicks = keys.filter(isCons);
  }

  read(code: string, prompt: string): void {
    const prefix = valueOf(currentPrefixArg);
    if (code === 'p' || (code === 'N' && prefix !== null)) this.values.push(numericPrefix(prefix));
    else if (code === 'P') this.values.push(prefix);
    else if (code === 'i' || (code === 'Z' && prefix === null)) this.values.push(null);
    else if (code === 'd') this.addComputed(point(), 'point');
    else if (code === 'm') this.addComputed(markPosition('The mark is not set now'), 'mark');
    else if (code === 'r') this.addRegion();
    else if (code === 'e') this.addClick();
    else this.ask(code, prompt);
  }

  private addComputed(value: Value, functionName: string): void {
    this.forms[this.values.push(value) - 1] = list(sym(functionName));
  }

  private addRegion(): void {
    const mark = currentBuffer().clip(markPosition('The mark is not set now, so there is no region'));
    this.addComputed(Math.min(point(), mark), 'region-beginning');
    this.addComputed(Math.max(point(), mark), 'region-end');
  }

  private addClick(): void {
    const name = isSymbol(this.command) ? this.command.name : 'command';
    this.values.push(this.clicks.shift() ?? error(`${name} must be bound to an event with parameters`));
  }

  private ask(code: string, prompt: string): void {
    const earlier = this.values.map((value, index) => this.shown[index] ?? value);
    const question = call(sym('format-message'), str(prompt), ...earlier);
    const answer = call(sym('interactive--ask'), code.codePointAt(0)!, question);
    if (code === 'c') this.shown[this.values.length] = call(sym('char-to-string'), answer);
    if (code === 'k' || code === 'K') this.shown[this.values.length] = call(sym('key-description'), answer);
    this.values.push(answer);
    this.asked ||= !KEY_CODES.includes(code);
  }
}

/** The arguments that SPEC describes for COMMAND, which KEYS ran. */
export function readCodedArguments(spec: string, command: Value, keys: readonly Value[]): Arguments {
  const reader = new CodeReader(command, keys);
  const lines = obeyFlags(spec, keys).split('\n');
  if (lines.at(-1) === '') lines.pop();
  for (const line of lines) reader.read(line[0] ?? '\n', line.slice(1));
  return reader;
}

defun('prefix-numeric-value', [any], 'Return the number that the raw prefix argument RAW stands for.', (raw) =>
  numericPrefix(raw),
);
