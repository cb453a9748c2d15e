export * from './input-source';
