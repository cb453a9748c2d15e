// Frames, their window trees and their bars.
import { createInitialFrame } from './frame-lifecycle';
import './primitives/configurations';
import './primitives/frame-parameters';
import './primitives/frames';
import './primitives/terminals';
import './primitives/window-contents';
import './primitives/window-cycle';
import './primitives/window-geometry';
import './primitives/window-sizing';
import './primitives/window-tree';

export * from './window';
export * from './frame';
export * from './selection';
export * from './converters';
export * from './locate';
export { idleMinibuffer, runScrollFunctions, setWindowBuffer, windowsShowing } from './window-buffer';
export { captureConfiguration, restoreConfiguration, WindowConfiguration } from './configuration';
export { resizeMinibufferWindow, resizeTerminalFrames } from './layout/frame-layout';
export { updateBars } from './bars';
export { runWindowChangeHooks } from './change-hooks';

createInitialFrame();
