import type { Command } from 'commander';
import { limitsOf, type Limits } from '../limits';
import { inputDocument } from '../xml/input';
import { addLimitOptions, formatOption } from './options';
import { complain, EXIT_FAILED, json, print } from './output';

interface Flags extends Partial<Limits> {
  readonly format: 'text' | 'json' | 'csv';
  readonly units?: boolean;
}

export function planEvaluateCommand(plan: Command): void {
  const command = plan
    .command('evaluate')
    .summary("score and rank a plan's alternatives")
    .description(
      "Score and rank a plan's alternatives. " +
        'Exit 0: evaluated; 2: the plan could not be read, or is incomplete and has no winner.',
    )
    .argument('<plan>', 'a Plato plan or a FreeMind map')
    .addOption(formatOption('text', 'json', 'csv'))
    .option('--units', "a FreeMind map's outermost nodes are units (default: detected)")
    .option('--no-units', 'they are criteria')
    .action(evaluate);
  addLimitOptions(command, 'xml');
}

async function evaluate(file: string, flags: Flags): Promise<void> {
  const { readPlans } = await import('../planning/read-plan.js');
  const { evaluatePlan } = await import('../planning/evaluate.js');
  const options = { limits: limitsOf(flags), units: flags.units };
  const evaluations = (await readPlans(inputDocument(file, file), options)).map(evaluatePlan);
  if (flags.format === 'json') {
    await print(json(evaluations.length === 1 ? evaluations[0] : evaluations));
  } else if (flags.format === 'csv') {
    const { evaluationCsv } = await import('../planning/evaluation-csv.js');
    await print(evaluationCsv(evaluations));
  } else {
    const { evaluationText } = await import('../planning/evaluation-text.js');
    await print(evaluations.map(evaluationText).join('\n'));
  }
  for (const { outcome, missing, warnings } of evaluations) {
    // The CSV has no place for these.
    if (flags.format === 'csv') for (const each of warnings) complain(`${file}: warning: ${each}`);
    if (outcome !== 'incomplete') continue;
    const [first] = missing;
    const more = missing.length > 1 ? ` (and ${missing.length - 1} more)` : '';
    complain(
      first
        ? `${file}, line ${first.line}: no winner: ${first.message}${more}`
        : `${file}: no winner: no leaf has weight`,
    );
    process.exitCode = EXIT_FAILED;
  }
}
