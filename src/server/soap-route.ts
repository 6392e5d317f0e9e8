import type { RequestHandler } from 'express';
import { faultReply } from '../soap/fault';
import type { Service } from '../soap/services';
import { versionByContentType } from '../soap/versions';
import { handleJob, type JobRoute, type Workplace } from './job-route';

const MESSAGES = {
  types: ['text/xml', 'application/soap+xml', 'application/xml', 'multipart/related'],
  advice: 'text/xml (SOAP 1.1), application/soap+xml (SOAP 1.2) or multipart/related (MTOM)',
};

/** Takes the messages that are posted to a service. */
export function soapRoute({ path, versions, faults }: Service, place: Workplace): RequestHandler {
  const route: JobRoute = {
    service: path,
    path,
    accepted: MESSAGES,
    failed: (error, id, contentType) =>
      faultReply(error, id, versionByContentType(contentType, versions), faults),
  };
  return (request, response) => handleJob(route, place, request, response);
}
