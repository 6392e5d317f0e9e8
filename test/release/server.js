// The routes and operations of release 1.0.0, and what a given package answers.
const { spawn } = require('node:child_process');
const { once } = require('node:events');
const { createServer } = require('node:net');
const { parseXml } = require('libxmljs2');
const { invocation } = require('./commands');
const { factsOf } = require('./facts');

const BY_FLAGS =
  'serve --port 0 --host 127.0.0.1 --credentials credentials --data served --allow-path . --allow-url PUBLIC --workers 1 --public-url PUBLIC LIMITS';
const BY_VARIABLES =
  'PLANETS_PORT=0 PLANETS_HOST=127.0.0.1 PLANETS_CREDENTIALS=credentials PLANETS_DATA=served PLANETS_ALLOW_PATH=. PLANETS_ALLOW_URL=PUBLIC PLANETS_WORKERS=1 PLANETS_PUBLIC_URL=PUBLIC serve';

/** Only ever written into answers: no request names it. */
const PUBLIC = 'http://localhost/planets';
const AUTHORIZED = { authorization: `Basic ${btoa('user:secret')}` };

/** The server prints its public address, so its port is chosen here. */
async function freePort() {
  const listener = createServer();
  await once(listener.listen(0, '127.0.0.1'), 'listening');
  const { port } = listener.address();
  await once(listener.close(), 'close');
  return port;
}

async function serving(line, place, work) {
  const port = await freePort();
  const { argv, settings } = invocation(line, place, { PUBLIC, 0: `${port}` });
  if (line === BY_VARIABLES) {
    for (const { variable, limit } of place.options.serve)
      if (limit) settings.env[variable] = `${limit}`;
  }
  const child = spawn(process.execPath, argv, { ...settings, stdio: ['ignore', 'pipe', 'ignore'] });
  const ended = once(child, 'exit');
  try {
    await Promise.race([
      once(child.stdout, 'data'),
      ended.then(() => Promise.reject(new Error(`ended early: ${line}`))),
    ]);
    return await work(async (path, { headers = AUTHORIZED, ...init } = {}) => {
      const response = await fetch(`http://127.0.0.1:${port}${path}`, { headers, ...init });
      const type = response.headers.get('content-type')?.split(';')[0];
      return { head: [`status ${response.status}`, `type ${type}`], body: await response.text() };
    });
  } finally {
    child.kill();
    await ended;
  }
}

/** Each declaration in a WSDL, with its attributes and the names of those around it. */
function wsdlFacts(text) {
  const declarations = parseXml(text).find('/*//*[@*]');
  return declarations.map((element) => {
    const around = element
      .find('ancestor::*/@name')
      .slice(1)
      .map((name) => name.value());
    const attributes = element.attrs().map((each) => `${each.name()}=${each.value()}`);
    const shown = attributes
      .sort()
      .join(' ')
      .replace(/http:\/\/127[^/]+/, '');
    return [...around, element.name(), shown].join(' ');
  });
}

/** Gives the facts, and the body of each SOAP response. */
async function observeServer(place, { routes, requests }) {
  const [seen, responses] = [{}, {}];
  const settingsFacts = async (ask) => [
    ...(await ask('/metrics', { headers: {} })).head,
    `public ${(await ask('/services/Comparator?wsdl')).body.includes(`${PUBLIC}/services`)}`,
  ];
  await serving(BY_FLAGS, place, async (ask) => {
    seen[BY_FLAGS] = await settingsFacts(ask);
    for (const route of routes) {
      const { head, body } = await ask(route);
      const metrics = [...body.matchAll(/^# TYPE (.*)/gm)].map(([, metric]) => metric);
      seen[`GET ${route}`] = [
        ...head,
        ...metrics,
        ...(route.endsWith('?wsdl') ? wsdlFacts(body) : []),
      ];
    }
    for (const { name, path, message } of requests) {
      const type = message.includes('2003/05/soap-envelope') ? 'application/soap+xml' : 'text/xml';
      const headers = { ...AUTHORIZED, 'content-type': type };
      const { head, body } = await ask(path, { method: 'POST', headers, body: message });
      seen[name] = [...head, ...factsOf(body)];
      responses[name] = body;
      const key = name.endsWith(' Store') && /key>(\w+)</.exec(body)?.[1];
      if (key) seen['GET /documents/KEY'] = (await ask(`/documents/${key}`)).head;
    }
  });
  seen[BY_VARIABLES] = await serving(BY_VARIABLES, place, settingsFacts);
  return { seen, responses };
}

module.exports = { SERVE_LINES: [BY_FLAGS, BY_VARIABLES], observeServer };
