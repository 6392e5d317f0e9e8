import { corpus, describeWithCorpus } from '../corpus';
import { verifyUnder } from '../support/verify';

describeWithCorpus('documents and the PDFs made from them', () => {
  const path = (name) => corpus('extractor', 'corpus', 'documents', name);
  const verify = (source, target) => verifyUnder('text', path(source), path(target));

  test.each([
    ['first.docx', 'first.pdf'],
    ['second.docx', 'second.pdf'],
    ['third.docx', 'third.pdf'],
    ['basi0g02.docx', 'basi0g02.pdf'],
    ['expliziter_seitenumbruch.docx', 'expliziter_seitenumbruch.pdf'],
    ['umlaute.odt', 'umlautePdf.pdf'],
    ['text_mehrereSeiten.odt', 'text_mehrereSeitenPdf.pdf'],
    ['text3_bild1_s1.odt', 'text3_bild1_s1PDF.pdf'],
  ])('%s is preserved', async (source, target) => {
    expect(await verify(source, target)).toMatchObject({ losses: [], verdict: 'preserved' });
  });

  // Image 3 became a JPEG. In image 4, as pdfimages gives it, ImageMagick finds 512 other pixels.
  test('text_bild5_3Seiten.odt has two pictures changed', async () => {
    const { verdict, losses } = await verify('text_bild5_3Seiten.odt', 'text_bild5_3SeitenPDF.pdf');
    expect(losses).toEqual([
      expect.stringMatching(/^image 3: [\d,]+ of 3,072 samples differ$/),
      'image 4: 1,536 of 3,072 samples differ',
    ]);
    expect(verdict).toBe('changed');
  });

  test("a document is not preserved in another one's PDF", async () => {
    const { losses } = await verify('umlaute.odt', 'first.pdf');
    expect(losses).toContainEqual(expect.stringMatching(/^text: /));
  });
});
