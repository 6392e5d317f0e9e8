import type { Readable } from 'node:stream';
import type { Comparison } from '../comparator/comparison';
import type { FpmFormat } from '../comparator/fpm';
import { InputError } from '../errors';
import type { Limits } from '../limits';
import type { Verification } from '../verify/verification';
import type { Validation } from '../xcl/documents';
import type { Input } from '../xml/input';

export interface Options {
  readonly limits?: Partial<Limits>;
}

export interface VerifyOptions extends Options {
  /** `raster`, `audio`, `video`, `text`, `email` or a profile document; at most one of each kind. */
  readonly profile?: Input | readonly Input[];
  /** `archive` or `dissemination` in the shipped profiles. The default is a profile's first. */
  readonly community?: string;
  /** Losses to accept, such as `resolution` or `metadata:artist`. They are still reported. */
  readonly accept?: string | readonly string[];
  /** The encoding of a source text that does not tell its own. By default it is detected. */
  readonly sourceEncoding?: string;
}

export interface CompareOptions extends Options {
  /** A PCR or a coco. Without it, every property that either side has is compared. */
  readonly config?: Input;
  /** Put all of the normData in the result, and not only its first 4 KiB. */
  readonly echoNormData?: boolean;
}

export interface ExtractOptions extends Options {
  /** An XCEL that describes the file's format, in place of the built-in readers. */
  readonly xcel?: Input;
}

export interface ConnectOptions {
  /** For a server with `--credentials`. */
  readonly credentials?: { readonly user: string; readonly password: string };
  /** The PEM text of the certificates to trust for HTTPS, in place of the usual ones. */
  readonly ca?: string | Buffer;
  /** How long the server may take to answer `connect` itself; 30 when not given. */
  readonly connectSeconds?: number;
}

/**
 * The library's functions of the same names, run on a server. A path names a file on this machine,
 * which is sent. `limits` can lower the server's limits, and not raise them.
 */
export interface Connection {
  readonly compare: (
    source: Input,
    targets: Input | readonly Input[],
    options?: CompareOptions,
  ) => Promise<Comparison>;
  readonly fpm: (puids: string | readonly string[], options?: Options) => Promise<FpmFormat[]>;
  readonly validate: (document: Input, options?: Options) => Promise<Validation>;
  /** The stream holds a connection open until it is read to its end or destroyed. */
  readonly extract: (file: Input, options?: ExtractOptions) => Promise<Readable>;
  readonly verify: (source: Input, target: Input, options?: VerifyOptions) => Promise<Verification>;
}

/** The server, or the way to it, is the cause, and not the documents. `document` is its address. */
export class ServiceError extends InputError {
  override readonly name: string = 'ServiceError';
}
