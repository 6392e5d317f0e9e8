import { readingContent, type Checks } from '../check';
import { CHECKS as TEXT } from '../text/checks';
import { sameAddresses } from './addresses';
import { forEachBody, sameBodies } from './bodies';
import { sameAttachments, sameComponents } from './components';
import { sameFlags, sameMailFolder } from './filing';
import { sameHeaderValues, sameIdDomains, sameOtherHeaders } from './headers';

export const CHECKS: Checks = {
  sameAddresses,
  sameHeaderValues,
  sameIdDomains,
  sameOtherHeaders,
  sameBodies: readingContent(sameBodies),
  sameBodyLinks: forEachBody(TEXT.sameLinks),
  sameBodyReferences: forEachBody(TEXT.sameReferences),
  sameBodyPictures: forEachBody(TEXT.samePictures, TEXT.samePictureSamples),
  sameBodyPictureValues: forEachBody(TEXT.samePictureValues),
  sameBodyTables: forEachBody(TEXT.sameTables),
  sameBodyParagraphs: forEachBody(TEXT.sameParagraphs),
  sameBodyMarking: forEachBody(TEXT.sameMarking),
  sameBodyHiddenText: forEachBody(TEXT.sameHiddenText),
  sameBodyFonts: forEachBody(TEXT.sameFonts),
  sameAttachments,
  sameComponents,
  sameFlags,
  sameMailFolder,
};
