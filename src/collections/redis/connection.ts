import { isIP } from 'node:net';
import type { RedisOptions as QueueRedisOptions } from 'bullmq';
import { Redis, type RedisOptions } from 'ioredis';
import { InputError, messageOf, systemCodeOf } from '../../errors';

const CONNECT_MS = 5000;
const RECONNECT_MS = 500;

export const OUT_OF_MEMORY = 'it is out of memory: raise its maxmemory, or free some';

export interface RedisAddress {
  /** Host and port, without the credentials: safe to print. */
  readonly shown: string;
  readonly options: RedisOptions & QueueRedisOptions;
}

/** No message repeats the URL, since a mistyped one may hold a password anywhere. */
export function redisAddress(text: string): RedisAddress {
  const refusal = new InputError(
    '--redis needs redis://[USER:PASSWORD@]HOST[:PORT][/DATABASE], or rediss:// for TLS; ' +
      'percent-encode the signs in a password',
  );
  const url = URL.parse(text);
  if (!url || !/^rediss?:$/.test(url.protocol) || url.hostname === '') throw refusal;
  if (!/^(\/\d*)?$/.test(url.pathname) || url.search !== '' || url.hash !== '') throw refusal;
  const decoded = (part: string): string | undefined => {
    try {
      return decodeURIComponent(part) || undefined;
    } catch {
      throw refusal;
    }
  };
  const port = Number(url.port || 6379);
  const host = url.hostname.replace(/^\[|\]$/g, '');
  // A proxy picks the certificate by this name. RFC 6066 allows no address and no final dot.
  const servername = isIP(host) ? undefined : host.replace(/\.$/, '');
  return {
    shown: `${url.hostname}:${port}`,
    options: {
      host,
      port,
      db: Number(url.pathname.slice(1)),
      username: decoded(url.username),
      password: decoded(url.password),
      tls: url.protocol === 'rediss:' ? { servername } : undefined,
      connectTimeout: CONNECT_MS,
      disconnectTimeout: 100,
      retryStrategy: () => RECONNECT_MS,
    },
  };
}

/**
 * Fails at once if Redis cannot be used now. Later it reconnects for ever, and meanwhile commands
 * fail instead of piling up.
 */
export async function connect({ shown, options }: RedisAddress): Promise<Redis> {
  const redis = new Redis({
    ...options,
    lazyConnect: true,
    enableOfflineQueue: false,
    maxRetriesPerRequest: 0,
    commandTimeout: 30_000,
  });
  let timer: NodeJS.Timeout | undefined;
  try {
    await new Promise((resolve, reject) => {
      timer = setTimeout(() => reject(new Error('no answer')), CONNECT_MS);
      redis.on('error', reject);
      redis
        .connect()
        // BullMQ cannot start without INFO, which a Redis user may be denied.
        .then(() => redis.info('server'))
        .then(resolve, reject);
    });
    return redis;
  } catch (error) {
    redis.disconnect();
    const cause = systemCodeOf(error) ?? messageOf(error);
    // A server that does not know AUTH repeats its arguments.
    const safe = options.password ? cause.replaceAll(options.password, '***') : cause;
    throw new InputError(`Redis at ${shown} cannot be used (${safe})`);
  } finally {
    clearTimeout(timer);
  }
}

/** Why Redis refused. An aborted transaction has the cause in the commands that it queued. */
export function refusalOf(error: unknown): string {
  const { previousErrors } = error as { previousErrors?: readonly Error[] };
  const message = messageOf(previousErrors?.[0] ?? error);
  if (/\bOOM\b/.test(message)) return OUT_OF_MEMORY;
  return message.replace(/^EXECABORT .*?because of: /, '');
}

/** Gives the replies to a transaction or pipeline, or throws its first error. */
export function repliesOf(replies: [Error | null, unknown][] | null): unknown[] {
  return (replies ?? []).map(([error, reply]) => {
    if (error) throw error;
    return reply;
  });
}
