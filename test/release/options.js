// Prints each command's options as the package in the given folder declares them, and runs none.
const { join } = require('node:path');

const root = process.argv[2];
const { Command } = require(require.resolve('commander', { paths: [root] }));

function entriesOf(command, name) {
  const options = command.options.map(({ long, short, envVar, argChoices, defaultValue }) => ({
    long,
    short,
    variable: envVar,
    choices: argChoices,
    limit: /^--(max|min)-/.test(long) && envVar ? defaultValue : undefined,
  }));
  const below = command.commands.flatMap((each) =>
    entriesOf(each, `${name} ${each.name()}`.trim()),
  );
  return [[name, options], ...below];
}

Command.prototype.parseAsync = async function () {
  console.log(JSON.stringify(Object.fromEntries(entriesOf(this, ''))));
};
require(join(root, 'dist/cli/program.js')).run(['--help']);
