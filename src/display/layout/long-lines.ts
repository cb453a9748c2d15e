// Checkpoints in very long lines. Layout starts afresh at each, so that showing any part of a line costs the
// same however long the line is. They are a whole number of rows apart, and in plain text cannot be seen.
import type { Settings } from './settings';

const ROWS_BEFORE_FIRST = 128;
const ROWS_BETWEEN = 32;
const NARROWEST = 80;

/** A whole number of rows that holds about as many characters in any window. */
const unit = ({ rowWidth }: Settings): number => rowWidth * Math.ceil(NARROWEST / (rowWidth + 1));

export const firstCheckpointOffset = (settings: Settings): number => unit(settings) * ROWS_BEFORE_FIRST;

/** The last checkpoint at or before OFFSET characters into a line, as an offset; 0 if there is none. */
export function checkpointOffset(settings: Settings, offset: number): number {
  return offset < firstCheckpointOffset(settings) ? 0 : offset - (offset % (unit(settings) * ROWS_BETWEEN));
}

/** The first checkpoint after POSITION, if its line goes on that far. */
export function nextCheckpoint(settings: Settings, position: number): number {
  const start = settings.buffer.lineStart(position);
  const offset = checkpointOffset(settings, position - start);
  return start + (offset === 0 ? firstCheckpointOffset(settings) : offset + unit(settings) * ROWS_BETWEEN);
}
