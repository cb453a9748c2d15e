// Turns the bytes that a terminal sends into characters, and takes out pastes, mouse and focus reports
// and answers to queries. Function keys pass through, for `input-decode-map` to decode.
import { isUtf8 } from 'node:buffer';
import { type InputItem, mouseReport, normalizeKey } from './reports';

// Bytes are held in strings, one to a character, so that regular expressions can read them.
/* oxlint-disable no-control-regex */
const ESCAPE = '\x1b';
const CSI = /\x1b\[([<=>?][0-?]*[ -/]*[@-~]|[0-;]*[ -~])/y;
const UNFINISHED_CSI = /\x1b\[(?:[<=>?][0-?]{0,200}[ -/]{0,2}|[0-;]{0,200})$/y;
/** Only the starts that answers have, since `ESC ]`, `ESC P` and `ESC _` are also Meta keys. */
const CONTROL_STRING = /\x1b(?:\](\d+;[ -\xff]*)|(?:P[01]?[>+$!][|qr]|_G[iI]=)[ -\xff]*)(?:\x07|\x1b\\)/y;
const UNFINISHED_STRING = /\x1b(?:\]\d+;|P[01]?[>+$!][|qr]|_G[iI]=)[ -\xff]*\x1b?$/y;
const POSSIBLE_START = /\x1b(?:\]\d*|P[01]?[>+$!]?|_(?:G[iI]?)?)?$/y;
const SGR_MOUSE = /^<(\d+);(\d+);(\d+)([Mm])$/;
const CSI_ANSWER = /^[<=>?]/;
/** What follows ESC in a paste or a mouse report, and is not likely to be typed in one burst. */
const REPORT_AFTER_ESCAPE = /^\[(?:200~|<\d+;)/;
const UTF8_SEQUENCE = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}/y;
const UNFINISHED_UTF8 = /(?:[\xc2-\xdf]|[\xe0-\xef][\x80-\xbf]?|[\xf0-\xf4][\x80-\xbf]{0,2})$/y;
const PASTE_END = '\x1b[201~';
/** Completes an ESC that has gone to Lisp already as a sequence that means nothing. */
const CANCEL_ESCAPE = '[~';

const RAW_BYTE_BASE = 0x3fff00;
/** Where raw bytes stand in the editor's JavaScript strings. */
const RAW_BYTE_SURROGATE_BASE = 0xdc00;
const OLD_MOUSE_OFFSET = 32;
const OLD_MOUSE_BYTES = 3;

/** How long to wait for more of what may be a key on its own, and of what cannot be. */
const KEY_PATIENCE_MS = 20;
const SEQUENCE_PATIENCE_MS = 1000;
const PASTE_PATIENCE_MS = 5000;

const INCOMPLETE = 0;

function matchAt(pattern: RegExp, bytes: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at;
  return pattern.exec(bytes);
}

/** The text of the well-formed UTF-8 sequence at AT, and its length in bytes. */
function characterAt(bytes: string, at: number): [text: string, length: number] | null {
  const sequence = Buffer.from(matchAt(UTF8_SEQUENCE, bytes, at)?.[0] ?? '', 'latin1');
  return sequence.length > 0 && isUtf8(sequence) ? [sequence.toString(), sequence.length] : null;
}

function decodeText(bytes: string): string {
  const whole = Buffer.from(bytes, 'latin1');
  if (isUtf8(whole)) return whole.toString();
  let text = '';
  for (let at = 0; at < bytes.length;) {
    const byte = whole[at];
    const alone = String.fromCharCode(byte < 0x80 ? byte : RAW_BYTE_SURROGATE_BASE + byte);
    const [part, length] = (byte >= 0x80 && characterAt(bytes, at)) || [alone, 1];
    text += part;
    at += length;
  }
  return text;
}

export class InputDecoder {
  private held = '';
  /** The paste so far, while one is arriving. */
  private pasted: string | null = null;
  private items: InputItem[] = [];
  private endedWithEscape = false;
  private lastButtonCode = 0;

  constructor(private readonly now: () => number = Date.now) {}

  /** How long to wait for more input before calling `flush`; null if nothing is held back. */
  get patienceMs(): number | null {
    if (this.pasted !== null) return PASTE_PATIENCE_MS;
    if (this.held === '') return null;
    return matchAt(POSSIBLE_START, this.held, 0) ? KEY_PATIENCE_MS : SEQUENCE_PATIENCE_MS;
  }

