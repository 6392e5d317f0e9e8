import type { Request, RequestedProperty } from '../../xcl/request';

/** The default numbered its metrics unlike any other request, and results echo these ids. */
const METRIC_IDS = {
  equal: 200,
  intDiff: 201,
  ratDiff: 205,
  percDev: 210,
  hammingDistance: 10,
  RMSE: 50,
  levenstheinDistance: 15,
};

function property(
  id: number,
  name: string,
  metrics: readonly (keyof typeof METRIC_IDS)[],
  unit?: string,
): RequestedProperty {
  return {
    id: String(id),
    name,
    unit,
    metrics: metrics.map((metric) => ({ id: String(METRIC_IDS[metric]), name: metric })),
  };
}

/** What the 2008 services compare when they are given no config. */
export const DEFAULT_REQUEST_2008: Request = {
  kind: 'PCR',
  name: 'the default config',
  sets: [
    {
      properties: [
        property(45, 'rgbPalette', ['hammingDistance']),
        property(300, 'normData', ['hammingDistance', 'RMSE', 'levenstheinDistance']),
        property(2, 'imageHeight', ['equal', 'intDiff', 'percDev'], 'pixel'),
        property(30, 'imageWidth', ['equal', 'intDiff', 'percDev'], 'pixel'),
        property(8, 'gamma', ['equal', 'intDiff', 'percDev']),
        property(151, 'bitsPerSample', ['equal', 'intDiff'], 'bit'),
        property(23, 'resolutionX', ['equal', 'ratDiff', 'percDev']),
        property(24, 'resolutionY', ['equal', 'ratDiff', 'percDev']),
        property(144, 'scanDocName', ['levenstheinDistance']),
        property(39, 'filter', ['equal']),
        property(45, 'interlace', ['equal']),
        property(10, 'backgroundColour', ['equal']),
        property(18, 'compression', ['equal']),
        property(20, 'imageType', ['equal']),
        property(49, 'planarConfiguration', ['equal']),
        property(9, 'orientation', ['equal']),
        property(22, 'resolutionUnit', ['equal']),
        property(11, 'transparency', ['equal']),
      ],
    },
  ],
};
