/** The date and time at which a camera recorded each frame of DV (IEC 61834-4). */
import { decimalsAt, twoDigits } from './timecode';

/** What ffmpeg writes when it is given no date. */
const UNSET = '1970-01-01';
/** The packs of one frame may have been written on either side of a tick. */
const TICK_SECONDS = 1;
const LEAST_FRAME_RATE = 25;

export class RecordingClock {
  private jumps = false;
  private firstDate?: string;
  private firstTime?: string;
  private last?: { readonly seconds: number; readonly frame: number };
  private severalDates = false;
  /** Picture, sound and subcode each have a date, which their next time belongs to. */
  private readonly dates = new Map<number, string | undefined>();

  /** In local time, as ISO 8601. */
  get start(): string | undefined {
    return this.firstTime ?? this.firstDate;
  }

  /** Whether it ever jumps, as it does from one take to the next. */
  get broken(): boolean {
    return this.last ? this.jumps : this.severalDates;
  }

  /** @param at Where the pack's four bytes of data begin. */
  addDate(section: number, bytes: Uint8Array, at: number): void {
    const [day, month, year] = decimalsAt(bytes, at + 1, [0x3f, 0x1f, 0xff]) ?? [0, 0, 0];
    const date = [year + (year < 70 ? 2000 : 1900), month, day].map(twoDigits).join('-');
    const known = date !== UNSET && day >= 1 && day <= 31 && month >= 1 && month <= 12;
    this.dates.set(section, known ? date : undefined);
    if (known && date !== (this.firstDate ??= date)) this.severalDates = true;
  }

  addTime(section: number, bytes: Uint8Array, at: number, frame: number): void {
    const [date, parts] = [this.dates.get(section), decimalsAt(bytes, at + 1, [0x7f, 0x7f, 0x3f])];
    if (!date || !parts) return;
    const time = `${date}T${parts.reverse().map(twoDigits).join(':')}`;
    const seconds = Date.parse(`${time}Z`) / 1000;
    if (Number.isNaN(seconds)) return;
    const last = this.last ?? { seconds, frame };
    const passed = (frame - last.frame) / LEAST_FRAME_RATE;
    const step = seconds - last.seconds;
    if (step < -TICK_SECONDS || step > TICK_SECONDS + passed) this.jumps = true;
    this.firstTime ??= time;
    this.last = { seconds, frame };
  }
}
