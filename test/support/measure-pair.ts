import { readFileSync } from 'node:fs';
import { extname, join } from 'node:path';
import { measurePlan } from '../../src/index';
import { idea, mapXml } from './plans';

let count = 0;

/**
 * What `plan measure` makes of one migration, by measure, such as `resolutionX#equal`. A number is
 * a number, and a value that is left for a person is null.
 */
export async function measurePair(source, target, measures, scratch) {
  const base = `pair${count++}`;
  scratch.write(`${base}/in/a${extname(source)}`, readFileSync(source));
  scratch.write(`${base}/out/a${extname(target)}`, readFileSync(target));
  const rows = measures.map((measure, n) => `L${n},${measure.replace('#', ',')}`);
  const tree = mapXml(idea('Root', ...measures.map((_, n) => idea(`L${n}`))));
  const { report } = await measurePlan(Buffer.from(tree), {
    samples: join(scratch.path, base, 'in'),
    folders: { Tool: join(scratch.path, base, 'out') },
    mapping: Buffer.from(['leaf,property,metric', ...rows].join('\n')),
  });
  return Object.fromEntries(
    measures.map((measure, n) => {
      const value = report.measured.find(({ leaf }) => leaf === `L${n}`)?.value;
      return [measure, value === undefined ? null : isNaN(value) ? value : Number(value)];
    }),
  );
}
