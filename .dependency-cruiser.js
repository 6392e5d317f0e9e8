// Refuses circles of imports. The rows of the layout are in eslint.config.js.
module.exports = {
  forbidden: [
    { name: 'no-circle', severity: 'error', from: {}, to: { circular: true } },
    // An import that cannot be followed could hide a circle.
    { name: 'not-found', severity: 'error', from: {}, to: { couldNotResolve: true, path: '^[.]' } },
  ],
  options: {
    exclude: 'node_modules',
    // Imports of types count too.
    tsPreCompilationDeps: true,
  },
};
