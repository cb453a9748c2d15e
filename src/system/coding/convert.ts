// Converting between bytes and text, whole or a piece at a time.
import { LispString, setValue, type Value } from '../../lisp';
import { asBuffer, utf8Codec } from './codec';
import { detectCoding, startsWith } from './detect';
import { codingSystem, type CodingSystem, detectsEol, Eol, lastCodingUsed } from './systems';

const NO_BYTES: Buffer = Buffer.alloc(0);

/** Decodes a stream of bytes whose pieces may end in the middle of a character or a line end. */
export class Decoder {
  private heldBytes = NO_BYTES;
  private heldText = '';
  private isAtStart = true;

  /** `coding` becomes more specific as the bytes settle what it leaves open. */
  constructor(public coding: CodingSystem) {}

  /** The text of PIECE, as far as it is complete. IS_LAST flushes what is held back. */
  decode(piece: Uint8Array, isLast = false): string {
    let bytes = this.heldBytes.length > 0 ? Buffer.concat([this.heldBytes, piece]) : asBuffer(piece);
    if (this.isAtStart || this.coding.conversion.isUndecided || detectsEol(this.coding)) this.detect(bytes, isLast);
    const { codec, signature } = this.coding.conversion;
    let length = isLast ? bytes.length : codec.completeLength(bytes);
    if (!isLast && detectsEol(this.coding) && bytes[length - 1] === 0x0d) length--;
    this.heldBytes = Buffer.from(bytes.subarray(length));
    bytes = bytes.subarray(0, length);
    if (this.isAtStart && signature && startsWith(bytes, signature)) bytes = bytes.subarray(signature.length);
    this.isAtStart &&= length === 0;
    return this.convertLineEnds(codec.decode(bytes), isLast);
  }

  private detect(bytes: Buffer, isLast: boolean): void {
    const complete = isLast ? bytes : bytes.subarray(0, utf8Codec.completeLength(bytes));
    if (complete.length === 0) return;
    const detected = detectCoding(complete, this.coding);
    // A carriage return alone says little while more may come: progress bars are full of them.
    const isPremature = !isLast && this.coding.eol === null && detected.eol === Eol.Mac;
    this.coding = isPremature ? detected.withEol(null) : detected;
  }

  private convertLineEnds(piece: string, isLast: boolean): string {
    const eol = this.coding.effectiveEol;
    if (eol === Eol.Unix) return piece;
    if (eol === Eol.Mac) return piece.replaceAll('\r', '\n');
    const text = this.heldText + piece;
    this.heldText = !isLast && text.endsWith('\r') ? '\r' : '';
    return text.slice(0, text.length - this.heldText.length).replaceAll('\r\n', '\n');
  }
}

/** Encodes a stream of text; only the first piece gets the signature. */
export class Encoder {
  private signature: Buffer | undefined;

  constructor(
    readonly coding: CodingSystem,
    withSignature = true,
  ) {
    if (withSignature) this.signature = coding.conversion.signature;
  }

  encode(text: string): Buffer {
    const eol = this.coding.effectiveEol;
    const lines = eol === Eol.Unix ? text : text.replaceAll('\n', eol === Eol.Dos ? '\r\n' : '\r');
    const bytes = this.coding.conversion.codec.encode(lines);
    const signature = this.signature;
    this.signature = undefined;
    return signature ? Buffer.concat([signature, bytes]) : bytes;
  }
}

/** BYTES decoded by the coding system named CODING, which `last-coding-system-used` then tells in full. */
export function decodeBytes(bytes: Uint8Array, coding: Value): LispString {
  const decoder = new Decoder(codingSystem(coding));
  const text = decoder.decode(bytes, true);
  setValue(lastCodingUsed, decoder.coding.symbol);
  return new LispString(text, true);
}

/** STRING encoded by the coding system named CODING. */
export function encodeString(string: LispString, coding: Value): Buffer {
  const system = codingSystem(coding);
  setValue(lastCodingUsed, system.symbol);
  return new Encoder(system).encode(string.text);
}
