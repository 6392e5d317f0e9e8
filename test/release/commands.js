// Command lines of release 1.0.0, and what comes of them in a given package.
const { execFile, spawn } = require('node:child_process');
const { once } = require('node:events');
const {
  copyFileSync,
  cpSync,
  existsSync,
  mkdirSync,
  readFileSync,
  symlinkSync,
  writeFileSync,
} = require('node:fs');
const { createServer } = require('node:net');
const { join } = require('node:path');
const { factsOf } = require('./facts');

const PLAN = 'plan measure plan/tree.mm --mapping plan/mapping.csv --samples plan/samples';

/**
 * The lines of a list run in order. Variables come first, LIMITS stands for all of the command's
 * limits, and after `>` are the files that it writes.
 */
const SCRIPTS = [
  [
    'verify scan.tif scan.jpg --profile raster --community archive --format json LIMITS',
    'verify scan.tif scan.png --format premis --out premis.xml > premis.xml',
    'verify minutes.txt minutes-edited.txt --format html -o report.html > report.html',
    'verify from to --format json --workers 1 --max-seconds 600 --journal journal --data data',
    'verify --pairs pairs.csv --format csv --workers 1',
    'verify --pairs same.csv --format json --workers 1',
    'profile',
    '--version',
    '-V',
    'compare source.xcdl target.xcdl --config request.pcr.xml --format json LIMITS',
    'compare source.xcdl target.xcdl -c request.coco.xml --out out --nolog --novalidation --outdata PROPVAL > out/copra.xml',
    'comparator source.xcdl target.xcdl -o old -novalidation -outdata NORMDATA > old/cpr.cpr old/log.txt',
    'extract scan.tif --no-normdata --out scan.xcdl LIMITS > scan.xcdl',
    'extract steps.tile tile.xcel.xml tile.xcdl --raw > tile.xcdl',
    'extract steps.tile tile.xcel.xml -n -r -o bare.xcdl > bare.xcdl',
    'fpm fmt/10 fmt/99999 --format json LIMITS',
    'fpm fmt_10 --out out > out/fpm.fpm',
    'fpmTool fmt/10:fmt/13: -o old > old/fpm.fpm',
    'validate source.xcdl invalid.xml --format json LIMITS',
    'PLANETS_MAX_DEPTH=1 compare source.xcdl target.xcdl',
    'serve --port 0 --tls-cert minutes.txt --tls-key minutes.txt',
    'PLANETS_TLS_CERT=minutes.txt PLANETS_TLS_KEY=minutes.txt serve --port 0',
  ],
  [
    `${PLAN} --outputs plan/outputs --out plan.xml --units --format json LIMITS`,
    `${PLAN} --folder PNG=plan/outputs/PNG -o one.xml --format csv`,
    'plan measure plan/tree.mm --samples plan/samples --outputs plan/outputs -o two.xml --suggest suggested.csv --no-units > suggested.csv',
    'plan evaluate plan.xml --format json --out plan.json LIMITS > plan.json',
    'plan evaluate plan/tree.mm --units --format csv -o tree.csv > tree.csv',
    'plan evaluate plan/tree.mm --no-units --format html',
    'plan impact plan.xml --hierarchy hierarchy.mm --costs costs.csv --format json --out impact.json LIMITS > impact.json',
    'plan impact plan.xml --format csv -o impact.csv > impact.csv',
    'tools add tools/imagemagick.ptdl.xml tools/openjpeg.ptdl.xml tools/tiff-to-jp2.ptdl.xml --by Archive --data data --format json LIMITS',
    'tools list --input fmt/353 --output x-fmt/392 --status example --rating speed=slow --data data --format json LIMITS',
    'PLANETS_DATA=data tools list --interface command-line --licence non-copylefted-free-software --format xml',
    'tools pathways fmt/353 x-fmt/392 --limit 3 --max-steps 3 --data data --format json LIMITS',
    'tools gaps droid.csv --to x-fmt/392 --data data --format json LIMITS',
    'tools match tools/imagemagick.ptdl.xml --data data --format json LIMITS',
    'tools export --data data --format xml --out backup.xml LIMITS > backup.xml',
    'tools import backup.xml --data xdg/planets-comparator --format json LIMITS',
    'XDG_DATA_HOME=XDG tools export -o again.xml > again.xml',
    'tools show ID --data data --format json LIMITS',
    'tools remove ID --data data --format json LIMITS',
  ],
];

/** These run until they reach a listener that stands in for Redis. */
const REDIS_LINES = [
  'worker --redis REDIS --workers 1 --allow-path from LIMITS',
  'PLANETS_REDIS=REDIS PLANETS_WORKERS=1 PLANETS_ALLOW_PATH=from worker',
  'verify from to --redis REDIS',
];

