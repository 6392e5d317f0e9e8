const js = require('@eslint/js');
const { defineConfig } = require('eslint/config');
const ts = require('typescript-eslint');

/**
 * The folders under src/, top row first. An import points only to a lower row. Circles are
 * refused by .dependency-cruiser.js.
 */
const ROWS = [
  ['cli'],
  ['server', 'client'],
  ['console'],
  ['soap', 'reports'],
  ['collections'],
  ['verify', 'planning', 'registry'],
  ['comparator', 'extractor'],
  ['samples', 'metrics'],
  ['xcl'],
  ['xml', 'store'],
  ['io', 'pool', 'wasm'],
];

/** Packages that one folder alone may import. */
const OWNERS = {
  commander: ['cli'],
  express: ['server'],
  soap: ['soap', 'client'],
  bullmq: ['collections'],
  ioredis: ['collections'],
  'better-sqlite3': ['store'],
  sharp: ['extractor'],
  '@cornerstonejs': ['extractor'],
  yauzl: ['extractor'],
  libxmljs2: ['xml'],
  saxes: ['xml'],
  xmlbuilder2: ['xml'],
};

function importRule(folder, row) {
  const above = ROWS.slice(0, row + 1)
    .flat()
    .filter((name) => name !== folder);
  const foreign = Object.keys(OWNERS).filter((name) => !OWNERS[name].includes(folder));
  const bans = [
    [
      `^([.][.]?\\x2F)+((${above.join('|')})\\x2F|index([.]js)?$)`,
      'An import points only to a lower row: see docs/architecture.md.',
    ],
    [`^(${foreign.join('|')})(\\x2F|$)`, 'Another folder alone imports this package.'],
  ];
  return {
    'no-restricted-imports': [
      'error',
      { patterns: bans.map(([regex, message]) => ({ regex, message })) },
    ],
    'no-restricted-syntax': [
      'error',
      ...bans.map(([regex, message]) => ({
        selector: `:matches(ImportExpression, TSImportType)[source.value=/${regex}/]`,
        message,
      })),
    ],
  };
}

module.exports = defineConfig(
  { ignores: ['dist/', 'coverage/'] },
  js.configs.recommended,
  { files: ['**/*.ts'], extends: [ts.configs.recommended] },
  {
    files: ['**/*.js'],
    languageOptions: { sourceType: 'commonjs', globals: require('globals').node },
  },
  {
    files: ['src/**/*.ts'],
    extends: [ts.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: __dirname } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
    },
  },
  { files: ['src/*.ts'], ignores: ['src/index.ts'], rules: importRule('', ROWS.length) },
  ROWS.flatMap((folders, row) =>
    folders.map((folder) => ({ files: [`src/${folder}/**/*.ts`], rules: importRule(folder, row) })),
  ),
);
