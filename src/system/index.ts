export * from './files';
export * from './session';
