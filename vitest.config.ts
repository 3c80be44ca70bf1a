import { defineConfig } from 'vitest/config';

// Tests import the other packages' sources, so a change needs no build to be tested.
const conditions: string[] = ['@zynqsim/source', 'node'];
const generated: string[] = ['**/node_modules/**', '**/dist/**'];
const packaging = 'tools/repo/src/packaging';

export default defineConfig({
  resolve: { conditions },
  ssr: { resolve: { conditions } },
  test: {
    testTimeout: 120_000,
    hookTimeout: 120_000,
    // No package keeps module-level state, and loading the sources once per worker is much quicker.
    isolate: false,
    maxWorkers: '100%',
    projects: [
      {
        extends: true,
        test: {
          name: 'unit',
          include: ['{packages,tools,examples}/**/*.test.ts'],
          exclude: [...generated, 'tools/peers/**', `${packaging}/**`],
        },
      },
      {
        extends: true,
        test: { name: 'peers', include: ['tools/peers/**/*.test.ts'], exclude: generated },
      },
      {
        extends: true,
        test: {
          name: 'packages',
          include: [`${packaging}/*.test.ts`],
          testTimeout: 400_000,
          hookTimeout: 400_000,
        },
      },
    ],
  },
});
