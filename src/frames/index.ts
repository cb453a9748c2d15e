// Frames, their window trees and their bars.
import { createInitialFrame } from './frame-lifecycle';

export * from './window';
export * from './frame';
export * from './selection';
export * from './converters';
export * from './locate';
export { runScrollFunctions, setWindowBuffer, windowsShowing } from './window-buffer';
export { idleMinibuffer } from './frame-lifecycle';
export { resizeMinibufferWindow, resizeTerminalFrames } from './layout/frame-layout';
export { updateBars } from './bars';
export { runWindowChangeHooks } from './change-hooks';

createInitialFrame();
