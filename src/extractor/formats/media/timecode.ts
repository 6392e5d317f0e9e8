// Whether a run of timecodes has a break. A timecode seldom says truly how it counts, so every usual
// way is tried, and a run is broken when none explains all its steps.

export interface Timecode {
  readonly seconds: number;
  readonly frame: number;
}

export const TIMECODE_BREAK = 'a break in the timecode';

interface Counting {
  readonly rate: number;
  /** The numbers left out at the start of nine minutes in ten. */
  readonly dropped: number;
  /** Above 30 frames a second, a pair may share one number. */
  readonly framesEach: number;
}

const COUNTINGS: readonly Counting[] = [
  ...[24, 25, 30, 48, 50, 60].map((rate) => ({ rate, dropped: 0, framesEach: 1 })),
  ...[24, 25, 30].map((rate) => ({ rate, dropped: 0, framesEach: 2 })),
  { rate: 30, dropped: 2, framesEach: 1 },
  { rate: 30, dropped: 2, framesEach: 2 },
  { rate: 60, dropped: 4, framesEach: 1 },
];
const DAY: Timecode = { seconds: 86_400, frame: 0 };

export class TimecodeRun {
  private last?: Timecode;
  private countings: readonly Counting[];

  /** @param rate The track's own, which may be an unusual one. */
  constructor(rate?: number) {
    const own = rate ? [{ rate: Math.round(rate), dropped: 0, framesEach: 1 }] : [];
    this.countings = [...COUNTINGS, ...own];
  }

  get broken(): boolean {
    return this.countings.length === 0;
  }

  /** Takes the next timecode, which comes `least` to `most` frames after the last. */
  add(timecode: Timecode | undefined, least = 1, most = least): void {
    const { last } = this;
    this.last = timecode ?? last;
    // A frame may repeat its timecode, and a writer that has none may leave it at zero.
    if (!timecode || !last || (timecode.seconds === last.seconds && timecode.frame === last.frame))
      return;
    this.countings = this.countings.filter((counting) => {
      const day = numberOf(DAY, counting);
      const step = (numberOf(timecode, counting) - numberOf(last, counting) + day) % day;
      const { rate, framesEach } = counting;
      const fits = step >= Math.floor(least / framesEach) && step <= Math.ceil(most / framesEach);
      return fits && Math.max(timecode.frame, last.frame) < rate;
    });
  }
}

function numberOf({ seconds, frame }: Timecode, { rate, dropped }: Counting): number {
  const minutes = Math.floor(seconds / 60);
  return seconds * rate + frame - dropped * (minutes - Math.floor(minutes / 10));
}

export function timecodeOf([hours, minutes, seconds, frame]: readonly number[]): Timecode {
  return { seconds: (hours * 60 + minutes) * 60 + seconds, frame };
}

export function parseTimecode(text: string): Timecode {
  return timecodeOf(text.split(/\D/).map(Number));
}

/** As ffmpeg spells it. */
export function spelt({ seconds, frame }: Timecode, dropsFrames: boolean): string {
  const clock = [seconds / 3600, (seconds / 60) % 60, seconds % 60].map(Math.floor);
  return `${clock.map(twoDigits).join(':')}${dropsFrames ? ';' : ':'}${twoDigits(frame)}`;
}

export function twoDigits(number: number): string {
  return `${number}`.padStart(2, '0');
}

/** Whether a timecode is the start's, or has run on from it by so many frames. */
export function runsOn(start: Timecode, later: Timecode, frames: number, rate?: number): boolean {
  const run = new TimecodeRun(rate);
  run.add(start);
  run.add(later, frames);
  return !run.broken;
}

/** SMPTE 12's four bytes of decimal digits, from the frame up. Undefined where they are blank. */
export function packedTimecode(bytes: Uint8Array, at: number): Timecode | undefined {
  const parts = decimalsAt(bytes, at, [0x3f, 0x7f, 0x7f, 0x3f]);
  return parts && timecodeOf(parts.reverse());
}

/** Numbers of two decimal digits in a byte each, beside flags that the masks take off. */
export function decimalsAt(
  bytes: Uint8Array,
  at: number,
  masks: readonly number[],
): number[] | undefined {
  const digits = masks.map((mask, n) => bytes[at + n] & mask);
  if (digits.some((each) => (each & 15) > 9 || each >> 4 > 9)) return undefined;
  return digits.map((each) => 10 * (each >> 4) + (each & 15));
}
