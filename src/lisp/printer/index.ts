// The printer and `format`.
export * from './printer';
export * from './output';
export * from './quoting';
export * from './error-messages';
export * from './format';
