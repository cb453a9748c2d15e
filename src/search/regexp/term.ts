// The parse tree with its characters turned into tests, and simplified so that matching backtracks less.
import type { CaseFolding } from '../case-folding';
import { atomTest, type CharTest, unionTest } from './char-test';
import type { Assertion, Node } from './parser';

export type Term =
  | { kind: 'test'; test: CharTest }
  | { kind: 'assertion'; assertion: Assertion }
  | { kind: 'backreference'; group: number }
  | { kind: 'group'; group: number; body: Term }
  | { kind: 'sequence'; items: Term[] }
  | { kind: 'alternation'; options: Term[] }
  | Repeat;

export interface Repeat {
  kind: 'repeat';
  body: Term;
  min: number;
  max: number;
  greedy: boolean;
}

export function toTerm(node: Node, folding: CaseFolding | null): Term {
  switch (node.kind) {
    case 'assertion':
    case 'backreference':
      return node;
    case 'group':
      return { kind: 'group', group: node.group, body: toTerm(node.body, folding) };
    case 'sequence': {
      const items = node.items.map((item) => toTerm(item, folding));
      return items.length === 1 ? items[0] : { kind: 'sequence', items };
    }
    case 'alternation':
      return alternation(node.options.map((option) => toTerm(option, folding)));
    case 'repeat':
      return repeat({ ...node, body: toTerm(node.body, folding) });
    default:
      return { kind: 'test', test: atomTest(node, folding) };
  }
}

/** A choice between single characters is one test. */
function alternation(options: Term[]): Term {
  if (!options.every((option) => option.kind === 'test')) return { kind: 'alternation', options };
  return { kind: 'test', test: unionTest(options.map((option) => option.test)) };
}

/** A group keeps only its last turn, so `\(X\)+` is `X*\(X\)`, which needs no stack when X is one character. */
function repeat(term: Repeat): Term {
  const { body, min, max, greedy } = term;
  if (!greedy || max !== Infinity || body.kind !== 'group' || body.body.kind !== 'test') return term;
  const atLeastOnce: Term = {
    kind: 'sequence',
    items: [{ ...term, body: body.body, min: Math.max(min - 1, 0) }, body],
  };
  return min > 0 ? atLeastOnce : { ...term, body: atLeastOnce, max: 1 };
}

export function canBeEmpty(term: Term): boolean {
  switch (term.kind) {
    case 'test':
      return false;
    case 'group':
      return canBeEmpty(term.body);
    case 'sequence':
      return term.items.every(canBeEmpty);
    case 'alternation':
      return term.options.some(canBeEmpty);
    case 'repeat':
      return term.min === 0 || canBeEmpty(term.body);
    default:
      return true;
  }
}

/** Whether every match of TERM starts where ASSERTION holds. */
export function startsWith(term: Term, assertion: Assertion): boolean {
  switch (term.kind) {
    case 'assertion':
      return term.assertion === assertion;
    case 'group':
      return startsWith(term.body, assertion);
    case 'sequence':
      return term.items.length > 0 && startsWith(term.items[0], assertion);
    case 'alternation':
      return term.options.every((option) => startsWith(option, assertion));
    default:
      return false;
  }
}
