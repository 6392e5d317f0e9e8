import { WSDL } from 'soap';
import { messageOf } from '../errors';
import { packagePath, packageText } from '../io/package-files';

/** A file of wsdl/, with the schemas that it imports. */
export function parsedWsdl(file: string): Promise<WSDL> {
  const wsdl = new WSDL(packageText('wsdl', file), packagePath('wsdl', file), {});
  return new Promise((resolve, reject) =>
    wsdl.onReady((error) =>
      error ? reject(new Error(`${file}: ${messageOf(error)}`)) : resolve(wsdl),
    ),
  );
}

/** In the rpc style a body element is named after its operation; otherwise it is the input's part. */
export function operationsByElement({ definitions }: WSDL): Map<string, string> {
  return new Map(
    Object.values(definitions.services)
      .flatMap(({ ports }) => Object.values(ports))
      .flatMap(({ binding }) => Object.entries(binding.methods))
      .map(([name, { style, input }]) => [style === 'rpc' ? name : (input?.$name ?? name), name]),
  );
}
