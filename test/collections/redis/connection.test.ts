import { once } from 'node:events';
import { createServer } from 'node:tls';
import { connect, redisAddress } from '../../../src/collections/redis/connection';

test('rediss:// sends the name of the server', async () => {
  const names = [];
  const server = createServer({
    SNICallback(name, done) {
      names.push(name);
      done(new Error('no certificate'));
    },
  });
  await once(server.listen(0, 'localhost'), 'listening');
  try {
    const address = redisAddress(`rediss://localhost:${server.address().port}`);
    await expect(connect(address)).rejects.toThrow('cannot be used');
    expect(names).toEqual(['localhost']);
  } finally {
    server.close();
  }
});

test.each(['127.0.0.1', '[::1]'])('the address %s is no server name', (host) =>
  expect(redisAddress(`rediss://${host}`).options.tls).toEqual({ servername: undefined }),
);
