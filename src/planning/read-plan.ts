import { InputError } from '../errors';
import type { Limits } from '../limits';
import { childrenNamed, token, type Document, type XmlElement } from '../xml/element';
import { parseXml, type Lifting } from '../xml/parse';
import type { Plan } from './plan';
import { readFreeMind } from './read-freemind';
import { readPlato } from './read-plato';

export interface ReadPlanOptions {
  readonly limits: Limits;
  /** Whether a FreeMind tree's outermost nodes are units. By default the tree's looks decide. */
  readonly units?: boolean;
}

const PAYLOADS = /data|XML|xcdl|Upload|report/;

/** Lifts a plan's embedded samples, outputs and reports, in a file or inside a message. */
export const PLAN_LIFTING: Lifting = {
  names: PAYLOADS,
  encodingOf(element) {
    const { name } = element;
    const encoded = name === 'data' || (PAYLOADS.test(name) && token(element, 'encoding'));
    return encoded && isInPlan(element) ? 'base64' : undefined;
  },
};

function isInPlan({ parent }: XmlElement): boolean {
  return parent !== undefined && (parent.name === 'plan' || isInPlan(parent));
}

/** Every plan in a Plato file, or the one objective tree of a FreeMind map. Never none. */
export async function readPlans(document: Document, options: ReadPlanOptions): Promise<Plan[]> {
  const root =
    'root' in document
      ? document.root
      : await parseXml(document, {
          limits: options.limits,
          lifting: PLAN_LIFTING,
          keepsOrder: true,
        });
  const place = { document: document.name, line: root.line };
  if (root.name === 'map') return [readFreeMind(root, document.name, options.units)];
  if (root.name !== 'plans' && root.name !== 'plan') {
    throw new InputError(
      `wrong kind of document: expected a Plato plan or a FreeMind map, but its root element is <${root.name}>`,
      place,
    );
  }
  const plans = root.name === 'plan' ? [root] : childrenNamed(root, 'plan');
  if (plans.length === 0) throw new InputError('holds no plan', place);
  return plans.map((plan) => readPlato(plan, document.name, token(root, 'version')));
}
