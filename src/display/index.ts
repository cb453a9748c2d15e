// Faces, layout, redisplay and the echo area. Higher layers import from here.
import './faces/named-faces';
import './motion/measuring';
import './motion/scrolling';
import './motion/vertical-motion';

export * from './device';
export { clearEchoArea, currentMessage, cursorInEchoArea, message, showInEchoArea } from './echo/echo-area';
export { logMessage } from './echo/message-log';
export { adjustPointAfterCommand } from './motion/point-adjustment';
export { noteMouseAt, posnAtCell } from './motion/positions';
export { ding, redisplay, redrawDisplay } from './redisplay/redisplay';
export { forceUpdate } from './redisplay/staleness';
