import { compareSubjects } from '../../comparator/compare';
import type { Comparison } from '../../comparator/comparison';
import { cprNode } from '../../comparator/write-result';
import { InputError } from '../../errors';
import { describe } from '../../extractor/describe';
import type { Limits } from '../../limits';
import { packagePath } from '../../io/package-files';
import { acceptedWords, namesIn } from '../../verify/accept-names';
import { MESSAGES } from '../../verify/email/mailbox/properties';
import { policyOf } from '../../verify/policy';
import { REPORT as PREMIS } from '../../reports/verification/premis';
import { namedEncoding } from '../../verify/source-encoding';
import { verifyPair } from '../../verify/verify';
import type { Description } from '../../xcl/description';
import { fileBytes } from '../../io/bytes';
import type { ByteDocument } from '../../xml/element';
import { xmlString } from '../../xml/write';
import { dataUrl, html, type Html } from '../../reports/html/html';
import type { Form, PageContext } from '../page';
import { comparisonView } from '../../reports/comparison/html';
import { differenceViewer } from '../../reports/difference/difference';
import { EXAMPLES } from './examples';
import { verificationView } from '../../reports/verification/html/verification';

const LARGEST_DOWNLOAD = 2_000_000;

export async function verify(form: Form, { settings: { limits } }: PageContext): Promise<Html> {
  const files = filesOf(form);
  const profiles = form.files('profile');
  const community = (profiles.length > 0 && form.text('ownCommunity')) || form.text('community');
  const policy = await policyOf(profiles, community, limits);
  const [source, target] = files.map(({ name, bytes }) => ({ name, open: () => bytes }));
  const viewer = differenceViewer();
  let difference: Html | undefined;
  let cpr: Html | undefined;
  const verification = await verifyPair(source, target, {
    policy,
    limits,
    accept: acceptedWords(form.text('accept') ?? [], namesIn(policy)),
    sourceEncoding: await namedEncoding(form.text('sourceEncoding')),
    watchers: viewer.watchers,
    async inspect(pair) {
      difference = await viewer.view(pair);
      const descriptions = [await pair.source.describe(), await pair.target.describe()];
      cpr = await compare(files, descriptions, limits).then(cprLink, withoutCpr);
    },
  });
  if (
    verification.findings.some(
      ({ cause }) =>
        cause === 'unreadable' || (cause === 'identical' && !verification.source.format),
    )
  ) {
    const descriptions = await withXcdl(files, limits);
    if (descriptions) {
      const comparison = await compare(files, descriptions, limits);
      return comparisonView(comparison, cprLink(comparison));
    }
  }
  const premis = download('PREMIS', 'premis.xml', PREMIS.single(verification));
  // Of a mailbox only one message was inspected, and its CPR would pass for that of them all.
  const mailbox = verification.properties.some(({ id }) => id === MESSAGES.id);
  return verificationView(verification, difference, [mailbox ? undefined : cpr, premis]);
}

function filesOf(form: Form): ByteDocument[] {
  const example = EXAMPLES.find(({ id }) => id === form.text('example'));
  if (example) {
    return example.files.map((name) => ({
      name,
      bytes: fileBytes(packagePath('examples', name), name),
    }));
  }
  return ['source', 'target'].map((side) => {
    const files = form.files(side);
    if (files.length !== 1) throw new InputError(`choose one file as the ${side}`);
    return files[0];
  });
}

/** The descriptions of a pair that was unreadable only because XCDL is no file to verify. */
async function withXcdl(
  files: readonly ByteDocument[],
  limits: Limits,
): Promise<Description[] | undefined> {
  const descriptions = [];
  for (const file of files) {
    try {
      descriptions.push(await describe(file, { limits, validate: true }));
    } catch (error) {
      if (error instanceof InputError && !/\.xcdl$/i.test(file.name)) return undefined;
      throw error;
    }
  }
  return descriptions.every(({ format }) => format) ? undefined : descriptions;
}

function compare(
  files: readonly ByteDocument[],
  descriptions: readonly Description[],
  limits: Limits,
): Promise<Comparison> {
  const [source, target] = files.map(({ name }, side) => ({
    name,
    describe: () => Promise.resolve(descriptions[side]),
  }));
  return compareSubjects(source, [target], undefined, { limits });
}

function cprLink(comparison: Comparison): Html {
  return download('CPR', 'comparison.cpr.xml', xmlString(cprNode(comparison), { indent: true }));
}

/** The verdict stands even where the comparator meets a limit. */
function withoutCpr(error: unknown): Html {
  if (!(error instanceof InputError)) throw error;
  return html`<span class="muted">There is no CPR: ${error.message}</span>`;
}

function download(label: string, name: string, xml: string): Html {
  if (xml.length > LARGEST_DOWNLOAD) {
    return html`<span class="muted"
      >The ${label} is too large for this page: use the command.</span
    >`;
  }
  const address = dataUrl('application/xml', xml);
  return html`<a class="button" download="${name}" href="${address}">Download ${label}</a>`;
}
