// The instructions of the backtracking machine, and the translation of terms into them.
//
// Registers come in pairs: the start and end of each group, then one pair for each loop that needs
// a turn count and the place where its turn began.
import type { CaseFolding } from '../case-folding';
import { type CharTest, Verdict } from './char-test';
import { canBeEmpty, type Repeat, type Term } from './term';

export const enum Op {
  /** Consumes a character that passes `test`. */
  Test,
  /** Consumes from `min` to `max` characters that pass `test`. The next instruction is its `Retreat`. */
  Run,
  /** Reached only by backtracking: gives back one character of the `Run` before it. */
  Retreat,
  /** Goes on, and leaves `target` to be tried if that fails. */
  Split,
  Jump,
  Open,
  Close,
  Backreference,
  /** Checks the `Assertion` in `operand`. */
  Assert,
  /** Sets a loop's turn count to zero. */
  EnterLoop,
  /** Counts a turn and notes where it begins. */
  BeginTurn,
  /** Jumps if fewer than `min` turns have begun. */
  JumpIfFewer,
  /** Jumps if `max` turns have begun. */
  JumpIfEnough,
  /** Jumps if the turn consumed nothing. */
  JumpIfEmpty,
  Match,
}

/** Stands for an unlimited count, and keeps counts small integers. */
export const UNLIMITED = 0x3fffffff;

export class Instruction {
  target = 0;
  min = 0;
  max = 0;
  /** For `Split` and `Retreat`, once tuned: a table that is zero for bytes with which going on must fail. */
  guard: Uint8Array | null = null;
  /** For `Run`, once tuned: giving characters back could never help. */
  isPossessive = false;

  constructor(
    readonly op: Op,
    /** The first register of a pair, or an `Assertion`. */
    readonly operand: number,
    readonly test: CharTest | null,
  ) {}
}

export class Program {
  readonly code: Instruction[] = [];
  registerCount: number;

  constructor(
    term: Term,
    readonly groupCount: number,
    readonly folding: CaseFolding | null,
  ) {
    this.registerCount = 2 * (groupCount + 1);
    this.add(term);
    this.emit(Op.Match);
  }

  private emit(op: Op, operand = 0, test: CharTest | null = null): Instruction {
    const instruction = new Instruction(op, operand, test);
    this.code.push(instruction);
    return instruction;
  }

  private landHere(jumps: readonly Instruction[]): void {
    for (const jump of jumps) jump.target = this.code.length;
  }

  private add(term: Term): void {
    switch (term.kind) {
      case 'test':
        return void this.emit(Op.Test, 0, term.test);
      case 'assertion':
        return void this.emit(Op.Assert, term.assertion);
      case 'backreference':
        return void this.emit(Op.Backreference, 2 * term.group);
      case 'group':
        this.emit(Op.Open, 2 * term.group);
        this.add(term.body);
        return void this.emit(Op.Close, 2 * term.group);
      case 'sequence':
        return term.items.forEach((item) => this.add(item));
      case 'alternation':
        return this.addAlternation(term.options);
      case 'repeat':
        return term.greedy && term.body.kind === 'test' ? this.addRun(term.body.test, term) : this.addLoop(term);
    }
  }

  private addAlternation(options: readonly Term[]): void {
    const exits = options.slice(0, -1).map((option) => {
      const split = this.emit(Op.Split);
      this.add(option);
      const exit = this.emit(Op.Jump);
      this.landHere([split]);
      return exit;
    });
    this.add(options[options.length - 1]);
    this.landHere(exits);
  }

  private addRun(test: CharTest, { min, max }: Repeat): void {
    const run = this.emit(Op.Run, 0, test);
    run.min = min;
    run.max = Math.min(max, UNLIMITED);
    run.isPossessive = min === max;
    this.emit(Op.Retreat);
  }

  /** Offers the choice between another turn and leaving, and returns the jump that leaves. */
  private addChoice(greedy: boolean): Instruction {
    const split = this.emit(Op.Split);
    if (greedy) return split;
    const exit = this.emit(Op.Jump);
    this.landHere([split]);
    return exit;
  }

  private addLoop({ body, min, max, greedy }: Repeat): void {
    const isCounted = min > 1 || (max !== 1 && max !== Infinity);
    const checksEmpty = max > 1 && canBeEmpty(body);
    const register = this.registerCount;
    if (isCounted || checksEmpty) this.registerCount += 2;
    const counting = (op: Op): Instruction =>
      Object.assign(this.emit(op, register), { min, max: Math.min(max, UNLIMITED) });

    const entries: Instruction[] = [];
    const exits: Instruction[] = [];
    if (isCounted) this.emit(Op.EnterLoop, register);
    else if (min === 1) entries.push(this.emit(Op.Jump));
    const head = this.code.length;
    if (isCounted) {
      entries.push(counting(Op.JumpIfFewer));
      exits.push(counting(Op.JumpIfEnough));
    }
    exits.push(this.addChoice(greedy));
    this.landHere(entries);
    if (isCounted || checksEmpty) this.emit(Op.BeginTurn, register);
    this.add(body);
    if (checksEmpty) {
      if (isCounted) counting(Op.JumpIfFewer).target = head;
      exits.push(this.emit(Op.JumpIfEmpty, register));
    }
    if (max !== 1) this.emit(Op.Jump).target = head;
    this.landHere(exits);
  }

  /** Looks ahead from each choice, to rule out by one byte what would only fail later. */
  tune(): void {
    this.code.forEach((instruction, pc) => {
      if (instruction.op !== Op.Split && instruction.op !== Op.Retreat) return;
      const guard = (instruction.guard = this.firstBytes(pc + 1));
      if (guard === null || instruction.op === Op.Split) return;
      const run = this.code[pc - 1];
      run.isPossessive ||= run.test!.table.every((verdict, byte) => verdict === Verdict.No || guard[byte] === 0);
    });
  }

  /** Which bytes can come first in a match from START on; null if it may need none. */
  private firstBytes(start: number): Uint8Array | null {
    const tests = new Set<CharTest>();
    // A set visits what is added to it meanwhile.
    const reached = new Set([start]);
    for (const pc of reached) {
      const { op, test, target, min } = this.code[pc];
      if (op === Op.Match || op === Op.Backreference) return null;
      if (test) tests.add(test);
      if (op === Op.Split || op === Op.Jump || op >= Op.JumpIfFewer) reached.add(target);
      if (op !== Op.Jump && op !== Op.Test && (op !== Op.Run || min === 0)) reached.add(pc + 1);
    }
    if (tests.size === 1) return [...tests][0].table;
    const bytes = new Uint8Array(256);
    for (const { table } of tests) for (let byte = 0; byte < 256; byte++) bytes[byte] |= table[byte];
    return bytes;
  }
}
