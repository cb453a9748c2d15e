// Runs a program directly. Patterns start here, and large ones stay.
import { pollQuit } from '../../lisp';
import type { Subject } from '../subject';
import { ASSERTIONS, ENTRY_SLOTS, type Machine, matchAgain, NONE } from './machine';
import type { Assertion } from './parser';
import { Op, type Program } from './program';

/** How many bytes a run consumes for the price of one loop turn of Lisp, as a shift. */
export const RUN_COST_SHIFT = 3;

/**
 * Matches PROGRAM at START, consuming nothing at or past LIMIT. Returns where the match ends, or `NONE`.
 * With LONGEST, every way of matching is tried and the longest wins, as POSIX asks.
 */
export function interpret(
  program: Program,
  machine: Machine,
  subject: Subject,
  start: number,
  limit: number,
  longest: boolean,
): number {
  const { code } = program;
  const { registers } = machine;
  const { bytes } = subject;
  let { stack } = machine;
  let top = 0;
  let index = start;
  let floor = 0;
  let best: { end: number; registers: number[] } | null = null;
  for (let pc = 0; ;) {
    const instruction = code[pc++];
    const { operand, guard } = instruction;
    if (top === stack.length) stack = machine.grow();
    // Each case continues if it succeeds, and breaks if it fails.
    switch (instruction.op) {
      case Op.Test:
        if (index >= limit || !instruction.test!.accepts(subject, index)) break;
        index = subject.next(index);
        continue;
      case Op.Run: {
        const { min, max } = instruction;
        const test = instruction.test!;
        let count = 0;
        for (floor = index; count < max && index < limit && test.accepts(subject, index);) {
          index = subject.next(index);
          if (++count === min) floor = index;
        }
        pollQuit(count >> RUN_COST_SHIFT);
        if (count < min) break;
        if (count > min && !instruction.isPossessive) {
          stack[top++] = pc;
          stack[top++] = index;
          stack[top++] = floor;
        }
        pc++;
        continue;
      }
      case Op.Retreat:
        do index = subject.previous(index);
        while (index > floor && guard !== null && guard[bytes[index]] === 0);
        if (index > floor) {
          stack[top + 1] = index;
          top += ENTRY_SLOTS;
        }
        continue;
      case Op.Split:
        if (guard !== null && (index >= limit || guard[bytes[index]] === 0)) pc = instruction.target;
        else {
          stack[top] = instruction.target;
          stack[top + 1] = index;
          top += ENTRY_SLOTS;
        }
        continue;
      case Op.Jump:
        pc = instruction.target;
        pollQuit();
        continue;
      case Op.Open:
      case Op.EnterLoop:
      case Op.BeginTurn:
        stack[top++] = ~operand;
        stack[top++] = registers[operand];
        stack[top++] = registers[operand + 1];
        registers[operand] = index;
        registers[operand + 1] =
          instruction.op === Op.Open ? NONE : instruction.op === Op.EnterLoop ? 0 : registers[operand + 1] + 1;
        continue;
      case Op.Close:
        registers[operand + 1] = index;
        continue;
      case Op.Backreference:
        index = matchAgain(subject, registers[operand], registers[operand + 1], index, limit, program.folding);
        if (index === NONE) break;
        continue;
      case Op.Assert:
        if (!ASSERTIONS[operand as Assertion](subject, index, limit)) break;
        continue;
      case Op.JumpIfFewer:
        if (registers[operand + 1] < instruction.min) pc = instruction.target;
        continue;
      case Op.JumpIfEnough:
        if (registers[operand + 1] >= instruction.max) pc = instruction.target;
        continue;
      case Op.JumpIfEmpty:
        if (registers[operand] === index) pc = instruction.target;
        continue;
      case Op.Match:
        if (!longest || index === limit) return index;
        if (best === null || index > best.end) best = { end: index, registers: registers.slice() };
    }
    for (;;) {
      if (top === 0) {
        if (best === null) return NONE;
        Object.assign(registers, best.registers);
        return best.end;
      }
      top -= ENTRY_SLOTS;
      pc = stack[top];
      if (pc >= 0) break;
      registers[~pc] = stack[top + 1];
      registers[~pc + 1] = stack[top + 2];
    }
    index = stack[top + 1];
    floor = stack[top + 2];
    pollQuit();
  }
}
