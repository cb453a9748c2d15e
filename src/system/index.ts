export * from './files';
export * from './session';
export * from './coding';
export * from './loading';
export * from './time';
import './formats';
export * from './events';
import './processes';
export * from './tty';
