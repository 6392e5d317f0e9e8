import { text } from './xml';

/** A compareResult's own comparisons, by property name. */
export const comparisons = (result) =>
  Object.fromEntries(
    result.find('properties').map((each) => {
      const values = (side) => each.find(side).map((property) => text(property, 'value'));
      return [
        text(each, 'comparison/name'),
        {
          equivalence: text(each, 'equivalence'),
          value: text(each, 'comparison/value'),
          description: text(each, 'comparison/description'),
          first: values('firstProperties'),
          second: values('secondProperties'),
        },
      ];
    }),
  );

export const equivalences = (result) =>
  Object.fromEntries(
    Object.entries(comparisons(result)).map(([name, { equivalence }]) => [name, equivalence]),
  );

/** What a response's wrapper holds. */
export const resultsOf = ({ document }) => document.find('/*/*[local-name()="Body"]/*/*');
