import { InputError } from '../../errors';
import { packagePath } from '../../io/package-files';
import type { Limits } from '../../limits';
import type { PlanMeasurement } from '../../planning/measure/measurement';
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

const EXAMPLE_NOTE = html`<p class="muted">
  No plan was chosen, so these are the criteria of the bundled example.
</p>`;

/** Evaluates one file. Several, or one with a hierarchy or costs, go to the Knowledge Browser. */
export async function open(form: Form, context: PageContext): Promise<Html> {
  const plans = form.files('plans');
  if (plans.length === 0) throw new InputError('choose at least one plan');
  const extras = [...form.files('hierarchy'), ...form.files('costs')];
  if (plans.length !== 1 || extras.length > 0) return browse(form, context);
  const choice = form.text('units');
  const units = choice === undefined ? undefined : choice === 'yes';
  const read = await readPlans(plans[0], { limits: context.settings.limits, units });
  return evaluationsView(read.map(evaluatePlan));
}

/** With no plan chosen, it shows the example's criteria. */
export async function browse(form: Form, { settings: { limits } }: PageContext): Promise<Html> {
  const chosen = form.files('plans');
  const plans = chosen.length > 0 ? chosen : [(await measuredExample(limits)).plan];
  const [hierarchy, costs] = ['hierarchy', 'costs'].map((name) => form.files(name).at(0));
  const impact = await assessDocuments(plans, (plan) => plan, { limits, hierarchy, costs });
  return html`${chosen.length === 0 && EXAMPLE_NOTE}${impactView(impact)}`;
}

export async function example({ settings: { limits } }: PageContext): Promise<Html> {
  const { plan, report } = await measuredExample(limits);
  return html`${evaluationsView((await readPlans(plan, { limits })).map(evaluatePlan))}
    <details>
      <summary>How the example was measured</summary>
      ${measurementView(report)}
    </details>`;
}

/** The plan that results from measuring the bundled tree's migrations. */
async function measuredExample(
  limits: Limits,
): Promise<{ plan: ByteDocument; report: PlanMeasurement }> {
  const { measurePlan } = await import('../../planning/measure/measure-plan.js');
  const path = (name: string): string => packagePath('examples', 'plan', name);
  const bundled = (name: string): ByteDocument => ({ name, bytes: fileBytes(path(name)) });
  const { content, report } = await measurePlan(bundled('tree.mm'), {
    samples: path('samples'),
    outputs: path('outputs'),
    mapping: bundled('mapping.csv'),
    limits,
  });
  return { plan: { name: 'the example', bytes: memoryBytes(content) }, report };
}
