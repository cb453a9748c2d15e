// The notation in which the standard tables list their characters.

/** The inclusive ranges in SPEC: hexadecimal codes or pairs FROM-TO, separated by whitespace. */
export function parseRanges(spec: string): [from: number, to: number][] {
  return spec.split(/\s+/).map((item) => {
    const [from, to = from] = item.split('-');
    return [parseInt(from, 16), parseInt(to, 16)];
  });
}
