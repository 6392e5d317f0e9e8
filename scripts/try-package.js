// Tries an installed copy as a user would. Each kind of file loads other parts of the package, so
// a part that was not packed, or not copied into the image, shows here.
//
// Usage: try-package.js PACKAGE_FOLDER COMMAND
//        try-package.js --image CONFIG   inside the image, with its configuration as JSON
const assert = require('node:assert/strict');
const { spawn, spawnSync } = require('node:child_process');
const { once } = require('node:events');
const fs = require('node:fs');
const { tmpdir } = require('node:os');
const { join, resolve } = require('node:path');

const image = process.argv[2] === '--image' ? JSON.parse(process.argv[3]) : undefined;
const root = resolve(image ? '.' : process.argv[2]);
const [program, ...first] = image ? image.Entrypoint : [process.argv[3]];
const work = fs.mkdtempSync(join(tmpdir(), 'try-package-'));
const example = (name) => join(root, 'examples', name);

function written(name, content) {
  fs.writeFileSync(join(work, name), content);
  return join(work, name);
}

function planets(args, status, expected) {
  const run = spawnSync(program, [...first, ...args], { encoding: 'utf8' });
  assert.equal(run.status, status, `planets ${args.join(' ')}\n${run.stdout}${run.stderr}`);
  assert.match(run.stdout, expected);
}

function pdf(words) {
  const text = `BT /F 12 Tf 20 50 Td (${words}) Tj ET`;
  const objects = [
    '<</Type/Catalog/Pages 2 0 R>>',
    '<</Type/Pages/Kids[3 0 R]/Count 1>>',
    '<</Type/Page/Parent 2 0 R/MediaBox[0 0 200 99]/Contents 4 0 R/Resources<</Font<</F 5 0 R>>>>>>',
    `<</Length ${text.length}>>\nstream\n${text}\nendstream`,
    '<</Type/Font/Subtype/Type1/BaseFont/Helvetica>>',
  ];
  let body = '%PDF-1.4\n';
  let table = 'xref\n0 6\n0000000000 65535 f \n';
  objects.forEach((object, index) => {
    table += `${String(body.length).padStart(10, '0')} 00000 n \n`;
    body += `${index + 1} 0 obj\n${object}\nendobj\n`;
  });
  return `${body}${table}trailer\n<</Size 6/Root 1 0 R>>\nstartxref\n${body.length}\n%%EOF\n`;
}

/** Silent MP3 frames: MPEG-2.5 at 8,000 Hz and 8 kbit/s. */
const mp3 = (frames) => Buffer.from('ffe318c0'.padEnd(144, '0').repeat(frames), 'hex');

function tryCommands() {
  planets(['compare', example('source.xcdl'), example('target.xcdl')], 0, /^normData +equal/m);
  planets(['compare', example('scan.tif'), example('scan.jp2')], 0, /^normData +equal/m);
  planets(['verify', example('scan.tif'), example('scan.jpg')], 1, /changed/i);
  planets(['verify', written('a.pdf', pdf('Ten')), written('b.pdf', pdf('Two'))], 1, /Two/);
  planets(['verify', written('a.mp3', mp3(20)), written('b.mp3', mp3(10))], 1, /changed/i);
  const [masters, copies, report] = ['masters', 'copies', 'run.html'].map((at) => join(work, at));
  fs.cpSync(example('scan.tif'), join(masters, 'scan.tif'));
  fs.cpSync(example('scan.png'), join(copies, 'scan.png'));
  planets(['verify', masters, copies, '--format', 'html', '-o', report], 0, /^/);
  assert.match(fs.readFileSync(report, 'utf8'), /preserved/i);
}

async function tryServer() {
  const env = { ...process.env, PLANETS_HOST: '127.0.0.1', PLANETS_PORT: '0' };
  if (!image) env.PLANETS_DATA = join(work, 'data');
  const server = spawn(program, [...first, ...(image?.Cmd ?? ['serve'])], {
    env,
    stdio: ['ignore', 'pipe', 'inherit'],
    timeout: 120_000,
  });
  const ended = once(server, 'exit');
  const health = () => {
    const [, command, ...args] = image.Healthcheck.Test;
    return spawnSync(command, args, { env }).status;
  };
  try {
    const [banner] = await Promise.race([once(server.stdout, 'data'), ended]);
    const url = new URL(/http:\/\/[\d.:]+/.exec(banner)?.[0] ?? assert.fail('no server started'));
    env.PLANETS_PORT = url.port;
    for (const [name, expected] of [
      ['compare', /compStatus="complete"/],
      ['verify', /verdict>changed</],
      ['store', /StoreResponse/],
    ]) {
      const response = await fetch(new URL('/services/Comparator', url), {
        method: 'POST',
        headers: { 'Content-Type': 'text/xml', Connection: 'close' },
        body: fs.readFileSync(example(`${name}.soap.xml`)),
      });
      assert.match(await response.text(), expected);
    }
    const page = await fetch(url, { headers: { Accept: 'text/html' } });
    assert.match(await page.text(), /<title>/);
    if (image) assert.equal(health(), 0, 'the health check fails with a server');
  } finally {
    server.kill();
    await ended;
  }
  if (image) assert.equal(health(), 1, 'the health check passes with no server');
}

async function main() {
  if (image) assert.equal(require('node:os').userInfo().username, 'node');
  tryCommands();
  await tryServer();
  console.log('Images, a PDF, an MP3, a folder and the server work.');
}

main().finally(() => fs.rmSync(work, { recursive: true }));
