import { defineConfig } from 'vitest/config';

export default defineConfig({
  define: { APP_VERSION: '"test"' },
  test: { include: ['test/unit/**/*.test.ts'], testTimeout: 120_000, hookTimeout: 120_000 },
});
