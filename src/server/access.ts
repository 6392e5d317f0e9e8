import { BlockList, isIP } from 'node:net';
import { InputError } from '../errors';
import { readCredentials, type Credentials } from './credentials';

/** Who may call a server, and by what address. */
export interface Access {
  /** The host names accepted beside loopback's own; absent beyond loopback, where any is. */
  readonly names?: readonly string[];
  readonly publicUrl?: PublicUrl;
  readonly credentials?: Credentials;
  readonly mayWrite: boolean;
  readonly warning?: string;
}

export interface PublicUrl {
  readonly origin: string;
  readonly hostname: string;
  /** The path, without a last slash. */
  readonly prefix: string;
}

interface AccessOptions {
  readonly host?: string;
  readonly publicUrl?: string;
  readonly credentials?: string;
}

const LOOPBACK = new BlockList();
LOOPBACK.addSubnet('127.0.0.0', 8);
LOOPBACK.addAddress('::1', 'ipv6');

/** Whether a name or address can only mean this machine. */
export function isLoopback(host: string): boolean {
  if (host === '127.0.0.1' || host === 'localhost') return true;
  const address = host.replace(/^\[(.*)\]$/, '$1');
  const family = isIP(address);
  return family !== 0 && LOOPBACK.check(address, family === 4 ? 'ipv4' : 'ipv6');
}

/** The rules for a server that listens on `address`, which is what `options.host` resolves to. */
export function accessOf(options: AccessOptions, address: string): Access {
  const publicUrl = options.publicUrl === undefined ? undefined : publicUrlOf(options.publicUrl);
  const credentials =
    options.credentials === undefined ? undefined : readCredentials(options.credentials);
  if (isLoopback(address)) {
    const names = [options.host?.toLowerCase(), publicUrl?.hostname].filter(
      (name) => name !== undefined,
    );
    return { names, publicUrl, credentials, mayWrite: true };
  }
  if (credentials) return { publicUrl, credentials, mayWrite: true };
  const warning = `listening on ${address} without --credentials: anyone who can reach the port can use the services, so writes are refused`;
  return { publicUrl, mayWrite: false, warning };
}

function publicUrlOf(text: string): PublicUrl {
  const url = URL.parse(text);
  // The address is written into WSDLs as it stands. The message leaves it out: it may hold a password.
  if (!url || !/^https?:\/\/[\w.:[\]-]+\/[\w.~%/-]*$/.test(url.href)) {
    throw new InputError(
      '--public-url takes an http or https URL with a plain path and no user or query, such as https://example.org/planets',
    );
  }
  return { origin: url.origin, hostname: url.hostname, prefix: url.pathname.replace(/\/+$/, '') };
}
