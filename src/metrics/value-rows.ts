import type { ValueShape } from '../xcl/catalogue';
import { integers, percentDeviation, quotient, rationals } from './arithmetic';
import { sameValues } from './closeness';
import type { Metric } from './metric';
import { requireOneValue, requireSameUnits } from './pair';
import { add, multiply, subtract } from './rational';
import * as sequence from './sequence-metrics';
import * as statistics from './statistics';

const TEXTS: readonly ValueShape[] = ['string', 'textNormData'];
const NUMBER_LISTS: readonly ValueShape[] = ['intList', 'rationalList', 'binaryNormData'];
const SEQUENCES = [...TEXTS, ...NUMBER_LISTS];
const ANY_VALUE: readonly ValueShape[] = ['int', 'rational', 'label', ...SEQUENCES];

/** Runs a metric only on one value a side, of like type and unit. */
function onValues(run: Metric['run']): Metric['run'] {
  return (pair, param) => {
    requireOneValue(pair);
    requireSameUnits(pair);
    return run(pair, param);
  };
}

/** The metrics that compare one value with another. */
export const VALUE_METRICS: readonly Metric[] = [
  {
    id: 1,
    name: 'equal',
    aliases: ['stringComp', 'numComp', 'timeISO8601Comp', 'uint8ClusterComp', 'uint16ClusterComp'],
    description: 'Whether source and target have the same value.',
    resultType: 'bool',
    shapes: ANY_VALUE,
    run: (pair) => {
      requireOneValue(pair);
      return sameValues(pair) === true;
    },
  },
  {
    id: 2,
    name: 'intDiff',
    description: 'The source minus the target, for integers.',
    resultType: 'int',
    shapes: ['int'],
    run: onValues((pair) => subtract(...integers(pair)).n),
  },
  {
    id: 3,
    name: 'ratDiff',
    description: 'The source minus the target, for rationals.',
    resultType: 'rational',
    shapes: ['rational'],
    run: onValues((pair) => subtract(...rationals(pair))),
  },
  {
    id: 4,
    name: 'intSum',
    description: 'The source plus the target, for integers.',
    resultType: 'int',
    shapes: ['int'],
    run: onValues((pair) => add(...integers(pair)).n),
  },
  {
    id: 5,
    name: 'ratSum',
    description: 'The source plus the target, for rationals.',
    resultType: 'rational',
    shapes: ['rational'],
    run: onValues((pair) => add(...rationals(pair))),
  },
  {
    id: 6,
    name: 'intRatio',
    description: 'The source divided by the target, for integers.',
    resultType: 'rational',
    shapes: ['int'],
    run: onValues((pair) => quotient(...integers(pair))),
  },
  {
    id: 7,
    name: 'ratRatio',
    description: 'The source divided by the target, for rationals.',
    resultType: 'rational',
    shapes: ['rational'],
    run: onValues((pair) => quotient(...rationals(pair))),
  },
  {
    id: 8,
    name: 'intProd',
    aliases: ['intProduct'],
    description: 'The source times the target, for integers.',
    resultType: 'int',
    shapes: ['int'],
    run: onValues((pair) => multiply(...integers(pair)).n),
  },
  {
    id: 9,
    name: 'ratProd',
    aliases: ['ratProduct'],
    description: 'The source times the target, for rationals.',
    resultType: 'rational',
    shapes: ['rational'],
    run: onValues((pair) => multiply(...rationals(pair))),
  },
  {
    id: 10,
    name: 'percDeviation',
    aliases: ['percDev'],
    description: 'The change from source to target, in per cent of the source.',
    resultType: 'rational',
    shapes: ['int', 'rational'],
    run: onValues(percentDeviation),
  },
  {
    id: 11,
    name: 'hammingDistance',
    description: 'The number of positions that differ.',
    resultType: 'int',
    shapes: SEQUENCES,
    run: onValues(sequence.hammingDistance),
  },
  {
    id: 12,
    name: 'simpleMatchCoefficientN',
    description: 'The share of groups of N items that differ.',
    resultType: 'rational',
    shapes: SEQUENCES,
    needs: 'groups',
    run: onValues(sequence.differingGroupShare),
  },
  {
    id: 13,
    name: 'simpleMatchCoefficient',
    description: 'The share of positions that differ.',
    resultType: 'rational',
    shapes: SEQUENCES,
    run: onValues((pair) => sequence.differingGroupShare(pair)),
  },
  {
    id: 14,
    name: 'simpleMatchCoefficientExtN',
    description:
      "The share of the source's groups of N items left without a partner anywhere in the target.",
    resultType: 'rational',
    shapes: SEQUENCES,
    needs: 'whole',
    run: onValues(sequence.unpairedGroupShare),
  },
  {
    id: 15,
    name: 'levenshteinDistance',
    aliases: ['levenstheinDistance'],
    description:
      'The fewest characters to insert, delete or replace to turn the source into the target.',
    resultType: 'int',
    shapes: TEXTS,
    run: onValues(sequence.levenshteinDistance),
  },
  {
    id: 16,
    name: 'blockDistance',
    description: 'The sum of the absolute differences, position by position.',
    resultType: 'rational',
    shapes: NUMBER_LISTS,
    run: onValues(statistics.blockDistance),
  },
  {
    id: 17,
    name: 'euclidDistance',
    aliases: ['L2Distance'],
    description: 'The square root of the sum of the squared differences.',
    resultType: 'rational',
    shapes: NUMBER_LISTS,
    run: onValues(statistics.euclidDistance),
  },
  {
    id: 18,
    name: 'JaccardDistance',
    description: 'The share of all distinct groups of N items that only one side has.',
    resultType: 'rational',
    shapes: SEQUENCES,
    needs: 'whole',
    run: onValues(sequence.jaccardDistance),
  },
  {
    id: 19,
    name: 'diceCoefficient',
    description:
      "Twice the distinct groups of N items that both sides have, over the source's plus the target's.",
    resultType: 'rational',
    shapes: SEQUENCES,
    needs: 'whole',
    run: onValues(sequence.diceCoefficient),
  },
  {
    id: 20,
    name: 'RMSE',
    description: 'The square root of the mean of the squared differences.',
    resultType: 'rational',
    shapes: NUMBER_LISTS,
    run: onValues(statistics.rootMeanSquareError),
  },
  {
    id: 21,
    name: 'standardDeviation',
    description: "The population standard deviation of the source's numbers.",
    resultType: 'rational',
    shapes: NUMBER_LISTS,
    needs: 'counts',
    run: onValues(statistics.standardDeviation),
  },
  {
    id: 30,
    name: 'hammingDistanceString',
    description: 'The number of words that differ, position by position.',
    resultType: 'int',
    shapes: TEXTS,
    run: onValues(sequence.differingWords),
  },
  {
    id: 40,
    name: 'meanAbsoluteDeviation',
    description: "The mean distance of the source's numbers from their mean.",
    resultType: 'rational',
    shapes: NUMBER_LISTS,
    needs: 'counts',
    run: onValues((pair) => statistics.meanAbsoluteDeviation(pair, 'a')),
  },
  {
    id: 41,
    name: 'meanAbsoluteDeviationRat',
    description: "The source's mean absolute deviation divided by the target's.",
    resultType: 'rational',
    shapes: NUMBER_LISTS,
    needs: 'counts',
    run: onValues(statistics.deviationRatio),
  },
];
