// Assembles each .wat file of src/ into a .wasm file at the top of dist/.
const { mkdirSync, readFileSync, writeFileSync } = require('node:fs');
const { basename, join } = require('node:path');

const root = join(__dirname, '..');
const SOURCES = ['wasm/simd.wat', 'wasm/raster-loops.wat', 'wasm/flac-loops.wat'];

module.exports = async function buildWasm() {
  const wabt = await require('wabt')();
  mkdirSync(join(root, 'dist'), { recursive: true });
  for (const source of SOURCES) {
    const parsed = wabt.parseWat(source, readFileSync(join(root, 'src', source), 'utf8'));
    parsed.validate();
    const target = join(root, 'dist', `${basename(source, '.wat')}.wasm`);
    writeFileSync(target, parsed.toBinary({}).buffer);
  }
};
