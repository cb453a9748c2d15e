// The data primitives: numbers, strings, lists, sequences and tables.
export {};
