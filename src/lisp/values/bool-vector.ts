import { LispObject, setTag, Tag } from './objects';

/** Bits packed from the low end of each byte. Those past `length` are always zero. */
export class BoolVector extends LispObject {
  declare readonly tag: Tag.BoolVector;

  constructor(
    readonly length: number,
    readonly bytes: Uint8Array = new Uint8Array(Math.ceil(length / 8)),
  ) {
    super();
  }

  get(index: number): boolean {
    return (this.bytes[index >>> 3] & (1 << (index & 7))) !== 0;
  }

  set(index: number, bit: boolean): void {
    if (bit) this.bytes[index >>> 3] |= 1 << (index & 7);
    else this.bytes[index >>> 3] &= ~(1 << (index & 7));
  }
}
setTag(BoolVector, Tag.BoolVector);
