// The printer and `format`.
export {};