/** The examples, and a collection with a pair for each cause that pairing can give. */
function layOut(root, folder) {
  cpSync(join(root, 'examples'), folder, { recursive: true });
  const at = (name) => join(folder, name);
  for (const name of ['from', 'to']) mkdirSync(at(name));
  const copies = {
    'from/missing.tif': 'scan.tif',
    'to/extra.png': 'scan.png',
    'from/ambiguous.tif': 'scan.tif',
    'to/ambiguous.png': 'scan.png',
    'to/ambiguous.jpg': 'scan.jpg',
    'from/link.tif': 'scan.tif',
    'from/unreadable.tif': 'scan.tif',
    'from/sound.wav': 'chime.wav',
    'to/sound.wav': 'chime-click.wav',
    'from/text.txt': 'minutes.txt',
    'to/text.txt': 'minutes-edited.txt',
  };
  for (const [name, example] of Object.entries(copies)) copyFileSync(at(example), at(name));
  symlinkSync(at('scan.png'), at('to/link.png'));
  const written = {
    'to/unreadable.png': readFileSync(at('scan.png')).subarray(0, 100),
    'pairs.csv': 'source,target\nscan.tif,scan.png\n',
    'same.csv': 'source,target\nscan.tif,scan.tif\n',
    'invalid.xml': '<pcRequest><wrong/></pcRequest>',
    'costs.csv': 'criterion,cost\nhttp://purl.org/DP/quality/measures#2,2\n',
    'hierarchy.mm':
      '<map><node TEXT="All"><node TEXT="Same|http://purl.org/DP/quality/measures#2"/></node></map>',
    credentials: 'user:secret\n',
  };
  for (const [name, content] of Object.entries(written)) writeFileSync(at(name), content);
}

/** What to start for a line. `words` replace the capitals in it. */
function invocation(line, { root, folder, options }, words = {}) {
  const typed = line.split(' > ')[0].split(' ');
  const settings = typed
    .filter((word) => /^(PLANETS|XDG)_/.test(word))
    .map((word) => word.split('='));
  const args = typed.slice(settings.length);
  const { bin } = require(join(root, 'package.json'));
  const program = args[0] in bin ? bin[args.shift()] : bin.planets;
  const command = [args.slice(0, 2).join(' '), args[0]].find((name) => name in options);
  const limits = (options[command] ?? []).flatMap(({ long, limit }) =>
    limit ? [long, `${limit}`] : [],
  );
  const all = { LIMITS: limits, XDG: join(folder, 'xdg'), ...words };
  const env = {
    PATH: process.env.PATH,
    HOME: folder,
    ...Object.fromEntries(settings.map(([name, value]) => [name, all[value] ?? value])),
  };
  const argv = [join(root, program), ...args.flatMap((word) => all[word] ?? word)];
  return { command, argv, settings: { cwd: folder, env, timeout: 50_000 } };
}

async function runScript(lines, place) {
  const [seen, words] = [{}, {}];
  for (const line of lines) {
    const { argv, settings } = invocation(line, place, words);
    const [error, stdout, stderr] = await new Promise((done) =>
      execFile(process.execPath, argv, settings, (...result) => done(result)),
    );
    if (line.startsWith('tools add')) words.ID = /"id": "(\w+)"/.exec(stdout)?.[1];
    const files = line.split(' > ')[1]?.split(' ') ?? [];
    const written = (name) => {
      const path = join(place.folder, name);
      return existsSync(path)
        ? factsOf(readFileSync(path, 'utf8'), name.endsWith('.csv'))
        : ['is missing'];
    };
    seen[line] = [
      `exit ${error ? error.code : 0}`,
      ...(files.length === 0 ? factsOf(stdout, line.includes('--format csv')) : []),
      ...files.flatMap((name) => written(name).map((fact) => `${name} ${fact}`)),
      ...(stderr.match(/--max-depth|minutes\.txt/g) ?? []).map((word) => `complains of ${word}`),
    ];
  }
  return seen;
}

async function runToRedis(line, place) {
  const listener = createServer((socket) => socket.destroy());
  await once(listener.listen(0, '127.0.0.1'), 'listening');
  const REDIS = `redis://127.0.0.1:${listener.address().port}`;
  const { argv, settings } = invocation(line, place, { REDIS });
  const child = spawn(process.execPath, argv, { ...settings, stdio: 'ignore' });
  const ended = once(child, 'exit').then(([status]) => `exit ${status}`);
  const fact = await Promise.race([once(listener, 'connection').then(() => 'connects'), ended]);
  child.kill('SIGKILL');
  await ended;
  listener.close();
  return { [line]: [fact] };
}

async function observeCommands(place) {
  const seen = await Promise.all(SCRIPTS.map((lines) => runScript(lines, place)));
  for (const line of REDIS_LINES) seen.push(await runToRedis(line, place));
  return Object.assign({}, ...seen);
}

module.exports = {
  LINES: [...SCRIPTS.flat(), ...REDIS_LINES],
  invocation,
  layOut,
  observeCommands,
};
