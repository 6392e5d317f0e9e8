const BAR_WIDTH = 24;
const REDRAW_MS = 200;

export interface ProgressState {
  readonly done: number;
  readonly total: number;
  /** Those of `done` that took work, from which the time left is reckoned. */
  readonly worked: number;
  readonly seconds: number;
}

export function progressLine(
  { done, total, worked, seconds }: ProgressState,
  width: number,
): string {
  const count = (value: number): string => value.toLocaleString('en');
  const left = worked > 0 ? `, ${duration(((total - done) * seconds) / worked)} left` : '';
  const text = `${count(done)} of ${count(total)} pairs${left}`;
  const cells = Math.min(BAR_WIDTH, width - text.length - 3);
  if (cells < 5) return text.slice(0, width);
  return `[${'#'.repeat(Math.floor((cells * done) / total)).padEnd(cells, '-')}] ${text}`;
}

function duration(exact: number): string {
  const seconds = Math.ceil(exact);
  if (seconds < 90) return `${seconds} s`;
  const minutes = Math.round(seconds / 60);
  return minutes < 90 ? `${minutes} min` : `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
}

/** One line on standard error that is drawn over and over, if that is a terminal. */
export class Progress {
  private readonly timer?: NodeJS.Timeout;
  private total?: number;
  private done = 0;
  private worked = 0;
  private start = 0;

  constructor() {
    if (!process.stderr.isTTY || process.env.TERM === 'dumb') return;
    this.timer = setInterval(() => this.draw(), REDRAW_MS).unref();
  }

  begin(total: number): void {
    this.total = total;
    this.start = performance.now();
  }

  advance(worked: boolean): void {
    this.done++;
    if (worked) this.worked++;
  }

  end(): void {
    clearInterval(this.timer);
    if (this.timer) process.stderr.write('\r\x1b[K');
  }

  private draw(): void {
    const { done, total, worked } = this;
    const seconds = (performance.now() - this.start) / 1000;
    const width = (process.stderr.columns || 80) - 1;
    const line = total ? progressLine({ done, total, worked, seconds }, width) : 'Pairing files';
    process.stderr.write(`\r${line}\x1b[K`);
  }
}
