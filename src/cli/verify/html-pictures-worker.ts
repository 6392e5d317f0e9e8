import { takePairJobs, verifyJob } from '../../collections/pair-jobs';
import { markupOf } from '../../reports/html/html';
import { withDifference } from './html';

takePairJobs(async (job) => {
  const { verification, difference } = await withDifference((onlookers) =>
    verifyJob(job, onlookers),
  );
  return { ...verification, report: markupOf(difference) };
});
