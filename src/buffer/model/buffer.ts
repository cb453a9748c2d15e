import { type CharTable, LispString, type List, LocalScope, str, type Value } from '../../lisp';
import type { GapBuffer } from '../storage/gap-buffer';
import { ChangeKind, ChangeTracker, Contents } from './contents';
import { Marker } from './marker';
import type { OverlaySet } from './overlay';

/** Bounds that `widen` and `narrow-to-region` cannot leave, set by `with-restriction`. */
export interface LabeledRestriction {
  readonly label: Value;
  readonly start: Marker;
  readonly end: Marker;
  readonly outer: LabeledRestriction | null;
}

/** A buffer. Its methods only read: changes go through `changes.ts`. */
export class LispBuffer extends LocalScope {
  contents: Contents;
  /** The same as `contents.text`. */
  text: GapBuffer;
  /** Always within the accessible text. It may be assigned directly; `setPoint` also honours point properties. */
  point = 1;
  pointMin = 1;
  pointMax = 1;
  labeledRestriction: LabeledRestriction | null = null;
  /** Null until it has an overlay. */
  overlays: OverlaySet | null = null;
  mark = new Marker();
  /** Null once it is killed. */
  nameString: LispString | null;
  lastName: LispString | null = null;
  /** Whether it runs no hooks when it is made or killed. */
  inhibitsHooks = false;
  /** What `contents.tick` was at the last auto-save. */
  autoSavedTick = 0;
  trackers: ChangeTracker[] | null = null;

  // A change of major mode puts these back to null, which stands for the standard table or no keymap.
  syntaxTable: CharTable | null = null;
  categoryTable: CharTable | null = null;
  localMap: Value = null;

  /** BASE is the buffer whose text an indirect buffer shares. */
  constructor(
    name: LispString,
    readonly base: LispBuffer | null = null,
  ) {
    super();
    this.nameString = name;
    this.contents = base?.contents ?? new Contents([this]);
    this.text = this.contents.text;
  }

  get typeName(): string {
    return 'buffer';
  }

  get isLive(): boolean {
    return this.nameString !== null;
  }

  /** Empty once it is killed. */
  get name(): string {
    return this.nameString?.text ?? '';
  }

  /** The position after the last character, whatever the narrowing. */
  get end(): number {
    return this.text.length + 1;
  }

  get multibyte(): boolean {
    return this.text.multibyte;
  }

  get isNarrowed(): boolean {
    return this.pointMin > 1 || this.pointMax < this.end;
  }

  get isModified(): boolean {
    return this.contents.tick > this.contents.savedTick;
  }

  /** POSITION, limited to the accessible text. */
  clip(position: number): number {
    return position < this.pointMin ? this.pointMin : position > this.pointMax ? this.pointMax : position;
  }

  /** The character at POSITION, which must be before `end`; in a unibyte buffer, the byte. */
  charAt(position: number): number {
    return this.text.charAt(position);
  }

  /** Like `charAt`, but null outside the accessible text. */
  charAfter(position: number): number | null {
    return position >= this.pointMin && position < this.pointMax ? this.text.charAt(position) : null;
  }

  /** The text from START up to END, without properties. */
  plainSubstring(start: number, end: number): LispString {
    return new LispString(this.text.textBetween(start, end), this.text.multibyte, end - start);
  }

  substring(start: number, end: number): LispString {
    const string = this.plainSubstring(start, end);
    string.properties = this.contents.properties?.slice(start, end) ?? null;
    return string;
  }

  /** The text properties of the character at POSITION. Never modify the list. */
  propertiesAt(position: number): List {
    const runs = this.contents.properties;
    return runs === null ? null : runs.at(position);
  }

  /** The start of the line that holds POSITION, within the accessible text. */
  lineStart(position: number): number {
    const newline = this.text.findNewlineBackward(position, this.pointMin);
    return newline < 0 ? this.pointMin : newline + 1;
  }

  /** The end of the line that holds POSITION, within the accessible text. */
  lineEnd(position: number): number {
    const newline = this.text.findNewline(position, this.pointMax);
    return newline < 0 ? this.pointMax : newline;
  }

  /** Makes START to END the accessible text, and brings point inside it. */
  restrict(start: number, end: number): void {
    this.pointMin = start;
    this.pointMax = end;
    this.point = this.clip(this.point);
  }

  /** A new record of the changes of KINDS from now on. Each change updates it until `stopTracking`. */
  trackChanges(kinds: number = ChangeKind.Any): ChangeTracker {
    const tracker = new ChangeTracker(kinds);
    (this.trackers ??= []).push(tracker);
    return tracker;
  }

  stopTracking(tracker: ChangeTracker): void {
    this.trackers = this.trackers?.filter((other) => other !== tracker) ?? null;
  }

  /** Tells the trackers that what now lies from START to END has changed. */
  noteChange(kind: ChangeKind, start: number, end: number): void {
    if (this.trackers !== null) for (const tracker of this.trackers) tracker.note(kind, start, this.end - end);
  }

  override describe(): string {
    return this.isLive ? `buffer ${this.name}` : 'killed buffer';
  }

  override displayName(): string | undefined {
    return this.nameString?.text;
  }

  override orderingKey(): Value {
    return this.nameString ?? str('');
  }
}
