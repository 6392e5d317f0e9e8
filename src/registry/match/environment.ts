import { collapsed } from '../../io/white-space';
import { isTrue } from '../../xml/element';
import type { Environment, Setting } from '../entry';

/** Best first. `unknown`: nothing falls short, but something cannot be told. */
export const FITS = ['recommended', 'minimum', 'unknown', 'short'] as const;

export type Fit = (typeof FITS)[number];

export interface NeedMatch {
  /** PTDL's name, without Minimum or Recommended. */
  readonly need: string;
  readonly minimum?: string;
  readonly recommended?: string;
  readonly offered?: string;
  readonly fit: Fit;
}

interface Quantity {
  readonly amount: bigint;
  readonly text: string;
}

const UNITS: Readonly<Record<string, bigint>> = {
  kilobyte: 1024n,
  megabyte: 1024n ** 2n,
  gigabyte: 1024n ** 3n,
  terabyte: 1024n ** 4n,
  Kilohertz: 1000n,
  Megahertz: 1000n ** 2n,
  Gigahertz: 1000n ** 3n,
};

const QUANTITIES = [
  'ProcessorSpeed',
  'Memory',
  'StorageSpace',
  'ScreenResolutionH',
  'ScreenResolutionV',
  'ScreenColourDepth',
  'AudioBitDepth',
  'AudioChannels',
];

type Judge = (needed: readonly string[], offered: readonly string[]) => Fit;

const metIf = (met: boolean): Fit => (met ? 'recommended' : 'short');
const allOf: Judge = (needed, offered) => metIf(needed.every((each) => offered.includes(each)));
const folded = (text: string): string => text.toLowerCase().replace(/\s+/g, '');
/** Free text that differs may still mean the same, or something better. */
const sameWords: Judge = ([needed], [offered]) =>
  folded(needed) === folded(offered) ? 'recommended' : 'unknown';
const extractable = (text: string): string[] => text.match(/text|images|binary/g) ?? [];

/** The needs that have no recommended value beside their minimum. */
const REQUIREMENTS: Readonly<Record<string, Judge>> = {
  OperatingSystem: (needed, offered) => metIf(needed.some((each) => offered.includes(each))),
  ServicePack: sameWords,
  ProcessorType: sameWords,
  AudioSampleRate: ([needed], [offered]) => metIf(parseInt(offered) >= parseInt(needed)),
  InputDevice: allOf,
  StorageDevice: allOf,
  NetworkDevice: (_, [offered]) => metIf(isTrue(offered)),
  DataExtraction: ([needed], [offered]) => allOf(extractable(needed), extractable(offered)),
};

/** Each need that a host environment states, against what a target environment offers. */
export function matchNeeds(host: Environment, target: Environment): NeedMatch[] {
  return [
    ...Object.keys(REQUIREMENTS).map((need) => matchRequirement(need, host, target)),
    ...QUANTITIES.map((need) => matchQuantity(need, host, target)),
  ].flatMap((match) => match ?? []);
}

export function worstFit(needs: readonly NeedMatch[]): Fit {
  return FITS.findLast((fit) => needs.some((need) => need.fit === fit)) ?? 'unknown';
}

function matchRequirement(need: string, host: Environment, target: Environment): NeedMatch | null {
  const [needed, offered] = [host, target].map((environment) =>
    (environment[need] ?? []).map(({ value }) => collapsed(value)).filter((text) => text !== ''),
  );
  if (needed.length === 0) return null;
  if (need === 'NetworkDevice' && !isTrue(needed[0])) return null;
  if (need === 'DataExtraction' && needed[0] === 'none') return null;
  const minimum = needed.join(need === 'OperatingSystem' ? ' or ' : ', ');
  if (offered.length === 0) return { need, minimum, fit: 'unknown' };
  return { need, minimum, offered: offered.join(', '), fit: REQUIREMENTS[need](needed, offered) };
}

function matchQuantity(need: string, host: Environment, target: Environment): NeedMatch | null {
  const stated = (environment: Environment, level: string): Quantity[] =>
    (environment[need + level] ?? [])
      .flatMap((setting) => quantityOf(setting) ?? [])
      .sort((a, b) => Number(b.amount - a.amount));
  const minimum = stated(host, 'Minimum').at(0);
  const recommended = stated(host, 'Recommended').at(0);
  // PTDL says what an emulator offers in the Recommended fields alone.
  const offered = stated(target, 'Recommended').at(0);
  if (!minimum && !recommended) return null;
  return {
    need,
    minimum: minimum?.text,
    recommended: recommended?.text,
    offered: offered?.text,
    fit: offered ? fitOf(offered.amount, minimum?.amount, recommended?.amount) : 'unknown',
  };
}

function fitOf(offered: bigint, minimum?: bigint, recommended?: bigint): Fit {
  if (minimum !== undefined && offered < minimum) return 'short';
  if (recommended === undefined || offered >= recommended) return 'recommended';
  return minimum === undefined ? 'short' : 'minimum';
}

function quantityOf({ value, unit = '' }: Setting): Quantity | undefined {
  const digits = /^[+-]?\d+/.exec(value)?.[0];
  if (digits === undefined) return undefined;
  return { amount: BigInt(digits) * (UNITS[unit] ?? 1n), text: `${value} ${unit}`.trim() };
}
