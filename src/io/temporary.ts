/**
 * Names under TMPDIR that say which process owns them, so that what a killed one left can be cleared.
 * A process id means something only on its own host and in its own container, so the name holds a
 * digest of those, and what belongs to another is left alone.
 */
import { createHash } from 'node:crypto';
import { lstatSync, readdirSync, readFileSync, readlinkSync, rmSync } from 'node:fs';
import { hostname, tmpdir } from 'node:os';
import { join } from 'node:path';
import { systemCodeOf } from '../errors';

const OWNED = /^planets-[a-z\d]+-([\da-f]{12})-([1-9]\d*)-(\d+)-/;
/** The start time where the system does not tell it. */
const UNKNOWN = '0';

let owner: string | undefined;

/** The start of a path for `mkdtemp`. A process's first call clears what is abandoned. */
export function temporaryPrefix(purpose: string): string {
  if (owner === undefined) {
    owner = `${placeDigest()}-${process.pid}-${statusOf(process.pid)?.started ?? UNKNOWN}`;
    clearAbandoned();
  }
  return join(tmpdir(), `planets-${purpose}-${owner}-`);
}

/** Removes what this user's dead processes left. What cannot be removed stays for the next time. */
export function clearAbandoned(): void {
  const here = placeDigest();
  for (const name of attempt(() => readdirSync(tmpdir())) ?? []) {
    const [, place, pid, started] = OWNED.exec(name) ?? [];
    if (place !== here || !isDead(Number(pid), started)) continue;
    const path = join(tmpdir(), name);
    attempt(() => {
      const { uid } = lstatSync(path);
      if (uid === (process.geteuid?.() ?? uid)) rmSync(path, { recursive: true, force: true });
    });
  }
}

function placeDigest(): string {
  const machine = attempt(() => readFileSync('/etc/machine-id', 'utf8'));
  const container = attempt(() => readlinkSync('/proc/self/ns/pid'));
  const text = JSON.stringify([hostname(), machine, container]);
  return createHash('sha256').update(text).digest('hex').slice(0, 12);
}

function isDead(pid: number, started: string): boolean {
  try {
    // Signal 0 only asks whether there is such a process.
    process.kill(pid, 0);
  } catch (error) {
    if (systemCodeOf(error) === 'ESRCH') return true;
  }
  const status = statusOf(pid);
  if (!status) return false;
  // Ids are used again, after a restart above all.
  return status.zombie || (started !== UNKNOWN && status.started !== started);
}

/** Fields 3 and 22 of Linux's /proc/PID/stat, if that /proc counts processes as this one does. */
function statusOf(pid: number): { zombie: boolean; started: string } | undefined {
  return attempt(() => {
    if (readlinkSync('/proc/self') !== String(process.pid)) return undefined;
    const text = readFileSync(`/proc/${pid}/stat`, 'latin1');
    const fields = text.slice(text.lastIndexOf(')') + 2).split(' ');
    return { zombie: fields[0] === 'Z', started: fields[19] };
  });
}

function attempt<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}
