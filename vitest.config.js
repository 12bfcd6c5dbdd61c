import { defineConfig } from 'vitest/config';

export default defineConfig({
  define: { APP_VERSION: '"test"' },
  test: {
    globalSetup: 'test/support/scratch.ts',
    include: ['test/unit/**/*.test.ts'],
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
