import { defineConfig } from 'vitest/config';

// The limit only bounds a hang: no test measures time.
export default defineConfig({ test: { include: ['test/**/*.test.ts'], testTimeout: 120_000 } });
