import { rmSync } from 'node:fs';
import { takeJobs } from '../pool/take-jobs';
import type { SoapReply, SoapRequest } from '../soap/message';
import { answer, load } from '../soap/pipeline';
import { SERVICES } from '../soap/services';

const [scratchRoot] = process.argv.slice(2);

async function work(request: SoapRequest): Promise<SoapReply> {
  if (!request.path.startsWith('/console/')) return answer(request);
  return (await import('../console/answer.js')).answerAction(request);
}

takeJobs(work, () => rmSync(scratchRoot, { recursive: true, force: true }));
void load(SERVICES[0]);
