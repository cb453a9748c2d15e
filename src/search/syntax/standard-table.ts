// The standard syntax table. Every character not listed here is a word constituent.
import { CharTable, type Cons, cons, sym } from '../../lisp';
import { SyntaxClass } from './codes';
import { parseRanges } from './ranges';

/** Later entries override earlier ones. */
const CLASS_RANGES: [SyntaxClass, string][] = [
  [
    SyntaxClass.Punctuation,
    `0-23 27-2f 3a-40 5b-60 7b-7f a1 a7 ab bb bf 5be 5c0 5c3 5c6 5f3-5f4 f00-f0b f0d-f18 f1a-f1f f34 f36 f38-f3f f7f f85
    fbe-fcf 1361-1368 200c-2027 2030-205e 2116 2e00-2e7f 3001-3003 30fb ff01-ff0f ff1a-ff20 ff61-ff65 1fbcb-1fbff`,
  ],
  [
    SyntaxClass.Symbol,
    `26 2a-2b 2d 2f 3c-3e 5f 7c a2-a4 a6 a8-aa ac-b1 b4 b6-b8 ba bc-be d7 f7 2c7 2c9 2d0 2d8-2db 2dd 384-385 e2f e3f e46
    e4f e5a-e5b eaf ec6 2039-203a 2044 2052 20ac 2103 2109 2121-2122 2153-2154 215b-215e 2190-244f 2460-246e 2474-24b5
    2500-254b 2592 25a0-25a1 25a3-25a9 25b2-25b3 25b6-25b7 25bc-25bd 25c0-25c1 25c6-25c8 25cb 25ce-25d1 25ef 2605-2606
    260e-260f 261c 261e 2640 2642 2660-2661 2663-2665 2667-266a 266c-266d 266f 2a00-2bff 3012-3013 301c 3200-321c
    3220-3229 3260-327b 327e-327f 3380-3384 3388-33ca 33cf-33d0 33d3 33d6 33d8 33db-33dd aadb-aadf ff04 ff0b ff1c-ff1e
    ff3c ff3e-ff40 ff5c ff5e ffe0-ffe3 ffe5 1fb00-1fbca`,
  ],
  [SyntaxClass.Whitespace, '9-a c-d 20 a0 2000-200b 202f 205f 3000'],
  [SyntaxClass.String, '22'],
  [SyntaxClass.Escape, '5c'],
];

const BRACKET_PAIRS =
  '()[]{}⁅⁆⁽⁾₍₎\u2329\u232a⎴⎵❨❩❪❫❬❭❰❱❲❳❴❵⟦⟧⟨⟩⟪⟫⦃⦄⦅⦆⦇⦈⦉⦊⦋⦌⦍⦎⦏⦐⦑⦒⦓⦔⦕⦖⦗⦘⧼⧽' +
  '\u3008\u3009《》「」『』【】〔〕〖〗〘〙〚〛\ufd3e\ufd3f︵︶︷︸︹︺︻︼︽︾︿﹀﹁﹂﹃﹄﹙﹚﹛﹜﹝﹞（）［］｛｝｟｠｢｣';

const plainDescriptors: Cons[] = [];

/** The raw descriptor of a class with no flags and no partner. These are shared, so that `eq` compares them. */
export const plainDescriptor = (syntaxClass: SyntaxClass): Cons =>
  (plainDescriptors[syntaxClass] ??= cons(syntaxClass, null));

function build(): CharTable {
  const table = new CharTable(sym('syntax-table'), plainDescriptor(SyntaxClass.Word));
  for (const [syntaxClass, spec] of CLASS_RANGES) {
    for (const [from, to] of parseRanges(spec)) table.setRange(from, to, plainDescriptor(syntaxClass));
  }
  for (let at = 0; at < BRACKET_PAIRS.length; at += 2) {
    const [open, close] = [BRACKET_PAIRS.charCodeAt(at), BRACKET_PAIRS.charCodeAt(at + 1)];
    table.set(open, cons(SyntaxClass.Open, close));
    table.set(close, cons(SyntaxClass.Close, open));
  }
  return table;
}

let standard: CharTable | undefined;

export const standardSyntaxTable = (): CharTable => (standard ??= build());
