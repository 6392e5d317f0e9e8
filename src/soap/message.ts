import type { Limits } from '../limits';

/** What a server's workers may do. */
export interface Settings {
  readonly limits: Limits;
  /** The absolute path of the folder of stored things, which may not exist yet. */
  readonly data: string;
  /** Absolute paths of the folders whose files a request may name. */
  readonly allowPaths: readonly string[];
  /** The URL prefixes that a request may have fetched. */
  readonly allowUrls: readonly string[];
  /** False when the server listens beyond loopback without credentials. */
  readonly mayWrite: boolean;
}

/** A body in memory, or in a file of the request's scratch folder. */
export type Body = Uint8Array | { readonly file: string };

/** A request as the HTTP server hands it to a worker. */
export interface SoapRequest {
  /** In the log line, and in any fault. */
  readonly id: string;
  readonly path: string;
  /** Where the client reached the server, without a last slash. */
  readonly baseUrl: string;
  readonly contentType: string;
  readonly body: Body;
  /** A folder for the request's files, made on first use and removed by the server. */
  readonly scratch: string;
  readonly settings: Settings;
  /** Whether the server may stop this run and start it again. Such a run writes nothing. */
  readonly stoppable?: boolean;
}

export interface SoapReply {
  readonly status: number;
  readonly contentType: string;
  readonly body: Body;
  readonly operation?: string;
  /** For the log only: a fault's cause, with the stack if we are to blame. */
  readonly fault?: string;
  /** No answer yet: a stoppable request turned out to write, and must run where it is not. */
  readonly handedBack?: boolean;
}
