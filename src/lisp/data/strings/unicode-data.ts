// The Unicode Character Database, from the `unicode` package, which has a module for each general category.
import { MAX_UNICODE } from '../../runtime';

/** A line of UnicodeData.txt. */
export interface CharacterRecord {
  name: string;
  class: string;
  bidirectional_category: string;
  mapping: string;
  decimal_digit_value: string;
  digit_value: string;
  numeric_value: string;
  mirrored: string;
  unicode_name: string;
  comment: string;
  uppercase_mapping: string;
  lowercase_mapping: string;
  titlecase_mapping: string;
}

const CATEGORIES = 'Ll Lu Lo Lt Lm Mn Mc Me Nd Nl No Pc Pd Ps Pe Pi Pf Po Sm Sc Sk So Zs Zl Zp Cc Cf Cs Co'.split(' ');
let categoryPattern: RegExp | undefined;

/** The two-letter general category of CHAR. The JavaScript engine knows it, so no data is loaded. */
export function generalCategory(char: number): string {
  categoryPattern ??= new RegExp(CATEGORIES.map((category) => `(\\p{${category}})`).join('|'), 'u');
  const match = char > MAX_UNICODE ? null : categoryPattern.exec(String.fromCodePoint(char));
  return match ? CATEGORIES[match.indexOf(match[0], 1) - 1] : 'Cn';
}

function recordsIn(category: string): Record<number, CharacterRecord | undefined> {
  const module = `unicode/category/${category}.js`;
  return category === 'Cn' ? {} : require(module);
}

export const characterRecord = (char: number): CharacterRecord | undefined => recordsIn(generalCategory(char))[char];

const FIRST_HANGUL = 0xac00;
const HANGUL_INITIALS = 'G GG N D DD R M B BB S SS  J JJ C K T P H'.split(' ');
const HANGUL_VOWELS = 'A AE YA YAE EO E YEO YE O WA WAE OE YO U WEO WE WI YU EU YI I'.split(' ');
const HANGUL_FINALS = ' G GG GS N NJ NH D L LG LM LB LS LT LP LH M B BS S SS NG J C K T P H'.split(' ');
const SYLLABLES_PER_INITIAL = HANGUL_VOWELS.length * HANGUL_FINALS.length;
const HANGUL_COUNT = HANGUL_INITIALS.length * SYLLABLES_PER_INITIAL;

function hangulName(index: number): string {
  const initial = HANGUL_INITIALS[Math.floor(index / SYLLABLES_PER_INITIAL)];
  const vowel = HANGUL_VOWELS[Math.floor((index % SYLLABLES_PER_INITIAL) / HANGUL_FINALS.length)];
  return `HANGUL SYLLABLE ${initial}${vowel}${HANGUL_FINALS[index % HANGUL_FINALS.length]}`;
}

const isIdeograph = (char: number): boolean =>
  char <= MAX_UNICODE && /\p{Unified_Ideograph}/u.test(String.fromCodePoint(char));
const properName = (record: CharacterRecord | undefined): string | null =>
  record && !record.name.startsWith('<') ? record.name : null;

export function characterName(char: number): string | null {
  if (char >= FIRST_HANGUL && char < FIRST_HANGUL + HANGUL_COUNT) return hangulName(char - FIRST_HANGUL);
  return isIdeograph(char) ? `CJK IDEOGRAPH-${char.toString(16).toUpperCase()}` : properName(characterRecord(char));
}

/** Each name of the characters that are named one by one, with its character. */
export function* namedCharacters(): Generator<[name: string, char: number]> {
  for (const field of ['name', 'unicode_name'] as const) {
    for (const category of CATEGORIES) {
      for (const [code, record] of Object.entries(recordsIn(category))) {
        const name = record![field];
        if (name !== '' && !name.startsWith('<')) yield [name, Number(code)];
        if (name.includes('LAMDA')) yield [name.replace('LAMDA', 'LAMBDA'), Number(code)];
      }
    }
  }
  for (let index = 0; index < HANGUL_COUNT; index++) yield [hangulName(index), FIRST_HANGUL + index];
}

const charsByName = new Map<string, number>();
let unread: ReturnType<typeof namedCharacters> | undefined;

/** The character called NAME. Only as much of the database is read as it takes to find it. */
export function characterNamed(name: string): number | null {
  const code = parseInt(/^CJK (?:UNIFIED )?IDEOGRAPH-([\dA-F]{4,5})$/.exec(name)?.[1] ?? '', 16);
  if (isIdeograph(code)) return code;
  while (!charsByName.has(name)) {
    const next = (unread ??= namedCharacters()).next();
    if (next.done) return null;
    if (!charsByName.has(next.value[0])) charsByName.set(...next.value);
  }
  return charsByName.get(name)!;
}
