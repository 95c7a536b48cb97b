import { defineConfig } from 'vitest/config';

const ON_A_STACK = {
  setupFiles: ['test/support/offline.ts'],
  globalSetup: ['test/cloud/global-setup.ts'],
  fileParallelism: false,
  testTimeout: 300_000,
  hookTimeout: 600_000,
};

export default defineConfig(({ mode }) => ({
  test: {
    // The default leaves a core idle, which on two cores doubles the time.
    maxWorkers: '100%',
    projects: [
      {
        test: {
          name: 'engine',
          include: ['test/**/*.test.ts'],
          exclude: ['test/cloud/**', 'test/localstack/**', 'test/package/**', 'test/browser/**'],
          setupFiles: ['test/support/offline.ts'],
          // A project does not inherit the mode.
          env: { FANFOLD_THOROUGH: mode === 'thorough' ? '1' : '' },
          testTimeout: 120_000,
          hookTimeout: 120_000,
        },
      },
      {
        test: {
          name: 'browser',
          include: ['test/browser/**/*.test.ts'],
          setupFiles: ['test/support/offline.ts'],
          fileParallelism: false,
          testTimeout: 240_000,
          hookTimeout: 60_000,
          expect: { poll: { timeout: 30_000 } },
        },
      },
      {
        test: {
          name: 'package',
          include: ['test/package/**/*.test.ts'],
          setupFiles: ['test/support/offline.ts'],
          testTimeout: 600_000,
        },
      },
      // The same tests on MiniStack, and with more on LocalStack. The set-up goes by the project's name.
      { test: { ...ON_A_STACK, name: 'cloud', include: ['test/cloud/**/*.test.ts'] } },
      { test: { ...ON_A_STACK, name: 'localstack', include: ['test/{cloud,localstack}/**/*.test.ts'] } },
    ],
  },
}));
