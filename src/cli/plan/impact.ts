import type { Command } from 'commander';
import { limitsOf, type Limits } from '../../limits';
import type { Plan } from '../../planning/plan';
import type { ByteDocument } from '../../xml/element';
import { addLimitOptions, formatOption } from '../options';
import { complain, json, print, refuseToOverwrite, save, type Chunks } from '../output';

interface ImpactFlags extends Partial<Limits> {
  readonly hierarchy?: string;
  readonly costs?: string;
  readonly format: 'text' | 'json' | 'csv' | 'html';
  readonly out?: string;
}

export function impactCommand(plan: Command): void {
  const command = plan
    .command('impact')
    .description('tell which criteria drove the decisions in a set of plans')
    .argument('<plans...>', 'Plato plans, or folders of them')
    .option('--hierarchy <file>', 'a FreeMind map with name|URI leaves (default: the taxonomy)')
    .option('--costs <file>', "a CSV of criteria's URIs and what each would cost to automate")
    .addOption(formatOption('text', 'json', 'csv', 'html'))
    .option('-o, --out <file>', 'write the report to a file')
    .action(impact);
  addLimitOptions(command, 'xml');
}

async function impact(paths: readonly string[], flags: ImpactFlags): Promise<void> {
  const { fileBytes } = await import('../../io/bytes.js');
  const { planFiles } = await import('./files.js');
  const { readPlans } = await import('../../planning/read-plan.js');
  const { assessImpact } = await import('../../planning/impact/assess-impact.js');
  const limits = limitsOf(flags);
  const open = (name: string): ByteDocument => ({ name, bytes: fileBytes(name) });
  const files = planFiles(paths);
  const inputs = [...files, flags.hierarchy, flags.costs].filter((name) => name !== undefined);
  if (flags.out !== undefined) refuseToOverwrite(flags.out, inputs);
  const write = async (report: Chunks): Promise<void> =>
    flags.out === undefined ? print(report) : save(flags.out, report);

  let hierarchy, costs;
  if (flags.hierarchy !== undefined) {
    const { readHierarchy } = await import('../../planning/impact/read-hierarchy.js');
    hierarchy = await readHierarchy(open(flags.hierarchy), { limits });
  }
  if (flags.costs !== undefined) {
    const { readCosts } = await import('../../planning/impact/read-costs.js');
    costs = await readCosts(open(flags.costs));
  }
  async function* plans(): AsyncIterable<Plan> {
    for (const file of files) yield* await readPlans(open(file), { limits });
  }
  const result = await assessImpact(plans(), { hierarchy, costs });

  if (flags.format === 'json') return write([json(result)]);
  if (flags.format === 'html') {
    const { impactHtml } = await import('../../reports/plans/html/reports.js');
    return write(impactHtml(result, inputs));
  }
  const { impactNotes, impactRows, impactText } =
    await import('../../reports/plans/impact-text.js');
  if (flags.format === 'text') return write([impactText(result)]);
  const { csvRows } = await import('../../io/csv.js');
  // The table has no place for these.
  impactNotes(result).forEach(complain);
  await write([csvRows(impactRows(result))]);
}
