import type { Socket } from 'node:net';
import type { Request, RequestHandler, Response } from 'express';
import { limitFlag, LimitError, type Limits } from '../limits';
import { SoapFault } from '../soap/fault';
import { exchangeOf } from './exchange';
import { LINGER_MS } from './early-answer';

interface Transfer {
  readonly request: Request;
  readonly response: Response;
  readonly socket: Socket;
  bytes: number;
  movedAt: number;
  deadline: number;
}

const SWEEP_MS = 100;

/**
 * Cuts off clients that send or read too slowly. Node's own requestTimeout would cut an honest
 * upload as well. Here a client starts with maxStallSeconds in hand, spends them while the server
 * waits for it, and earns one back for each minBytesPerSecond bytes that it moves.
 */
export class Pace {
  private readonly transfers = new Set<Transfer>();
  private readonly timer = setInterval(() => this.sweep(), SWEEP_MS).unref();
  private readonly stallMs: number;

  constructor(private readonly limits: Limits) {
    this.stallMs = limits.maxStallSeconds * 1000;
  }

  /** Whether no request is under way. The rest of a body that was refused does not count. */
  get quiet(): boolean {
    return [...this.transfers].every(
      ({ socket, request, response }) =>
        socket.destroyed || response.closed || (response.headersSent && !request.complete),
    );
  }

  readonly watch: RequestHandler = (request, response, next) => {
    const { socket } = request;
    const movedAt = performance.now();
    const deadline = movedAt + this.stallMs;
    const transfer = { request, response, socket, bytes: moved(socket), movedAt, deadline };
    this.transfers.add(transfer);
    response.on('close', () => request.complete && this.transfers.delete(transfer));
    next();
  };

  close(): void {
    clearInterval(this.timer);
  }

  private sweep(): void {
    const now = performance.now();
    for (const transfer of this.transfers) {
      const { request, response, socket } = transfer;
      if (socket.destroyed || (request.complete && response.closed)) {
        this.transfers.delete(transfer);
        continue;
      }
      const gain = Math.max(0, moved(socket) - transfer.bytes);
      const awaited = !request.complete || socket.writableLength > 0;
      const earned = gain && (1000 * gain) / this.limits.minBytesPerSecond;
      transfer.bytes += gain;
      if (gain > 0 || !awaited) transfer.movedAt = now;
      transfer.deadline = Math.min(
        now + this.stallMs,
        awaited ? transfer.deadline + earned : Infinity,
      );
      if (now > transfer.deadline) this.cutOff(transfer, now);
    }
  }

  private cutOff(transfer: Transfer, now: number): void {
    const { request, response, socket } = transfer;
    const { limits } = this;
    const reason =
      now - transfer.movedAt > this.stallMs / 2
        ? new LimitError('maxStallSeconds', limits).message
        : `slower than ${limits.minBytesPerSecond} bytes a second (${limitFlag('minBytesPerSecond')})`;
    // Whoever is reading the body answers with the fault.
    if (!response.headersSent && request.listenerCount('error') > 0) {
      transfer.deadline = now + LINGER_MS;
      request.emit('error', new SoapFault('Client', `request: ${reason}`, { status: 408 }));
    } else {
      exchangeOf(response).fault ??= reason;
      socket.destroy();
    }
  }
}

function moved(socket: Socket): number {
  return socket.bytesRead + socket.bytesWritten - socket.writableLength;
}
