import type { Command } from 'commander';
import { planEvaluateCommand } from './evaluate';
import { impactCommand } from './impact';
import { planMeasureCommand } from './measure';

/** Each adds one subcommand to `plan`, and loads what does the work only when that runs. */
const SUBCOMMANDS: readonly ((plan: Command) => void)[] = [
  planEvaluateCommand,
  planMeasureCommand,
  impactCommand,
];

export function planCommand(program: Command): void {
  const plan = program
    .command('plan')
    .description('work with Plato preservation plans and FreeMind objective trees');
  for (const add of SUBCOMMANDS) add(plan);
}
