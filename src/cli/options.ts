import { InvalidArgumentError, Option, type Command } from 'commander';
import { LIMIT_NAMES, limitFlag, LIMITS, type LimitName } from '../limits';

const SUFFIXES = ['', 'K', 'M', 'G', 'T'];

const XML_LIMITS = ['maxMarkupBytes', 'maxDepth', 'maxNodes'] as const;
const FILE_LIMITS = [
  ...XML_LIMITS,
  'maxInflatedBytes',
  'maxPixels',
  'maxDecodedBytes',
  'maxObjects',
] as const;

/** The limits that each sort of work can meet. A command offers no others. */
const LIMITS_OF = {
  xml: XML_LIMITS,
  extracting: [...FILE_LIMITS, 'maxXcelSteps', 'maxXcelDepth', 'maxXcelBytes'],
  measuring: [...FILE_LIMITS, 'maxEditSteps'],
  comparing: [...FILE_LIMITS, 'maxEditSteps', 'maxTargets'],
  server: LIMIT_NAMES,
} satisfies Record<string, readonly LimitName[]>;

/** `--format`, whose first choice is the default. */
export function formatOption(...choices: readonly string[]): Option {
  return new Option('--format <format>', 'what to print').choices(choices).default(choices[0]);
}

/** With -o the originals' XML files are written, so no other format can be had. */
export function refuseFormatBesideOut(command: Command): void {
  const { out, format } = command.opts<{ out?: string; format: string }>();
  if (out !== undefined && format !== 'xml' && command.getOptionValueSource('format') === 'cli') {
    command.error(`error: --format ${format} cannot be used with -o, which writes XML files`);
  }
}

/** Gives an option the variable that its name implies: PLANETS_MAX_DEPTH for --max-depth. */
export function withVariable(option: Option): Option {
  return option.env(`PLANETS_${option.name().replaceAll('-', '_').toUpperCase()}`);
}

/** A repeatable option, whose variable holds a list. */
export function listOption(flags: string, description: string, separator: string | RegExp): Option {
  return new Option(flags, description).argParser((text, earlier: readonly string[] = []) => [
    ...earlier,
    ...text.split(separator).filter((item) => item !== ''),
  ]);
}

export function dataOption(): Option {
  return withVariable(
    new Option(
      '--data <dir>',
      'where things are stored (default: ~/.local/share/planets-comparator)',
    ),
  );
}

export function wholeNumber(least: number, most: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(`Give a whole number from ${least} to ${most}.`);
  };
}

/** A count, with K, M, G or T for powers of 1024. */
export function amount(text: string): number {
  const match = /^(\d+(?:\.\d+)?) ?(?:([KMGT])(?:i?B)?)?$/i.exec(text.trim());
  if (!match) throw new InvalidArgumentError('Give a number, such as 1000, 64M or 2G.');
  return Number(match[1]) * 1024 ** SUFFIXES.indexOf(match[2]?.toUpperCase() ?? '');
}

function shortAmount(count: number): string {
  const power = SUFFIXES.findLastIndex((_, index) => count % 1024 ** index === 0);
  return power < 2 ? String(count) : `${count / 1024 ** power}${SUFFIXES[power]}`;
}

/** Adds a flag for each limit of that work. Their values arrive under the names that `limitsOf` takes. */
export function addLimitOptions(command: Command, work: keyof typeof LIMITS_OF): Command {
  for (const name of LIMITS_OF[work]) {
    const { counts, fallback } = LIMITS[name];
    const option = new Option(`${limitFlag(name)} <n>`, counts)
      .argParser(amount)
      .default(fallback, shortAmount(fallback))
      .helpGroup('Limits:');
    command.addOption(withVariable(option));
  }
  return command;
}
