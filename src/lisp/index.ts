// The Lisp core. Higher layers import from here.
export * from './runtime';
export * from './data';
export * from './printer';
export * from './reader';
export * from './eval';
export * from './compiler';
