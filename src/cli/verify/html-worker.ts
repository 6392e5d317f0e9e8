import { takePairJobs, verifyJob } from '../../collections/pair-jobs';
import { withHtmlReport } from './html';

takePairJobs((job) => withHtmlReport((onlookers) => verifyJob(job, onlookers)));
