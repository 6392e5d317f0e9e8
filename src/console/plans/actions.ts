import { InputError } from '../../errors';
import { packagePath } from '../../io/package-files';
import { evaluatePlan } from '../../planning/evaluate';
import { assessDocuments } from '../../planning/from-documents';
import { readPlans } from '../../planning/read-plan';
import { fileBytes, memoryBytes } from '../../io/bytes';
import type { ByteDocument } from '../../xml/element';
import { html, type Html } from '../../reports/html/html';
import type { Form, PageContext } from '../page';
import { evaluationsView } from '../../reports/plans/html/evaluation';
import { impactView } from '../../reports/plans/html/impact';
import { measurementView } from '../../reports/plans/html/measurement';

/** Evaluates one file. Several, or one with a hierarchy or costs, go to the Knowledge Browser. */
export async function open(form: Form, context: PageContext): Promise<Html> {
  const plans = form.files('plans');
  const extras = [...form.files('hierarchy'), ...form.files('costs')];
  if (plans.length !== 1 || extras.length > 0) return browse(form, context);
  const choice = form.text('units');
  const units = choice === undefined ? undefined : choice === 'yes';
  const read = await readPlans(plans[0], { limits: context.settings.limits, units });
  return evaluationsView(read.map(evaluatePlan));
}

export async function browse(form: Form, { settings: { limits } }: PageContext): Promise<Html> {
  const plans = form.files('plans');
  if (plans.length === 0) throw new InputError('choose at least one plan');
  const [hierarchy, costs] = ['hierarchy', 'costs'].map((name) => form.files(name).at(0));
  return impactView(await assessDocuments(plans, (plan) => plan, { limits, hierarchy, costs }));
}

/** Measures the bundled tree's migrations, and evaluates the plan that results. */
export async function example({ settings: { limits } }: PageContext): Promise<Html> {
  const { measurePlan } = await import('../../planning/measure/measure-plan.js');
  const path = (name: string): string => packagePath('examples', 'plan', name);
  const bundled = (name: string): ByteDocument => ({ name, bytes: fileBytes(path(name)) });
  const { content, report } = await measurePlan(bundled('tree.mm'), {
    samples: path('samples'),
    outputs: path('outputs'),
    mapping: bundled('mapping.csv'),
    limits,
  });
  const plans = await readPlans({ name: 'the example', bytes: memoryBytes(content) }, { limits });
  return html`${evaluationsView(plans.map(evaluatePlan))}
    <details>
      <summary>How the example was measured</summary>
      ${measurementView(report)}
    </details>`;
}
