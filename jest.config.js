const shared = {
  testEnvironment: 'node',
  // Transpile only: tests carry no types, and `npm run typecheck` checks the source.
  // CommonJS output turns the source's lazy import() calls into require().
  transform: {
    '\\.ts$|(mpg123-decoder|@wasm-audio-decoders)/.*\\.js$': [
      'ts-jest',
      { tsconfig: { module: 'CommonJS', moduleResolution: 'Node10', isolatedModules: true } },
    ],
  },
  // The MP3 decoder is an ES module, which Jest can require only once it is transpiled.
  transformIgnorePatterns: ['/node_modules/(?!mpg123-decoder|@wasm-audio-decoders)'],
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
