import type { Command } from 'commander';
import { limitsOf, type Limits } from '../../limits';
import type { Evaluation } from '../../planning/evaluation';
import { inputDocument } from '../../xml/input';
import { addLimitOptions, formatOption } from '../options';
import {
  complain,
  EXIT_FAILED,
  json,
  print,
  refuseToOverwrite,
  save,
  type Chunks,
} from '../output';

interface Flags extends Partial<Limits> {
  readonly format: 'text' | 'json' | 'csv' | 'html';
  readonly out?: string;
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
    .addOption(formatOption('text', 'json', 'csv', 'html'))
    .option('-o, --out <file>', 'write the report to a file')
    .option('--units', "a FreeMind map's outermost nodes are units (default: detected)")
    .option('--no-units', 'they are criteria')
    .action(evaluate);
  addLimitOptions(command, 'xml');
}

async function evaluate(file: string, flags: Flags): Promise<void> {
  if (flags.out !== undefined) refuseToOverwrite(flags.out, [file]);
  const { readPlans } = await import('../../planning/read-plan.js');
  const { evaluatePlan } = await import('../../planning/evaluate.js');
  const options = { limits: limitsOf(flags), units: flags.units };
  const evaluations = (await readPlans(inputDocument(file, file), options)).map(evaluatePlan);
  const report = await reportOf(evaluations, flags.format);
  if (flags.out === undefined) await print(report);
  else save(flags.out, report);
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

async function reportOf(evaluations: Evaluation[], format: Flags['format']): Promise<Chunks> {
  if (format === 'json') return [json(evaluations.length === 1 ? evaluations[0] : evaluations)];
  if (format === 'html')
    return (await import('../../reports/plans/html/reports.js')).evaluationHtml(evaluations);
  if (format === 'csv')
    return [(await import('../../reports/plans/evaluation-csv.js')).evaluationCsv(evaluations)];
  const { evaluationText } = await import('../../reports/plans/evaluation-text.js');
  return [evaluations.map(evaluationText).join('\n')];
}
