import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { measurePlan } from '../../src/index';
import { example, execute } from '../support/command';

jest.setTimeout(60_000);

const METRICS = ['ae', 'mae', 'mse', 'rmse', 'pae', 'psnr'];
const [samples, outputs] = [example('plan/samples'), example('plan/outputs')];

test.each(METRICS)("%s is what ImageMagick's compare gives", async (metric) => {
  const { report } = await measurePlan(
    Buffer.from('<map><node TEXT="Root"><node TEXT="Leaf"/></node></map>'),
    {
      samples,
      outputs,
      mapping: Buffer.from(`leaf,property,metric\nLeaf,image/similarity,${metric}`),
    },
  );
  expect(report.measured).toHaveLength(9);
  for (const { alternative, sample, value } of report.measured) {
    const folder = join(outputs, alternative);
    const output = readdirSync(folder).find((name) => name.startsWith(sample.slice(0, -3)));
    const pair = [join(samples, sample), join(folder, output)];
    const { stderr } = await execute('compare', [
      '-precision',
      '12',
      '-metric',
      metric,
      ...pair,
      'null:',
    ]);
    const theirs = /\((.*)\)/.exec(stderr)?.[1] ?? stderr;
    expect(Number(value)).toBeCloseTo(theirs === 'inf' ? 1000 : Number(theirs), 7);
  }
});
