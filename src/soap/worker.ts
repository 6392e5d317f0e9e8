import { rmSync } from 'node:fs';
import { takeJobs } from '../pool/take-jobs';
import { answer, load } from './pipeline';
import { SERVICES } from './services';

const [scratchRoot] = process.argv.slice(2);

takeJobs(answer, () => rmSync(scratchRoot, { recursive: true, force: true }));
void load(SERVICES[0]);
