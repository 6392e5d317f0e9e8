import { takePairJobs, verifyJob } from './pair-jobs';

takePairJobs(verifyJob);
