import { quoted } from '../errors';
import { findMetric } from '../metrics/table';
import { findProperty } from '../xcl/catalogue';
import { childrenNamed, type Violation, type XmlElement } from '../xml/element';
import { findCheck } from './kinds';
import { measureOf } from './profile';

/** Each name in a profile's measures that stands for nothing, whatever its community or level. */
export async function unknownNames(profile: XmlElement): Promise<Violation[]> {
  const violations: Violation[] = [];
  for (const property of childrenNamed(profile, 'property')) {
    for (const element of childrenNamed(property, 'measure')) {
      const { line } = element;
      const { properties, metric } = measureOf(element);
      for (const name of properties.filter((each) => !findProperty(each))) {
        violations.push({ line, message: `no XCL property is named ${quoted(name)}` });
      }
      if (metric !== undefined && !findMetric(metric) && !(await findCheck(metric))) {
        violations.push({ line, message: `no check or metric is named ${quoted(metric)}` });
      }
    }
  }
  return violations;
}
