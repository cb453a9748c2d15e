import { byteToChar, charsToText, countChars, RAW_BYTE_BASE, textToChars } from './characters';
import { type List, LispObject, setTag, Tag } from './objects';

/** Text properties over the characters from START up to END. PLIST may be shared: never modify it. */
export interface PropertyRun {
  start: number;
  end: number;
  plist: List;
}

/** A mutable Lisp string, indexed by character. */
export class LispString extends LispObject {
  declare readonly tag: Tag.String;
  /** Sorted, disjoint, non-empty runs with non-nil plists; null when there are no properties. */
  properties: PropertyRun[] | null = null;
  // At least one of these is present. The array is made when the text cannot be indexed or is modified.
  private cachedText: string | null;
  private chars: Int32Array | null = null;

  /** TEXT is encoded as `characters.ts` says; a unibyte string holds only ASCII and raw bytes. */
  constructor(
    text: string,
    public multibyte: boolean,
    readonly length: number = countChars(text),
  ) {
    super();
    this.cachedText = text;
  }

  get text(): string {
    return (this.cachedText ??= charsToText(this.chars!));
  }

  /** True when character indices are also offsets into `text`. */
  get isOneUnitPerChar(): boolean {
    return this.text.length === this.length;
  }

  /** The character at INDEX, which must be in range. High bytes of a unibyte string come as raw bytes. */
  charAt(index: number): number {
    const text = this.cachedText;
    if (text === null || text.length !== this.length) return this.charArray()[index];
    const unit = text.charCodeAt(index);
    return (unit & 0xff80) === 0xdc80 ? RAW_BYTE_BASE + (unit & 0xff) : unit;
  }

  /** The element at INDEX as `aref` gives it: a byte if this is unibyte, else a character. */
  elementAt(index: number): number {
    return this.multibyte ? this.charAt(index) : this.charAt(index) & 0xff;
  }

  /** Stores ELEMENT as `aset` does; anything but a byte makes the string multibyte. */
  setElementAt(index: number, element: number): void {
    if (element > 0xff) this.multibyte = true;
    this.charArray()[index] = this.multibyte ? element : byteToChar(element);
    this.cachedText = null;
  }

  /** The characters, as `charAt` gives them. The array belongs to the string: do not modify it. */
  charArray(): Int32Array {
    return (this.chars ??= textToChars(this.cachedText!));
  }

  /** The text of the characters from START up to END. */
  textBetween(start: number, end: number): string {
    const text = this.cachedText;
    if (text !== null && text.length === this.length) return text.slice(start, end);
    return charsToText(this.charArray(), start, end);
  }

  /** A new string of the characters from START up to END, with their properties. */
  slice(start: number, end: number = this.length): LispString {
    const part = new LispString(this.textBetween(start, end), this.multibyte, end - start);
    if (this.properties) part.properties = sliceRuns(this.properties, start, end);
    return part;
  }

  /** The property list of the character at INDEX. */
  propertiesAt(index: number): List {
    const run = this.properties?.[firstRunEndingAfter(this.properties, index)];
    return run && run.start <= index ? run.plist : null;
  }
}
setTag(LispString, Tag.String);

/** The index of the first of RUNS that ends after INDEX, or their number if none does. */
export function firstRunEndingAfter(runs: readonly PropertyRun[], index: number): number {
  let low = 0;
  for (let high = runs.length; low < high;) {
    const middle = (low + high) >> 1;
    if (runs[middle].end > index) high = middle;
    else low = middle + 1;
  }
  return low;
}

function sliceRuns(runs: readonly PropertyRun[], start: number, end: number): PropertyRun[] | null {
  if (start === end) return null;
  const part: PropertyRun[] = [];
  for (let at = firstRunEndingAfter(runs, start); at < runs.length && runs[at].start < end; at++) {
    const run = runs[at];
    part.push({ start: Math.max(run.start - start, 0), end: Math.min(run.end, end) - start, plist: run.plist });
  }
  return part.length > 0 ? part : null;
}

const NON_ASCII = /[^\0-\x7f]/;
const NEEDS_MULTIBYTE = /[^\0-\x7f\udc80-\udcff]/;

/** Up to this length, a loop is quicker than starting a regexp. */
const SHORT_TEXT = 24;

export function isAsciiText(text: string): boolean {
  if (text.length > SHORT_TEXT) return !NON_ASCII.test(text);
  for (let at = 0; at < text.length; at++) if (text.charCodeAt(at) >= 0x80) return false;
  return true;
}

/** A string of TEXT, multibyte only if it has to be. */
export function str(text: string): LispString {
  return !isAsciiText(text) && NEEDS_MULTIBYTE.test(text)
    ? new LispString(text, true)
    : new LispString(text, false, text.length);
}

/** PARTS joined, with their properties; multibyte if any part is. */
export function concatStrings(parts: readonly LispString[]): LispString {
  let text = '';
  let length = 0;
  let multibyte = false;
  let runs: PropertyRun[] | null = null;
  for (const part of parts) {
    if (part.properties) {
      runs ??= [];
      for (const run of part.properties) {
        runs.push({ start: run.start + length, end: run.end + length, plist: run.plist });
      }
    }
    text += part.text;
    length += part.length;
    multibyte ||= part.multibyte;
  }
  const joined = new LispString(text, multibyte, length);
  joined.properties = runs;
  return joined;
}
