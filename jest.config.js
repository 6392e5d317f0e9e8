const shared = {
  testEnvironment: 'node',
  // Transpile only: tests carry no types, and `npm run typecheck` checks the source.
  // CommonJS output turns the source's lazy import() calls into require().
  transform: {
    '\\.ts$': [
      'ts-jest',
      { tsconfig: { module: 'CommonJS', moduleResolution: 'Node10', isolatedModules: true } },
    ],
  },
  // In Jest's sandbox each use of a global is a slow call, which loops over pixels cannot afford.
  sandboxInjectedGlobals: ['Math', 'Infinity'],
  moduleNameMapper: { '^(\\.{1,2}/.*)\\.js$': '$1' },
};

module.exports = {
  testTimeout: 60_000,
  maxWorkers: '100%',
  projects: [
    {
      ...shared,
      displayName: 'unit',
      testMatch: ['<rootDir>/test/**/*.test.ts'],
      testPathIgnorePatterns: ['<rootDir>/test/interop/'],
    },
    { ...shared, displayName: 'interop', testMatch: ['<rootDir>/test/interop/**/*.test.ts'] },
  ],
};
