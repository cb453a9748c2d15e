// Parameter types for primitives that take windows, frames and terminals.
import { type Converter, defaulted, wrongType } from '../lisp';
import { Frame, Terminal, terminal } from './frame';
import { selectedFrame, selectedWindow } from './selection';
import { Window } from './window';

export const liveWindow: Converter<Window> = (value) =>
  value instanceof Window && value.isLive ? value : wrongType('window-live-p', value);

export const liveFrame: Converter<Frame> = (value) =>
  value instanceof Frame && value.isLive ? value : wrongType('frame-live-p', value);

// In the rest, nil stands for the selected window or frame. Wrap them in `defaulted` for `&optional`.

export const liveWindowOrSelected: Converter<Window> = (value) => liveWindow(value ?? selectedWindow);

export const validWindowOrSelected: Converter<Window> = (value) =>
  value === null
    ? selectedWindow
    : value instanceof Window && value.isValid
      ? value
      : wrongType('window-valid-p', value);

export const anyWindowOrSelected: Converter<Window> = (value) =>
  value === null ? selectedWindow : value instanceof Window ? value : wrongType('windowp', value);

export const liveFrameOrSelected: Converter<Frame> = (value) => liveFrame(value ?? selectedFrame);

export const anyFrameOrSelected: Converter<Frame> = (value) =>
  value === null ? selectedFrame : value instanceof Frame ? value : wrongType('framep', value);

/** A live frame, or the frame of a valid window. */
export const frameOfFrameOrWindow: Converter<Frame> = (value) =>
  value instanceof Window && value.isValid ? value.frame : liveFrameOrSelected(value);

/** The terminal, a live frame on it, or nil. */
export const terminalOrFrame: Converter<Terminal> = (value) =>
  value === null || value === terminal || (value instanceof Frame && value.isLive)
    ? terminal
    : wrongType('terminal-live-p', value);

/** `&optional WINDOW`, live, defaulting to the selected one. */
export const optionalWindow = defaulted(liveWindowOrSelected);
export const optionalValidWindow = defaulted(validWindowOrSelected);
/** `&optional FRAME`, live, defaulting to the selected one. */
export const optionalFrame = defaulted(liveFrameOrSelected);
export const optionalTerminal = defaulted(terminalOrFrame);
