import { KINDS, type Kind } from '../xcl/kinds';
import type { Check, Checks } from './check';

/** How a report shows the two files side by side. */
export type View = 'images' | 'sounds' | 'document' | 'messages' | 'frames';

export interface KindRow {
  /** The shipped profile, in data/profiles. */
  readonly profile: string;
  /** What that profile names. A table is loaded only when those before it lack a name. */
  readonly checks: readonly (() => Promise<{ readonly CHECKS: Checks }>)[];
  readonly view: View;
}

const metadata: KindRow['checks'][number] = () => import('./metadata/checks.js');

export const KIND_TABLE: Readonly<Record<Kind, KindRow>> = {
  raster: {
    profile: 'raster.xml',
    checks: [() => import('./raster/checks.js'), metadata],
    view: 'images',
  },
  audio: {
    profile: 'audio.xml',
    checks: [() => import('./audio/checks.js'), metadata],
    view: 'sounds',
  },
  text: {
    profile: 'text.xml',
    checks: [() => import('./text/checks.js'), metadata],
    view: 'document',
  },
  email: {
    profile: 'email.xml',
    checks: [() => import('./email/checks.js'), metadata],
    view: 'messages',
  },
  video: {
    profile: 'video.xml',
    checks: [() => import('./video/checks.js'), metadata],
    view: 'frames',
  },
};

/** A mailbox asks for each check once a message. */
const found = new Map<string, Check>();

/** A check by its name. A user's profile may name another kind's, so those are tried last. */
export async function findCheck(metric: string, kind?: Kind): Promise<Check | undefined> {
  const key = `${kind} ${metric.toLowerCase()}`;
  const check = found.get(key) ?? (await loadCheck(metric, kind));
  if (check) found.set(key, check);
  return check;
}

async function loadCheck(metric: string, kind?: Kind): Promise<Check | undefined> {
  for (const each of new Set(kind ? [kind, ...KINDS] : KINDS)) {
    for (const load of KIND_TABLE[each].checks) {
      const { CHECKS } = await load();
      const name = Object.keys(CHECKS).find((own) => own.toLowerCase() === metric.toLowerCase());
      if (name !== undefined) return CHECKS[name];
    }
  }
  return undefined;
}
