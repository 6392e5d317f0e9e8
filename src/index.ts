/**
 * Tells whether a file migration lost anything, and compares files as the Planets Comparator did.
 *
 * ```js
 * const { verify } = require('planets-comparator');
 *
 * verify('examples/scan.tif', 'examples/scan.jpg').then(({ verdict, findings }) => {
 *   console.log(verdict, findings);
 * });
 * ```
 *
 * @module
 */
import { dirname } from 'node:path';
import { Readable } from 'node:stream';
import type {
  CompareOptions,
  Connection,
  ConnectOptions,
  ExtractOptions,
  Options,
  VerifyOptions,
} from './client/connection';
import { realPathOf, refuseNested } from './collections/file-state';
import { compareSubjects, targetRole, type Subject } from './comparator/compare';
import type { Comparison } from './comparator/comparison';
import { fpmFormats, type FpmFormat } from './comparator/fpm';
import { cprNode } from './comparator/write-result';
import { openDescription } from './extractor/describe';
import { extract as extractFile } from './extractor/extract';
import { isFolder, openFolder } from './io/folder';
import { namedLimits } from './limits';
import type { Evaluation } from './planning/evaluation';
import type { Impact } from './planning/impact/impact';
import type { MeasureSources } from './planning/measure/measure-plan';
import type { PlanMeasurement } from './planning/measure/measurement';
import type { RunningServer, ServeOptions } from './server/serve';
import { acceptedWords, namesIn } from './verify/accept-names';
import { chosenProfile, policyOf } from './verify/policy';
import { validateAnyDocument } from './verify/validate';
import type { Verification } from './verify/verification';
import { namedEncoding } from './verify/source-encoding';
import { verifyPair, type Candidate } from './verify/verify';
import type { Validation } from './xcl/documents';
import { readRequest } from './xcl/request';
import { xcdlNode } from './xcl/write-xcdl';
import { inputDocument, inputName, type Input } from './xml/input';
import { streamXml, xmlString } from './xml/write';

export { ServiceError } from './client/connection';
export type {
  CompareOptions,
  Connection,
  ConnectOptions,
  ExtractOptions,
  Options,
  VerifyOptions,
} from './client/connection';
export type {
  ComparedValues,
  Comparison,
  ComparisonSet,
  MetricError,
  MetricResult,
  NormDataEcho,
  PropertyResult,
} from './comparator/comparison';
export type { FpmFormat, FpmMetric, FpmProperty } from './comparator/fpm';
export { InputError, InstallError } from './errors';
export type { Limits } from './limits';
export type {
  AlternativeScore,
  Evaluation,
  MissingValue,
  NodeScore,
  ScoredNode,
  Sensitivity,
} from './planning/evaluation';
export type {
  CriterionImpact,
  Factors,
  Impact,
  LeftOutPlan,
  NumericValues,
  Rankings,
  SetFactors,
  SetImpact,
  TransformerUse,
} from './planning/impact/impact';
export type { PlanMeasurement } from './planning/measure/measurement';
export type { RunningServer, ServeOptions } from './server/serve';
export type {
  Finding,
  FunctionClass,
  PropertyOutcome,
  SampleDifferences,
  Verdict,
  Verification,
  AcceptedCount,
  Basis,
  ProfileUsed,
  ContentOutcome,
  FieldChange,
  VerifiedFile,
} from './verify/verification';
export type { Validation } from './xcl/documents';
export type { Violation } from './xml/element';
export type { Input } from './xml/input';

/**
 * Tells whether the target lost anything of the source. A file that cannot be read gives the
 * verdict `undetermined`; a bad profile or community rejects with an InputError. A path may name
 * a folder that is one thing: a Maildir, a folder of .eml files, or numbered frames.
 */
export async function verify(
  source: Input,
  target: Input,
  { profile = [], accept = [], community, sourceEncoding, ...options }: VerifyOptions = {},
): Promise<Verification> {
  const limits = namedLimits(options.limits);
  const chosen = [profile].flat().map(chosenProfile);
  const candidate = (input: Input, role: string): Candidate => ({
    name: inputName(input) ?? role,
    open: () =>
      typeof input === 'string' && isFolder(input)
        ? openFolder(input)
        : inputDocument(input, role).bytes,
  });
  if (typeof source === 'string' && typeof target === 'string') refuseNested(source, target);
  const policy = await policyOf(chosen, community, limits);
  return verifyPair(candidate(source, 'source'), candidate(target, 'target'), {
    policy,
    accept: acceptedWords(accept, namesIn(policy)),
    limits,
    oneFile:
      typeof source === 'string' &&
      typeof target === 'string' &&
      realPathOf(source) === realPathOf(target),
    sourceEncoding: await namedEncoding(sourceEncoding),
  });
}