  /** Decodes CHUNK, holding back an unfinished sequence at its end. */
  feed(chunk: Buffer): InputItem[] {
    this.held += chunk.toString('latin1');
    if (this.endedWithEscape && REPORT_AFTER_ESCAPE.test(this.held)) {
      this.addChars(CANCEL_ESCAPE);
      this.held = ESCAPE + this.held;
    }
    this.endedWithEscape = false;
    return this.decodeHeld(false);
  }

  /** Stops waiting, and takes what is held back at face value. */
  flush(): InputItem[] {
    if (this.pasted !== null) this.held += PASTE_END;
    this.endedWithEscape = this.held === ESCAPE;
    return this.decodeHeld(true);
  }

  private decodeHeld(isFinal: boolean): InputItem[] {
    const bytes = this.held;
    let at = 0;
    while (at < bytes.length) {
      let length: number;
      if (this.pasted !== null) length = this.readPaste(bytes, at);
      else if (bytes[at] === ESCAPE) length = this.readEscape(bytes, at, isFinal);
      else length = this.readCharacter(bytes, at, isFinal);
      if (length === INCOMPLETE) break;
      at += length;
    }
    this.held = bytes.slice(at);
    return this.items.splice(0);
  }

  private addChars(text: string): void {
    for (const char of text) this.items.push({ kind: 'char', char: char.codePointAt(0)! });
  }

  // Each of the readers below returns how many bytes it took.

  private readCharacter(bytes: string, at: number, isFinal: boolean): number {
    const byte = bytes.charCodeAt(at);
    const decoded = byte < 0x80 ? ([bytes[at], 1] as const) : characterAt(bytes, at);
    if (decoded) {
      this.addChars(decoded[0]);
      return decoded[1];
    }
    if (!isFinal && matchAt(UNFINISHED_UTF8, bytes, at)) return INCOMPLETE;
    this.items.push({ kind: 'char', char: RAW_BYTE_BASE + byte });
    return 1;
  }

  private readPaste(bytes: string, at: number): number {
    const end = bytes.indexOf(PASTE_END, at);
    if (end < 0) {
      const length = Math.max(bytes.length - at - PASTE_END.length, 0);
      this.pasted += bytes.slice(at, at + length);
      return length;
    }
    const text = decodeText(this.pasted + bytes.slice(at, end));
    this.items.push({ kind: 'paste', text: text.replace(/\r\n?/g, '\n') });
    this.pasted = null;
    return end + PASTE_END.length - at;
  }

  private readEscape(bytes: string, at: number, isFinal: boolean): number {
    const isUnfinished = [UNFINISHED_CSI, UNFINISHED_STRING, POSSIBLE_START].some((start) => matchAt(start, bytes, at));
    if (isUnfinished && !isFinal) return INCOMPLETE;
    const csi = isUnfinished ? null : matchAt(CSI, bytes, at);
    if (csi?.[1] === 'M') return this.readOldMouse(bytes, at, csi[0].length, isFinal);
    if (csi) {
      this.takeControlSequence(csi[1]);
      return csi[0].length;
    }
    const controlString = matchAt(CONTROL_STRING, bytes, at);
    if (controlString?.[1]) this.items.push({ kind: 'answer', text: controlString[1] });
    if (!controlString) this.addChars(ESCAPE);
    return controlString?.[0].length ?? 1;
  }

  private takeControlSequence(body: string): void {
    const mouse = SGR_MOUSE.exec(body);
    if (mouse) {
      const [code, x, y] = mouse.slice(1, 4).map(Number);
      this.items.push(mouseReport(code, x, y, mouse[4] === 'm', this.now()));
    } else if (body === '200~') this.pasted = '';
    else if (body === 'I' || body === 'O') this.items.push({ kind: 'focus', focused: body === 'I' });
    else if (!CSI_ANSWER.test(body)) this.addChars(normalizeKey(body) ?? `${ESCAPE}[${body}`);
  }

  /** The encoding from before SGR: three bytes, and a release that does not name its button. */
  private readOldMouse(bytes: string, at: number, prefixLength: number, isFinal: boolean): number {
    const start = at + prefixLength;
    if (start + OLD_MOUSE_BYTES > bytes.length) return isFinal ? bytes.length - at : INCOMPLETE;
    const [code, x, y] = [0, 1, 2].map((offset) => bytes.charCodeAt(start + offset) - OLD_MOUSE_OFFSET);
    const report = mouseReport(code, x, y, false, this.now());
    const isRelease = report.kind === 'mouse' && report.action === 'press' && report.button === 0;
    this.items.push(isRelease ? mouseReport(this.lastButtonCode, x, y, true, this.now()) : report);
    if (!isRelease) this.lastButtonCode = code & ~OLD_MOUSE_OFFSET;
    return prefixLength + OLD_MOUSE_BYTES;
  }
}
