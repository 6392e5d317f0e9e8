import { pdf, stream } from '../../support/pdf';
import { matrixProfile } from '../../support/srgb';
import { verifyUnder } from '../../support/verify';

const verdictOf = async (source, target) => (await verifyUnder('text', source, target)).verdict;
const marked = (entries, drawing = '0 0 9 9 re f') =>
  pdf('', {
    page: `/Annots [<< /Subtype /Stamp /Rect [10 10 30 30] /AP << /N 5 0 R >> ${entries} >>]`,
    objects: [stream(drawing, '/Subtype /Form /BBox [0 0 20 20]')],
  });

describe('an annotation', () => {
  test.each([
    ['preserved', 'drawn in other words', marked(''), marked('', '0 0 m 9 0 l 9 9 l 0 9 l f')],
    ['changed', 'drawn otherwise', marked(''), marked('', '0 0 9 19 re f')],
    [
      'undetermined',
      'hidden, and drawn otherwise',
      marked('/F 2'),
      marked('/F 2', '0 0 9 19 re f'),
    ],
    ['undetermined', 'with another subject', marked('/Subj (Paid)'), marked('/Subj (Void)')],
    ['preserved', 'with its subject in UTF-16', marked('/Subj (A)'), marked('/Subj <FEFF0041>')],
    ['preserved', 'with fewer digits', marked('/Own 1.23456789'), marked('/Own 1.23457')],
  ])('is %s when %s', async (verdict, _, source, target) => {
    expect(await verdictOf(source, target)).toBe(verdict);
  });

  test("a field's choices count, though its parent holds them", async () => {
    const choosing = (choices) =>
      pdf('', {
        page: '/Annots [5 0 R]',
        objects: [
          '<< /Subtype /Widget /Rect [0 0 9 9] /Parent 6 0 R >>',
          `<< /FT /Ch /T (port) /Kids [5 0 R] /Opt [${choices}] >>`,
        ],
      });
    expect(await verdictOf(choosing('(a) (b)'), choosing('(a)'))).toBe('undetermined');
  });
});

describe('what a PDF says beside its pages', () => {
  const informed = (entries) => pdf('', { trailer: '/Info 5 0 R', objects: [`<< ${entries} >>`] });
  const described = (text) =>
    pdf('', {
      catalog: `/Names << /EmbeddedFiles << /Names [(x) << /F (x) ${text} /EF << /F 5 0 R >> >>] >> >>`,
      objects: [stream('data')],
    });
  function intending(name, label = '') {
    const profile = Buffer.alloc(200);
    profile.writeUInt32BE(200);
    profile.write('acsp', 36);
    profile.write('\0\0\0\x01desc\0\0\0\x90\0\0\0\x38desc', 128, 'latin1');
    profile.writeUInt32BE(name.length + 1, 152);
    profile.write(name, 156);
    return pdf('', {
      catalog: `/OutputIntents [<< /S /GTS_PDFA1 /Info (${label}) /DestOutputProfile 5 0 R >>]`,
      objects: [stream(name === 'sRGB' ? matrixProfile(name) : profile, '/N 3')],
    });
  }
  const tagged = (type) => pdf('', { catalog: `/StructTreeRoot << /K << /S /${type} >> >>` });
  const thumbnail = pdf('', { page: '/Thumb 5 0 R', objects: [stream('a')] });

  test.each([
    ['preserved', "pdfTeX's banner goes", informed('/PTEX.Fullbanner (This is pdfTeX)'), pdf('')],
    ['changed', 'another entry goes', informed('/Shelf (7)'), pdf('')],
    ['preserved', 'Info is only the pages', pdf('', { trailer: '/Info 2 0 R' }), pdf('')],
    ['undetermined', 'the tags go', tagged('H1'), pdf('')],
    ['undetermined', 'a heading is no longer tagged as one', tagged('H1'), tagged('Span')],
    ['preserved', 'tags are added', pdf(''), tagged('H1')],
    ['preserved', 'a thumbnail goes', thumbnail, pdf('')],
    ['preserved', 'an intent of sRGB goes', intending('sRGB'), pdf('')],
    ['preserved', 'an intent is relabelled', intending('Press'), intending('Press', 'coated')],
    ['undetermined', 'another intent becomes sRGB', intending('Press'), intending('sRGB')],
    ['undetermined', "an attachment's description goes", described('/Desc (Log)'), described('')],
  ])('is %s when %s', async (verdict, _, source, target) => {
    expect(await verdictOf(source, target)).toBe(verdict);
  });
});
