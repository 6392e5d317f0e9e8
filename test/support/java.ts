import { join } from 'node:path';
import { output, ROOT } from './command';

const CLIENTS = join(ROOT, 'test/interop/clients');

/** These runs are too short for the optimising compiler to pay off. */
const QUICK = ['-XX:TieredStopAtLevel=1', '-XX:+UseSerialGC'];

export const JAVA_TIMEOUT = 300_000;

/** A class path of Debian's jars. */
export const jars = (...names) => names.map((name) => `/usr/share/java/${name}.jar`).join(':');

export const java = (classPath, ...args) => output('java', [...QUICK, '-cp', classPath, ...args]);

/** Runs Stubs.java, which handles all the addresses in one JVM. Gives its lines of JSON. */
export async function runStubs({ stack, classPath, work, inputs, addresses }) {
  const sources = ['Stubs.java', 'Client.java'].map((name) => join(CLIENTS, name));
  await output('javac', [...QUICK.map((flag) => `-J${flag}`), '-d', work, ...sources]);
  const folders = [join(CLIENTS, stack), work, inputs];
  return java(`${classPath}:${work}`, 'Stubs', stack, ...folders, ...addresses);
}
