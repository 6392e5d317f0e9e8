import { LimitError } from '../../limits';
import type { Evaluation, ScoredNode } from '../../planning/evaluation';
import { assessDocuments, evaluateDocument } from '../../planning/from-documents';
import type { CriterionImpact, Impact, TransformerUse } from '../../planning/impact/impact';
import { childNamed, childrenNamed, isTrue, type XmlElement } from '../../xml/element';
import { leaf, type XmlNode } from '../../xml/node';
import { documentOf, fileOf } from '../document-parameter';
import type { Call } from '../endpoint';
import { list, record } from '../response';

/** What the Comparator service's EvaluatePlan answers. */
export async function evaluation(request: XmlElement, call: Call): Promise<XmlNode> {
  const planNumber = childNamed(request, 'planNumber');
  const units = childNamed(request, 'units');
  return evaluationNode(
    await evaluateDocument(await documentOf(request.children[0], call), {
      limits: call.settings.limits,
      planNumber: planNumber && Number(planNumber.text),
      units: units && isTrue(units.text),
    }),
  );
}

/** What the Comparator service's AssessImpact answers. */
export async function impact(request: XmlElement, call: Call): Promise<XmlNode> {
  const { limits } = call.settings;
  const plans = childrenNamed(request, 'plan');
  if (plans.length > limits.maxTargets) throw new LimitError('maxTargets', limits);
  const hierarchy = childNamed(request, 'hierarchy');
  const costs = childNamed(request, 'costs');
  return impactNode(
    await assessDocuments(plans, (plan, role) => documentOf(plan, call, role), {
      limits,
      hierarchy: hierarchy && (await documentOf(hierarchy, call)),
      costs: costs && (await fileOf(costs, call)),
    }),
  );
}

function evaluationNode(result: Evaluation): XmlNode {
  const { plan, document, leaves } = result;
  return record(
    'evaluation',
    { plan, document, leaves },
    leaf('pc:outcome', result.outcome),
    leaf('pc:winner', result.winner ?? undefined),
    leaf('pc:storedRecommendation', result.storedRecommendation ?? undefined),
    list('ranking', result.ranking),
    list('discarded', result.discarded),
    result.alternatives.map(({ zeroLeaves, knockedOutBy, ...fields }) =>
      record(
        'alternatives',
        fields,
        list('zeroLeaves', zeroLeaves),
        list('knockedOutBy', knockedOutBy),
      ),
    ),
    result.sensitivity.map((each) => record('sensitivity', each)),
    result.missing.map(({ message, ...fields }) =>
      record('missing', fields, leaf('pc:message', message)),
    ),
    list('warnings', result.warnings),
    treeNode('tree', result.tree),
  );
}

function treeNode(name: string, { scores, children = [], ...fields }: ScoredNode): XmlNode {
  return record(
    name,
    fields,
    scores.map(({ values, ...score }) => record('scores', score, list('values', values))),
    children.map((child) => treeNode('children', child)),
  );
}

function impactNode({ N, leftOut, leaves, criteria, sets, rankings, warnings }: Impact): XmlNode {
  return record(
    'impact',
    { N },
    leftOut.map((each) => record('leftOut', each)),
    record('leaves', leaves),
    Object.entries(criteria).map(([uri, each]) => criterionNode(uri, each)),
    sets.map(({ path, members, ...factors }) =>
      record('sets', factors, list('path', path), list('members', members)),
    ),
    record(
      'rankings',
      {},
      rankings.representative.map((each) => record('representative', each)),
      rankings.criticality.map((each) => record('criticality', each)),
      rankings.automation.map((each) => record('automation', each)),
    ),
    list('warnings', warnings),
  );
}

function criterionNode(uri: string, criterion: CriterionImpact): XmlNode {
  const { category, values, utilities, transformers, ...fields } = criterion;
  return record(
    'criteria',
    { uri, ...fields },
    list('category', category),
    record(
      'values',
      {},
      values.numeric.map((each) => record('numeric', each)),
      values.ordinal.map((each) => record('ordinal', each)),
    ),
    list('utilities', utilities),
    transformers.map(transformerNode),
  );
}

function transformerNode(transformer: TransformerUse): XmlNode {
  if (transformer.kind === 'numeric') {
    const { thresholds, ...fields } = transformer;
    return record('transformers', fields, list('thresholds', thresholds));
  }
  const { targets, ...fields } = transformer;
  return record(
    'transformers',
    fields,
    targets.map((each) => record('targets', each)),
  );
}
