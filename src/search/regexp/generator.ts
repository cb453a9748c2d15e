// Turns the program of a hot pattern into a JavaScript function that does what the interpreter would.
import { pollQuit } from '../../lisp';
import type { Subject } from '../subject';
import { CLASS_MASK } from '../syntax/codes';
import { type CharTest, Verdict } from './char-test';
import { RUN_COST_SHIFT } from './interpreter';
import { ASSERTIONS, ENTRY_SLOTS, type Machine, matchAgain, NONE } from './machine';
import type { Assertion } from './parser';
import { type Instruction, Op, type Program, UNLIMITED } from './program';

/** Tries each start from FIRST to LAST, consuming nothing at or past LIMIT. A match is left in the registers. */
export type Matcher = (machine: Machine, subject: Subject, first: number, last: number, limit: number) => boolean;

const NEXT_BYTE = 'if(++index===gapStart)index=gapEnd;';

const push = (first: number, second: string, third: string): string =>
  `if(top===stack.length)stack=machine.grow();
  stack[top]=${first};stack[top+1]=${second};stack[top+2]=${third};top+=${ENTRY_SLOTS};`;
const goTo = (target: number): string => `{pc=${target};continue}`;

class Generator {
  readonly constants: unknown[] = [];

  constructor(private readonly program: Program) {}

  /** The name by which generated code knows VALUE. */
  private constant(value: unknown): string {
    if (!this.constants.includes(value)) this.constants.push(value);
    return `k${this.constants.indexOf(value)}`;
  }

  /** Statements that consume a character if it passes TEST, and else `break`. */
  private consume(test: CharTest): string {
    const { members, table, syntaxClasses } = test;
    const unless = (condition: string): string => `if(index>=limit||!(${condition}))break;`;
    if (syntaxClasses >= 0) {
      return `${unless(`${syntaxClasses}>>(subject.syntaxAt(index)&${CLASS_MASK})&1`)}
        if(bytes[index]<128){${NEXT_BYTE}}else index=subject.next(index);`;
    }
    const verdict = `${this.constant(table)}[bytes[index]]`;
    if (table.includes(Verdict.Ask)) {
      return `if(index>=limit)break;
        if(${verdict}===${Verdict.Yes}){${NEXT_BYTE}}
        else if(${verdict}!==${Verdict.No}&&${this.constant(test.check)}(subject,index))index=subject.next(index);
        else break;`;
    }
    return unless(members?.length === 1 ? `bytes[index]===${members[0]}` : `${verdict}!==${Verdict.No}`) + NEXT_BYTE;
  }

  private run({ test, min, max, isPossessive }: Instruction, pc: number): string {
    const step = this.consume(test!);
    const required = min === 1 ? step : `for(count=0;count<${min};count++){${step}}if(count<${min})break;`;
    return `${min > 0 ? required : ''}
      floor=index;
      for(count=${min};${max === UNLIMITED ? '' : `count<${max}`};count++){${step}}
      if(count>${64 << RUN_COST_SHIFT})poll(count>>${RUN_COST_SHIFT});
      ${isPossessive ? '' : `if(index>floor){${push(pc + 1, 'index', 'floor')}}`}`;
  }

  private retreat({ guard }: Instruction, pc: number): string {
    return `case ${pc}:
      do index=subject.previous(index);while(${guard ? `index>floor&&${this.constant(guard)}[bytes[index]]===0` : 'false'});
      if(index>floor){stack[top+1]=index;top+=${ENTRY_SLOTS}}
      ${goTo(pc + 1)}`;
  }

  private statement(instruction: Instruction, pc: number): string {
    const { operand, target, guard } = instruction;
    const [first, second] = [`registers[${operand}]`, `registers[${operand + 1}]`];
    const save = `${push(~operand, first, second)}${first}=index;`;
    switch (instruction.op) {
      case Op.Test:
        return this.consume(instruction.test!);
      case Op.Run:
        return this.run(instruction, pc);
      case Op.Retreat:
        return '';
      case Op.Split: {
        const shortcut = guard ? `if(index>=limit||${this.constant(guard)}[bytes[index]]===0)${goTo(target)}` : '';
        return shortcut + push(target, 'index', '0');
      }
      case Op.Jump:
        return (target <= pc ? 'poll(1);' : '') + goTo(target);
      case Op.Open:
        return `${save}${second}=${NONE};`;
      case Op.EnterLoop:
        return `${save}${second}=0;`;
      case Op.BeginTurn:
        return `${save}${second}++;`;
      case Op.Close:
        return `${second}=index;`;
      case Op.Backreference:
        return `index=${this.constant(matchAgain)}(subject,${first},${second},index,limit,${this.constant(this.program.folding)});
          if(index===${NONE})break;`;
      case Op.Assert:
        return `if(!${this.constant(ASSERTIONS[operand as Assertion])}(subject,index,limit))break;`;
      case Op.JumpIfFewer:
        return `if(${second}<${instruction.min})${goTo(target)}`;
      case Op.JumpIfEnough:
        return `if(${second}>=${instruction.max})${goTo(target)}`;
      case Op.JumpIfEmpty:
        return `if(${first}===index)${goTo(target)}`;
      case Op.Match:
        return 'registers[0]=start;registers[1]=index;return true;';
    }
  }

  source(): string {
    const { code } = this.program;
    const labels = new Set(code.map((instruction) => instruction.target));
    // Retreats stand after the main line, so that a run falls straight through to what follows it.
    const retreats = code.map((instruction, pc) => {
      if (instruction.op !== Op.Retreat || code[pc - 1].isPossessive) return '';
      labels.add(pc + 1);
      return this.retreat(instruction, pc);
    });
    const mainLine = code.map(
      (instruction, pc) => (labels.has(pc) ? `case ${pc}:` : '') + this.statement(instruction, pc),
    );
    return `const [${this.constants.map((_, index) => `k${index}`).join()}]=constants,poll=pollQuit;
      return function match(machine,subject,start,last,limit){
        const {bytes,gapStart,gapEnd}=subject,registers=machine.registers;
        let stack=machine.stack,index=start,top=0,floor=0,count=0;
        resume:for(let pc=0;;){
          switch(pc){${mainLine.join('\n')}${retreats.join('')}}
          for(;;){
            if(top===0){
              if(start>=last)return false;
              index=start=subject.next(start);pc=0;
              if((start&255)<5)poll(256);
              continue resume;
            }
            top-=${ENTRY_SLOTS};pc=stack[top];
            if(pc>=0)break;
            registers[~pc]=stack[top+1];registers[~pc+1]=stack[top+2];
          }
          index=stack[top+1];floor=stack[top+2];poll(1);
        }
      }`;
  }
}

export function generate(program: Program): Matcher {
  const generator = new Generator(program);
  return new Function('constants', 'pollQuit', generator.source())(generator.constants, pollQuit) as Matcher;
}