/** Compares a source with one or more targets. Rejects with an InputError on bad input. */
export async function compare(
  source: Input,
  targets: Input | readonly Input[],
  { config, echoNormData, ...options }: CompareOptions = {},
): Promise<Comparison> {
  const limits = namedLimits(options.limits);
  const subject = (input: Input, role: string): Subject => ({
    name: inputName(input),
    describe: () => openDescription(inputDocument(input, role), { limits }),
  });
  return compareSubjects(
    subject(source, 'source'),
    [targets].flat().map((target, index, all) => subject(target, targetRole(index, all.length))),
    config === undefined
      ? undefined
      : await readRequest(inputDocument(config, 'config'), { limits }),
    { limits, echoNormData },
  );
}

/** Describes a file as XCDL. The stream gives UTF-8, since XCDL may be too long for a string. */
export async function extract(file: Input, options: ExtractOptions = {}): Promise<Readable> {
  const description = await extractFile(inputDocument(file, 'file'), {
    limits: namedLimits(options.limits),
    xcel: options.xcel === undefined ? undefined : inputDocument(options.xcel, 'xcel'),
    folder: typeof file === 'string' ? dirname(file) : undefined,
  });
  return Readable.from(streamXml(xcdlNode(description), { indent: true }), { objectMode: false });
}

/** A comparison as the text of a CPR. */
export function toCpr(comparison: Comparison): string {
  return xmlString(cprNode(comparison), { indent: true });
}

/** The properties and metrics of formats, by PUID. */
export function fpm(puids: string | readonly string[], options: Options = {}): FpmFormat[] {
  return fpmFormats([puids].flat(), namedLimits(options.limits));
}

/** Finds a document's kind, and every violation of its schema. */
export async function validate(document: Input, options: Options = {}): Promise<Validation> {
  return validateAnyDocument(inputDocument(document, 'document'), namedLimits(options.limits));
}

/**
 * Scores and ranks the alternatives of a Plato plan, or weighs a FreeMind objective tree. A plan
 * that lacks a value has the outcome `incomplete`; one that cannot be read rejects with an InputError.
 */
export async function evaluatePlan(
  plan: Input,
  options: Options & {
    /** Which of a file's several plans, from 1. */
    readonly planNumber?: number;
    /** Whether a FreeMind map's outermost nodes are units. By default that is detected. */
    readonly units?: boolean;
  } = {},
): Promise<Evaluation> {
  const { evaluateDocument } = await import('./planning/from-documents.js');
  return evaluateDocument(inputDocument(plan, 'plan'), {
    ...options,
    limits: namedLimits(options.limits),
  });
}

/** Tells which criteria drove the decisions in a set of plans. */
export async function assessImpact(
  plans: Input | readonly Input[],
  {
    hierarchy,
    costs,
    limits,
  }: Options & {
    /** A FreeMind map with `name|URI` leaves. The default is the taxonomy. */
    readonly hierarchy?: Input;
    /** A CSV of criteria's URIs and what each would cost to automate. */
    readonly costs?: Input;
  } = {},
): Promise<Impact> {
  const { assessDocuments } = await import('./planning/from-documents.js');
  return assessDocuments([plans].flat(), inputDocument, {
    limits: namedLimits(limits),
    hierarchy: hierarchy === undefined ? undefined : inputDocument(hierarchy, 'hierarchy'),
    costs: costs === undefined ? undefined : inputDocument(costs, 'costs'),
  });
}

export interface MeasurePlanOptions extends Options, MeasureSources {
  /** A CSV of leaf, property, metric and transformer. */
  readonly mapping?: Input;
}

/** Fills in a plan's values from its samples and outputs. Gives the new plan, and writes no file. */
export async function measurePlan(
  plan: Input,
  { mapping, limits, ...sources }: MeasurePlanOptions = {},
): Promise<{ content: Uint8Array; report: PlanMeasurement }> {
  const { measurePlan: measure } = await import('./planning/measure/measure-plan.js');
  const { content, report } = await measure(inputDocument(plan, 'plan'), {
    ...sources,
    mapping: mapping === undefined ? undefined : inputDocument(mapping, 'mapping'),
    limits: namedLimits(limits),
  });
  return { content, report };
}

/** Starts the SOAP services. */
export async function serve(options?: ServeOptions): Promise<RunningServer> {
  return (await import('./server/serve.js')).serve(options);
}

/**
 * Gives `compare`, `fpm`, `validate`, `extract` and `verify` on the server at an address, such as
 * http://127.0.0.1:8080. Rejects with a ServiceError if no Comparator service answers there.
 */
export async function connect(
  url: string | URL,
  options: ConnectOptions = {},
): Promise<Connection> {
  return (await import('./client/connect.js')).connect(url, options);
}
