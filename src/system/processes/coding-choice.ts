// Which coding systems the input and output of a process use.
import { call, carSafe, cdrSafe, currentScope, isCons, isFbound, sym, type Value, valueIn } from '../../lisp';
import { codingForRead, codingForWrite, codingNamed, codingSystem, type CodingSystem } from '../coding';

export interface CodingPair {
  readonly decoding: CodingSystem;
  readonly encoding: CodingSystem;
}

const findOperationCoding = sym('find-operation-coding-system');
const valueNamed = (name: string): Value => valueIn(sym(name), currentScope);

/** Whether CODING leaves bytes as they are, so that its output makes unibyte strings. */
export const isRawCoding = (coding: CodingSystem): boolean =>
  /^(binary|no-conversion|raw-text)/.test(coding.symbol.name);

function listedCodings(operation: string, args: readonly Value[]): Value {
  const alist = operation === 'open-network-stream' ? 'network-coding-system-alist' : 'process-coding-system-alist';
  return valueNamed(alist) !== null && isFbound(findOperationCoding)
    ? call(findOperationCoding, sym(operation), ...args)
    : null;
}

/**
 * The codings for OPERATION, called with ARGS. EXPLICIT is a `:coding` argument. Output for a unibyte buffer,
 * as IS_UNIBYTE says, is left undecoded by default.
 */
export function chooseCodings(
  operation: string,
  args: readonly Value[],
  isUnibyte: boolean,
  explicit: Value = null,
): CodingPair {
  if (explicit !== null) {
    const [decoding, encoding] = isCons(explicit) ? [explicit.car, explicit.cdr] : [explicit, explicit];
    return { decoding: codingSystem(decoding), encoding: codingSystem(encoding) };
  }
  const usual = listedCodings(operation, args) ?? valueNamed('default-process-coding-system');
  const choose = (choice: Value): CodingSystem => (choice === null ? codingNamed('utf-8-unix') : codingSystem(choice));
  return {
    decoding: choose(valueIn(codingForRead, currentScope) ?? (isUnibyte ? sym('binary') : carSafe(usual))),
    encoding: choose(valueIn(codingForWrite, currentScope) ?? cdrSafe(usual)),
  };
}
