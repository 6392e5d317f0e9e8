// Calls each export of release 1.0.0 in the package of the given folder, and prints the facts.
const { readFileSync } = require('node:fs');
const { join } = require('node:path');
const { text } = require('node:stream/consumers');
const { factsOf, jsonFacts } = require('./facts');

const root = process.argv[2];
const planets = require(root);
const limits = { maxDepth: 100 };
const compared = () =>
  planets.compare('source.xcdl', ['target.xcdl'], {
    config: 'request.pcr.xml',
    echoNormData: true,
    limits,
  });
const measured = () =>
  planets.measurePlan('plan/tree.mm', {
    mapping: 'plan/mapping.csv',
    samples: 'plan/samples',
    outputs: 'plan/outputs',
    limits,
  });

async function main() {
  const { content, report } = await measured();
  const options = { profile: ['raster'], community: 'dissemination', limits };
  const server = await planets.serve({
    port: 0,
    host: '127.0.0.1',
    data: 'library',
    workers: 1,
    limits,
  });
  const health = await (await fetch(`${server.url}/healthz`)).text();
  await server.close();
  const refusal = await planets.compare('source.xcdl', Buffer.from('<a')).catch((error) => error);
  const profileIds = (name) =>
    [
      ...readFileSync(join(root, `data/profiles/${name}.xml`), 'utf8').matchAll(
        /<property id="([^"]+)"/g,
      ),
    ].map(([, id]) => `${name} cause=${id}`);
  return {
    exports: Object.keys(planets),
    verify: jsonFacts(await planets.verify('scan.tif', readFileSync('scan.jpg'), options)),
    'the causes in the shipped profiles': ['raster', 'audio', 'text', 'email'].flatMap(profileIds),
    compare: jsonFacts(await compared()).filter((fact) => !/\.bytes\.\d/.test(fact)),
    toCpr: factsOf(planets.toCpr(await compared())),
    extract: factsOf(
      await text(await planets.extract('steps.tile', { xcel: 'tile.xcel.xml', limits })),
    ),
    fpm: jsonFacts(planets.fpm(['fmt/10'], { limits })),
    validate: jsonFacts(await planets.validate('invalid.xml', { limits })),
    measurePlan: jsonFacts(report),
    evaluatePlan: jsonFacts(await planets.evaluatePlan(content, { planNumber: 1, limits })),
    assessImpact: jsonFacts(
      await planets.assessImpact([content], {
        hierarchy: 'hierarchy.mm',
        costs: 'costs.csv',
        limits,
      }),
    ),
    serve: [health.trim()],
    InputError: [`thrown ${refusal instanceof planets.InputError}`, ...jsonFacts({ ...refusal })],
  };
}

main().then((seen) => console.log(JSON.stringify(seen)));
