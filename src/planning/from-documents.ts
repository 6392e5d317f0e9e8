import { InputError } from '../errors';
import type { Limits } from '../limits';
import type { ByteDocument, Document } from '../xml/element';
import { evaluatePlan, type Evaluation } from './evaluate';
import { assessImpact } from './impact/assess-impact';
import type { Impact } from './impact/impact';
import { readCosts } from './impact/read-costs';
import { readHierarchy } from './impact/read-hierarchy';
import type { Plan } from './plan';
import { readPlans, type ReadPlanOptions } from './read-plan';

/** Evaluates a document's only plan, or the one that `planNumber` counts to from 1. */
export async function evaluateDocument(
  document: Document,
  { planNumber, ...options }: ReadPlanOptions & { readonly planNumber?: number },
): Promise<Evaluation> {
  const plans = await readPlans(document, options);
  const refusal = (reason: string): InputError =>
    new InputError(reason, { document: document.name });
  if (planNumber === undefined && plans.length > 1) {
    throw refusal(`holds ${plans.length} plans: give a planNumber from 1 to ${plans.length}`);
  }
  const plan = plans[(planNumber ?? 1) - 1];
  if (!plan) throw refusal(`has no plan number ${planNumber}: it holds ${plans.length}`);
  return evaluatePlan(plan);
}

interface AssessOptions {
  readonly limits: Limits;
  readonly hierarchy?: Document;
  readonly costs?: ByteDocument;
}

/** Assesses every plan of the sources, which are opened one at a time to spare memory. */
export async function assessDocuments<Source>(
  sources: readonly Source[],
  open: (source: Source, role: string) => Document | Promise<Document>,
  { limits, hierarchy, costs }: AssessOptions,
): Promise<Impact> {
  if (sources.length === 0) throw new InputError('give at least one plan');
  async function* plans(): AsyncIterable<Plan> {
    for (const [index, source] of sources.entries()) {
      const role = sources.length > 1 ? `plan ${index + 1}` : 'plan';
      yield* await readPlans(await open(source, role), { limits });
    }
  }
  return assessImpact(plans(), {
    hierarchy: hierarchy && (await readHierarchy(hierarchy, { limits })),
    costs: costs && (await readCosts(costs)),
  });
}
