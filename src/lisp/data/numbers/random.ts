// Pseudo-random integers from the sfc32 generator, which unlike `Math.random` can be seeded.
import { any, defun, isInteger, isString, normalizeInteger, optional, outOfRange, t } from '../../runtime';
import { bitLength } from './doubles';

const WORD = 2 ** 32;
const WARM_UP_ROUNDS = 15;
const state = new Int32Array(4);

function nextWord(): number {
  const result = (state[0] + state[1] + state[3]++) | 0;
  state[0] = state[1] ^ (state[1] >>> 9);
  state[1] = state[2] + (state[2] << 3);
  state[2] = ((state[2] << 21) | (state[2] >>> 11)) + result;
  return result >>> 0;
}

function seed(text: string): void {
  state.fill(1);
  for (let at = 0; at < text.length + WARM_UP_ROUNDS; at++) {
    if (at < text.length) state[0] ^= text.charCodeAt(at);
    nextWord();
  }
}

const seedUnpredictably = (): void => seed(`${Math.random()}${Math.random()}`);
seedUnpredictably();

/** 53 random bits. */
const nextFixnum = (): number => (nextWord() >>> 11) * WORD + nextWord();

function below(limit: bigint): bigint {
  // The surplus of 64 bits makes the bias of the remainder too small to observe.
  let bits = 0n;
  for (let left = bitLength(limit) + 64; left > 0; left -= 32) bits = (bits << 32n) | BigInt(nextWord());
  return bits % limit;
}

defun(
  'random',
  [optional(any)],
  'Return a random fixnum, or if LIMIT is a positive integer, a random integer from 0 up to below it.\nIf LIMIT is t, first seed the generator unpredictably; if it is a string, seed it from that.',
  (limit) => {
    if (limit === t) seedUnpredictably();
    else if (isString(limit)) seed(limit.text);
    if (!isInteger(limit)) return nextWord() & 1 ? nextFixnum() : 0 - nextFixnum();
    if (limit <= 0) outOfRange(limit);
    if (typeof limit === 'number' && limit <= WORD) return Math.floor((nextFixnum() / 2 ** 53) * limit);
    return normalizeInteger(below(BigInt(limit)));
  },
);
