import { verdictOf } from '../../src/verify/verification';

export const loss = (cause, functionClass?, more = {}) => ({
  cause,
  outcome: 'changed',
  message: `${cause} differs`,
  ...(functionClass && { functionClass, significance: 5 }),
  ...more,
});

export const doubt = (cause) => ({ cause, outcome: 'undetermined', message: `${cause}?` });

export const unread = (side, problem, message) => ({
  ...doubt('unreadable'),
  side,
  problem,
  message,
});

/** The result for a source of this name, with the verdict that its findings make. */
export const result = (name, findings, more = {}) => ({
  verdict: verdictOf(findings.map(({ outcome }) => outcome)),
  source: { name, size: 9 },
  target: { name: 'b.png', size: 9 },
  findings,
  properties: [],
  differences: [],
  ...more,
});
