import { InputError } from '../../errors';
import { html, type Html } from '../../reports/html/html';
import { collectionView } from '../../reports/verification/html/collection';
import { verificationView } from '../../reports/verification/html/verification';
import { readSavedRun } from '../../verify/saved-run';
import type { Form } from '../page';

/** A saved run as its HTML report shows it, but for the pictures, which need the files. */
export function open(form: Form): Html {
  const files = form.files('run');
  if (files.length !== 1) throw new InputError('choose one saved run');
  const run = readSavedRun(files[0].name, files[0].bytes);
  if ('single' in run) return verificationView(run.single);
  return html`${[...collectionView(run.pairs, run.summary)]}`;
}
