import { resolve } from 'node:path';
import { InvalidArgumentError, type Command } from 'commander';
import { InputError } from '../../errors';
import { limitsOf, type Limits } from '../../limits';
import { inputDocument } from '../../xml/input';
import { addLimitOptions, formatOption } from '../options';
import { complain, json, print, refuseToOverwrite, save } from '../output';

interface Flags extends Partial<Limits> {
  readonly samples?: string;
  readonly outputs?: string;
  readonly folder?: Readonly<Record<string, string>>;
  readonly out: string;
  readonly mapping?: string;
  readonly suggest?: string;
  readonly units?: boolean;
  readonly format: 'text' | 'json' | 'csv' | 'html';
}

export function planMeasureCommand(plan: Command): void {
  const command = plan
    .command('measure')
    .summary("fill in a plan's values from its samples and each alternative's outputs")
    .description(
      "Fill in a plan's values from its samples and each alternative's outputs. " +
        'Exit 0: the new plan is written, and the report lists what is left; 2: it is not.',
    )
    .argument('<plan>', 'a Plato plan or a FreeMind map')
    .requiredOption('-o, --out <file>', 'where to write the new plan')
    .option('--samples <dir>', 'the sample files (default: those embedded in the plan)')
    .option('--outputs <dir>', 'holds a folder for each alternative, by its name')
    .option('--folder <name=dir>', "one alternative's folder; repeatable", namedFolder)
    .option('--mapping <file>', 'a CSV of leaf, property, metric and transformer')
    .option('--suggest <file>', 'write suggestions for unmapped leaves as a mapping file')
    .addOption(formatOption('text', 'json', 'csv', 'html'))
    .option('--units', "a FreeMind map's outermost nodes are units (default: detected)")
    .option('--no-units', 'they are criteria')
    .action(measure);
  addLimitOptions(command, 'measuring');
}

function namedFolder(text: string, earlier: Flags['folder'] = {}): Flags['folder'] {
  // An alternative is often named after a command line, with an equals sign of its own.
  const [, name, folder] = /^(.+)=(.+)$/s.exec(text) ?? [];
  if (!name) throw new InvalidArgumentError('Give it as NAME=DIR.');
  if (Object.hasOwn(earlier, name)) throw new InvalidArgumentError('That name has a folder.');
  return { ...earlier, [name]: folder };
}

async function measure(file: string, flags: Flags): Promise<void> {
  const { samples, outputs, folder: folders, out, mapping, suggest, units, format } = flags;
  if (outputs === undefined && !folders)
    throw new InputError('name the migrated files with --outputs DIR or --folder NAME=DIR');
  if (suggest !== undefined && resolve(suggest) === resolve(out)) {
    throw new InputError('--suggest and --out name the same file');
  }
  const protect = (inputs: readonly string[]): void => {
    for (const path of [out, suggest]) if (path !== undefined) refuseToOverwrite(path, inputs);
  };
  protect(mapping === undefined ? [file] : [file, mapping]);
  const { measurePlan } = await import('../../planning/measure/measure-plan.js');
  const { mappingCsv, measurementCsv, measurementText } =
    await import('../../reports/plans/measurement-text.js');
  const { content, report, inputs } = await measurePlan(inputDocument(file, file), {
    samples,
    outputs,
    folders,
    units,
    mapping: mapping === undefined ? undefined : inputDocument(mapping, mapping),
    limits: limitsOf(flags),
  });
  protect(inputs);
  if (suggest !== undefined) save(suggest, [mappingCsv(report.suggestions)]);
  save(out, [content]);
  if (format === 'html') {
    await print((await import('../../reports/plans/html/reports.js')).measurementHtml(report));
  } else await print({ text: measurementText, csv: measurementCsv, json }[format](report));
  for (const warning of report.warnings) complain(`${file}: warning: ${warning}`);
  const empty = report.left.filter(({ alternative }) => alternative !== undefined).length;
  if (empty > 0) complain(`${out}: warning: values that could not be measured are empty: ${empty}`);
}
