// A load generator on bare sockets, because it shares the cores with what it measures.
const { connect } = require('node:net');

/** The bytes of an HTTP request, made once so that sending them costs little. */
function post(url, body, headers = {}) {
  const { host, pathname } = new URL(url);
  const fields = {
    Host: host,
    'Content-Type': 'text/xml; charset=utf-8',
    'Content-Length': Buffer.byteLength(body),
    ...headers,
  };
  const lines = Object.entries(fields).map(([name, value]) => `${name}: ${value}\r\n`);
  const head = `POST ${pathname} HTTP/1.1\r\n${lines.join('')}\r\n`;
  return Buffer.concat([Buffer.from(head), Buffer.from(body)]);
}

/**
 * Sends `count` requests over kept-alive connections, taking each `{ bytes, check }` in turn.
 * `check` sees the status and text of every answer, and throws on a wrong one. Gives the seconds.
 */
async function load(url, requests, count, connections = 8) {
  const { hostname, port } = new URL(url);
  const started = performance.now();
  let sent = 0;
  const client = (resolve, reject) => {
    const socket = connect({ host: hostname, port, noDelay: true });
    let request;
    let received;
    const next = () => {
      if (sent >= count) return (resolve(), socket.end());
      request = requests[sent++ % requests.length];
      received = '';
      socket.write(request.bytes);
    };
    socket.setEncoding('latin1').setTimeout(60_000, () => socket.destroy(new Error('no answer')));
    socket.on('connect', next).on('error', reject);
    socket.on('close', () => reject(new Error('the server closed a connection')));
    socket.on('data', (chunk) => {
      received += chunk;
      const start = received.indexOf('\r\n\r\n') + 4;
      if (start < 4) return;
      try {
        const [, length] = /^content-length: (\d+)/im.exec(received.slice(0, start));
        if (received.length < start + Number(length)) return;
        request.check(Number(received.slice(9, 12)), received.slice(start));
        next();
      } catch (error) {
        sent = count;
        socket.destroy(error);
      }
    });
  };
  await Promise.all(Array.from({ length: connections }, () => new Promise(client)));
  return (performance.now() - started) / 1000;
}

module.exports = { post, load };
