// Where text properties are kept: a tree for a buffer and an array for a string, behind one interface.
// Equal neighbours are not joined, since Lisp can see the boundaries when it prints a string.
import {
  type Cons,
  firstRunEndingAfter,
  isCons,
  type LispString,
  type List,
  type PropertyRun,
  sym,
  type Value,
} from '../../lisp';
import { PositionTree } from './position-tree';

/** Stands for the end of the last run. */
export const NO_END = 0x7fffffff;

/** Up to this many runs, a string's array is replaced rather than grown, which would leave it mostly spare room. */
const FEW_RUNS = 8;
const syntaxTable = sym('syntax-table');
const category = sym('category');

export interface PropertyRuns {
  readonly isEmpty: boolean;
  /** The bounds of the run that `at` last found. They may lie outside the text. */
  readonly runStart: number;
  readonly runEnd: number;
  /** The property list at POSITION. Lists are shared: never modify one. */
  at(position: number): List;
  /** Makes the text from START up to END one run. */
  set(start: number, end: number, plist: List): void;
}

/** Each entry of the tree starts a run, which lasts until the next. Text before the first has no properties. */
class TreeRuns implements PropertyRuns {
  runStart = 0;
  runEnd = 0;
  private runPlist: List = null;
  private readonly tree = new PositionTree<List>();

  get isEmpty(): boolean {
    return this.tree.size === 0;
  }

  at(position: number): List {
    if (position >= this.runStart && position < this.runEnd) return this.runPlist;
    const { tree } = this;
    const isInRun = tree.floor(position);
    this.runStart = isInRun ? tree.foundAt : 0;
    this.runEnd = tree.nextAt < 0 ? NO_END : tree.nextAt;
    return (this.runPlist = isInRun ? tree.found : null);
  }

  set(start: number, end: number, plist: List): void {
    const { tree } = this;
    const following = this.at(end);
    const lastStart = this.runStart;
    const isJoinedToNext = plist === null && following === null;
    if (lastStart > start) this.removeBoundaries(start + 1, isJoinedToNext ? end : end - 1);
    if (lastStart < end && !isJoinedToNext) tree.add(end, following);
    if (plist === null && !this.hasPropertiesAt(start - 1)) this.removeBoundaries(start, start);
    else if (tree.floor(start) && tree.foundAt === start) tree.found = plist;
    else tree.add(start, plist);
    this.runEnd = 0;
  }

  /** Makes room for LENGTH characters at POSITION. They join the run before them, or with JOIN_NEXT the one after. */
  insert(position: number, length: number, joinNext = false): void {
    this.tree.shift(joinNext ? position + 1 : position, length);
    this.runEnd = 0;
  }

  delete(start: number, end: number): void {
    const following = this.at(end);
    if (this.runStart >= start) {
      this.removeBoundaries(start, end);
      if (following !== null || this.hasPropertiesAt(start)) this.tree.add(end, following);
    }
    this.tree.shift(end, start - end);
    this.runEnd = 0;
  }

  /** The runs from START up to END, as a string of that text holds them. */
  slice(start: number, end: number): PropertyRun[] | null {
    const runs: PropertyRun[] = [];
    for (let at = start; at < end; at = this.runEnd) {
      const plist = this.at(at);
      if (plist !== null) runs.push({ start: at - start, end: Math.min(this.runEnd, end) - start, plist });
    }
    return runs.length > 0 ? runs : null;
  }

  private hasPropertiesAt(position: number): boolean {
    return this.tree.floor(position) && this.tree.found !== null;
  }

  private removeBoundaries(from: number, to: number): void {
    const { tree } = this;
    while (tree.floor(to) && tree.foundAt >= from) tree.removeFound();
  }
}

function mayGiveSyntax(plist: List): boolean {
  for (let tail: Value = plist; isCons(tail); tail = (tail.cdr as Cons).cdr) {
    if (tail.car === syntaxTable || tail.car === category) return true;
  }
  return false;
}

export class BufferRuns extends TreeRuns {
  /**
   * The same runs, but only those that may give their text a syntax. They are few, so a scan that heeds them
   * need not stop at every change of face.
   */
  readonly withSyntax = new TreeRuns();

  override set(start: number, end: number, plist: List): void {
    super.set(start, end, plist);
    const { withSyntax } = this;
    if (mayGiveSyntax(plist)) withSyntax.set(start, end, plist);
    else if (withSyntax.at(start) !== null || withSyntax.runEnd < end) withSyntax.set(start, end, null);
  }

  override insert(position: number, length: number, joinNext = false): void {
    super.insert(position, length, joinNext);
    if (!this.withSyntax.isEmpty) this.withSyntax.insert(position, length, joinNext);
  }

  override delete(start: number, end: number): void {
    super.delete(start, end);
    if (!this.withSyntax.isEmpty) this.withSyntax.delete(start, end);
  }
}

export class StringRuns implements PropertyRuns {
  runStart = 0;
  runEnd = 0;

  constructor(private readonly string: LispString) {}

  get isEmpty(): boolean {
    return this.string.properties === null;
  }

  at(position: number): List {
    const runs = this.string.properties ?? [];
    const index = firstRunEndingAfter(runs, position);
    const run = index < runs.length ? runs[index] : null;
    if (run !== null && run.start <= position) {
      this.runStart = run.start;
      this.runEnd = run.end;
      return run.plist;
    }
    this.runStart = index > 0 ? runs[index - 1].end : 0;
    this.runEnd = run === null ? NO_END : run.start;
    return null;
  }

  set(start: number, end: number, plist: List): void {
    const runs = this.string.properties;
    if (runs === null) return void (this.string.properties = plist && [{ start, end, plist }]);
    const first = firstRunEndingAfter(runs, start);
    let last = first;
    while (last < runs.length && runs[last].start < end) last++;
    const replacement: PropertyRun[] = [];
    if (last > first && runs[first].start < start) replacement.push(partOf(runs[first], 0, start));
    if (plist !== null) replacement.push({ start, end, plist });
    if (last > first && runs[last - 1].end > end) replacement.push(partOf(runs[last - 1], end, NO_END));
    if (runs.length <= FEW_RUNS) this.string.properties = runs.toSpliced(first, last - first, ...replacement);
    else runs.splice(first, last - first, ...replacement);
    if (this.string.properties!.length === 0) this.string.properties = null;
  }
}

const partOf = ({ start, end, plist }: PropertyRun, from: number, to: number): PropertyRun => ({
  start: Math.max(start, from),
  end: Math.min(end, to),
  plist,
});
