// Buffers and strings as subjects.
import {
  currentBuffer,
  encodeText,
  isContinuationByte,
  type LispBuffer,
  lookUpProperty,
  syntaxRunsOf,
  sizeBoundOfText,
  type TextObject,
  withBuffer,
} from '../buffer';
import { call, error, isFixnum, isSet, type LispString, sym, valueOf } from '../lisp';
import { NO_GAP, Subject, type SyntaxRun, type TextSource } from './subject';
import { lookUpProperties, propertizedUpTo } from './syntax/options';
import { codesOfProperty, currentCodes } from './syntax/table';

const syntaxTableProperty = sym('syntax-table');
const propertizeFunction = sym('syntax-propertize-function');
const propertize = sym('internal--syntax-propertize');
const NO_END = 0x7fffffff;
/** Up to this length, a loop copies a string sooner than a call into Node does. */
const LOOP_COPY_LENGTH = 96;

const wholeTextRun = (): SyntaxRun => ({ codes: currentCodes(), start: 0, end: NO_END });

/** The run of OBJECT's properties that holds POSITION, cut down to the positions from FIRST up to LIMIT. */
function propertyRun(
  source: TextSource,
  object: TextObject,
  position: number,
  first: number,
  limit: number,
): SyntaxRun {
  const runs = syntaxRunsOf(object);
  const codes = codesOfProperty(lookUpProperty(runs.at(position), syntaxTableProperty));
  const { runStart, runEnd } = runs;
  return { codes, start: source.indexOf(Math.max(runStart, first)), end: source.indexOf(Math.min(runEnd, limit)) };
}

/** Runs BODY, which calls Lisp in the middle of a scan, and sees to it that the scan's indexes stay valid. */
export function callingLisp<T>(body: () => T): T {
  const buffer = currentBuffer();
  const { bytes, gapStart } = buffer.text;
  const { charsTick } = buffer.contents;
  const result = withBuffer(buffer, body);
  if (buffer.contents.charsTick !== charsTick || buffer.text.bytes !== bytes) {
    error('The buffer was changed while its syntax was being worked out');
  }
  buffer.text.moveGap(gapStart);
  return result;
}

class BufferSource implements TextSource {
  constructor(private readonly buffer: LispBuffer) {}

  positionOf(index: number): number {
    const { text } = this.buffer;
    return text.positionOf(index < text.gapStart ? index : index - text.gapSize);
  }

  indexOf(position: number): number {
    const { text } = this.buffer;
    return text.indexOfOffset(text.offsetOf(position));
  }

  syntaxRunAt(index: number): SyntaxRun {
    if (!isSet(lookUpProperties)) return wholeTextRun();
    const position = this.positionOf(index);
    return propertyRun(this, this.buffer, position, this.buffer.pointMin, this.propertizeAround(position));
  }

  /** Has `syntax-propertize` get past POSITION, and returns how far properties can be relied on. */
  private propertizeAround(position: number): number {
    if (this.propertizedEnd <= position && isSet(propertizeFunction)) this.propertizePast(position);
    const end = this.propertizedEnd;
    return end > position ? end : this.buffer.pointMax;
  }

  private propertizePast(position: number): void {
    callingLisp(() => call(propertize, position + 1));
  }

  private get propertizedEnd(): number {
    const done = valueOf(propertizedUpTo);
    return isFixnum(done) && done < this.buffer.pointMax ? done : this.buffer.pointMax;
  }
}

/** The accessible text of the current buffer. It is good until the text changes. */
export function bufferSubject(): Subject {
  const buffer = currentBuffer();
  const { bytes, gapStart, gapSize, multibyte } = buffer.text;
  const source = new BufferSource(buffer);
  const begin = source.indexOf(buffer.pointMin);
  const subject = new Subject(
    source,
    bytes,
    begin,
    source.indexOf(buffer.pointMax),
    gapStart,
    gapStart + gapSize,
    multibyte,
  );
  subject.point = source.indexOf(buffer.point);
  return subject;
}

/** Copies TEXT, which is short, into BYTES, and returns its size. Most such texts are ASCII. */
function encodeShortText(bytes: Buffer, text: string): number {
  let seen = 0;
  for (let at = 0; at < text.length; at++) seen |= bytes[at] = text.charCodeAt(at);
  return seen < 0x80 ? text.length : encodeText(bytes, 0, text);
}

class StringSource implements TextSource {
  readonly text: string;
  readonly size: number;
  // The last place looked up, since look-ups tend to be near each other.
  private knownIndex = 0;
  private knownPosition = 0;

  constructor(
    readonly string: LispString,
    readonly bytes: Buffer,
  ) {
    this.text = string.text;
    this.size =
      this.text.length <= LOOP_COPY_LENGTH ? encodeShortText(bytes, this.text) : encodeText(bytes, 0, this.text);
    // Walking over continuation bytes must stop here.
    bytes[this.size] = 0;
  }

  private step(direction: number): void {
    do this.knownIndex += direction;
    while (isContinuationByte(this.bytes[this.knownIndex]));
    this.knownPosition += direction;
  }

  positionOf(index: number): number {
    if (this.size === this.string.length) return index;
    while (this.knownIndex !== index) this.step(Math.sign(index - this.knownIndex));
    return this.knownPosition;
  }

  indexOf(position: number): number {
    if (this.size === this.string.length) return position;
    while (this.knownPosition !== position) this.step(Math.sign(position - this.knownPosition));
    return this.knownIndex;
  }

  syntaxRunAt(index: number): SyntaxRun {
    if (this.string.properties === null || !isSet(lookUpProperties)) return wholeTextRun();
    return propertyRun(this, this.string, this.positionOf(index), 0, this.string.length);
  }
}

// Short strings share one array. A long one keeps its own, so that a loop of matches along it encodes it once.
const SHORT_STRING = 512;
const scratch = Buffer.allocUnsafeSlow(SHORT_STRING * 3 + 1);
let inScratch: StringSource | undefined;
const longSources = new WeakMap<LispString, StringSource>();

function stringSource(string: LispString): StringSource {
  const { text } = string;
  const known = text.length <= SHORT_STRING ? inScratch : longSources.get(string);
  if (known?.string === string && known.text === text) return known;
  if (text.length <= SHORT_STRING) return (inScratch = new StringSource(string, scratch));
  const source = new StringSource(string, Buffer.allocUnsafe(sizeBoundOfText(text) + 1));
  longSources.set(string, source);
  return source;
}

/** STRING as a subject. It is good until another string is made one. */
export function stringSubject(string: LispString): Subject {
  const source = stringSource(string);
  return new Subject(source, source.bytes, 0, source.size, NO_GAP, NO_GAP, true);
}
