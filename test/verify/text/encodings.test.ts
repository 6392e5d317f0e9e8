import { decode, encode } from 'iconv-lite';
import { verify } from '../../../src';

const utf8 = (text) => Buffer.from(text);
const asWestern = (bytes) => utf8(decode(bytes, 'windows-1252'));
const RUSSIAN = 'Совет собрался в понедельник и постановил отремонтировать старый причал до зимы.';
const CZECH =
  'Rada se sešla v pondělí a rozhodla, že staré přístaviště bude opraveno ještě před zimou. Práce se na jaře přeruší.';
const POLISH =
  'Rada zebrała się w poniedziałek i postanowiła, że stara przystań zostanie naprawiona przed zimą, a prace będą trwać do wiosny.';
const GREEK =
  'Το συμβούλιο συνεδρίασε τη Δευτέρα και αποφάσισε να επισκευαστεί η παλιά προβλήτα πριν από τον χειμώνα.';
const JAPANESE = '港の委員会は月曜日に集まり、古い桟橋を冬までに修理することを決めました。';

const SURE = [
  ['windows-1251', RUSSIAN],
  ['koi8-r', RUSSIAN],
  ['iso-8859-5', RUSSIAN],
  ['windows-1253', GREEK],
  ['windows-1250', CZECH],
  ['iso-8859-2', CZECH],
  ['windows-1250', POLISH],
  [
    'windows-1254',
    'Kurul pazartesi günü toplandı ve eski iskelenin kıştan önce onarılmasına karar verdi. Çalışmalar için bir plan hazırlanacak ve herkese bildirilecek.',
  ],
  ['shift_jis', JAPANESE],
  ['euc-jp', JAPANESE],
  ['gb18030', '港口委员会在星期一开会，决定在冬天以前修好这个旧的码头，我们大家都同意了。'],
  ['big5', '港口委員會在星期一開會，決定在冬天以前修好這個舊的碼頭，我們大家都同意了。'],
  ['euc-kr', '항구 위원회는 월요일에 모여서 겨울이 오기 전에 오래된 부두를 수리하기로 했습니다.'],
  ...[
    'café',
    'Grüße aus Köln',
    'Voilà, très bien : ça coûte 5 €.',
    '¿Dónde está el niño? ¡Mañana!',
    'A reunião não começou, e as decisões ficam para você.',
    'Perché la città è così bella, però più cara.',
    'Rådet mødtes på mandag og købte æbler.',
    'Hyvää päivää, sanoi äiti.',
    'It’s “quoted” – and costs £5 at 20°C… © 1994',
    'The minutes of the meeting were taken by Søren Müller in the café, and sent to François and to the rest of the board.',
  ].map((text) => ['windows-1252', text]),
];

test.each(SURE)('%s is detected and named: %s', async (encoding, text) => {
  const { verdict, findings } = await verify(encode(text, encoding), utf8(text));
  expect([verdict, findings.map(({ message }) => message)]).toEqual([
    'preserved',
    [`encoding: the source was read as ${encoding}, which is a guess`],
  ]);
});

test.each(SURE.filter(([encoding]) => encoding !== 'windows-1252'))(
  '%s converted as windows-1252 is changed',
  async (encoding, text) => {
    const source = encode(text, encoding);
    expect((await verify(source, asWestern(source))).verdict).toBe('changed');
  },
);

const HARD = [
  ['windows-1251', 'Да'],
  ['windows-1251', 'Привет'],
  ['windows-1251', 'Invoice 12 for the firm Восток, to be paid in the spring.'],
  ['cp866', RUSSIAN],
  ['windows-1253', 'Ναι'],
  ['windows-1255', 'שלום עולם'],
  ['windows-1250', 'Dobar večer'],
  ['windows-1250', 'Łódź'],
  ['windows-1250', 'Nije moguće'],
  ['windows-1250', 'Zvočna knjiga'],
  ['windows-1250', 'A jelző színe'],
  ['windows-1257', 'Netikėta pabaiga'],
  ['windows-1250', 'The music of Dvořák was played to the end of the evening.'],
  ['windows-1250', 'The letter is from Ivan Petrović and was sent in the spring.'],
  ['windows-1250', 'A kikötő tanácsa hétfőn ülésezett.'],
  ['windows-1250', 'Consiliul s-a întrunit luni şi a hotărât să repare cheiul.'],
  ['windows-1257', 'Ačiū, labai gražu.'],
  ['windows-1254', 'Ağustos'],
  ['shift_jis', '東京'],
  ['gbk', '北京'],
  ['cp850', 'Le café est fermé.'],
  ['macintosh', 'Grüße aus Köln'],
  ['iso-8859-15', 'Cela coûte 5 €.'],
];

test.each(HARD)('little evidence of %s gives no wrong verdict: %s', async (encoding, text) => {
  const source = encode(text, encoding);
  const verdicts = [
    await verify(source, asWestern(source)),
    await verify(source, utf8(text)),
    await verify(source, utf8(text), { sourceEncoding: encoding }),
    await verify(source, asWestern(source), { sourceEncoding: encoding }),
  ].map(({ verdict }) => verdict);
  expect([
    ['undetermined', 'undetermined', 'preserved', 'changed'],
    ['changed', 'preserved', 'preserved', 'changed'],
  ]).toContainEqual(verdicts);
});

/** Each reads in windows-1252 as if it had the accents of one Western language. */
const LOOK_WESTERN = [
  ['windows-1250', 'Dopis byl předán do archivu.'],
  ['windows-1250', 'Kniha je určena pro studenty.'],
  ['iso-8859-2', 'Spis treba vrátiť do archívu.'],
  ['iso-8859-2', 'Treba to zapísať do knihy.'],
  ['windows-1250', 'Brak dostępu do akt.'],
  ['iso-8859-2', 'Dzień dobry, oto akta.'],
  ['windows-1250', 'Ez egy nagyszerű terv.'],
  ['windows-1250', 'Ovo je obična kopija pisma.'],
  ['windows-1250', 'Pismo je vraćeno u arhiv.'],
  ['iso-8859-2', 'Število strani ni znano.'],
  ['windows-1250', 'Scrisoarea a fost trimisă ieri.'],
  ['windows-1250', 'Această carte este veche.'],
  ['windows-1257', 'Tai yra senų knygų fondas.'],
  ['windows-1257', 'Grāmata ir uz galda.'],
  [
    'windows-1250',
    'The report was written by Ana Bălan for the board of the harbour, and was sent to all of its members in the spring.',
  ],
];

test.each(LOOK_WESTERN)('a sentence in %s is not taken for Western: %s', async (encoding, text) => {
  const source = encode(text, encoding);
  expect((await verify(source, asWestern(source))).verdict).not.toBe('preserved');
  expect((await verify(source, utf8(text))).verdict).not.toBe('changed');
});

test.each([
  'Mon père est arrivé hier.',
  'La fête aura lieu dans la forêt.',
  'Voici la deuxième lettre.',
  'Merci et à bientôt.',
  'Die Akte liegt im Büro.',
  'El señor García llegó ayer.',
  'La carta está en el archivo.',
  'O irmão não veio.',
  'Il documento è in archivio.',
  'La lettera arriva lunedì.',
  'La carta és a la biblioteca.',
  'De brief komt uit België.',
  'Brevet ligger på bordet.',
  'Han købte en bog.',
  'Vi må være der før fem.',
  'Kirje on pöydällä.',
  'We had crème caramel.',
  'She flew to São Paulo.',
  'He wrote to Søren in May.',
])('a Western sentence is still sure: %s', async (text) => {
  expect((await verify(encode(text, 'windows-1252'), utf8(text))).verdict).toBe('preserved');
});

test('a doubtful guess is named, but hides no loss of plain words', async () => {
  const source = encode('Да 1994', 'windows-1251');
  const { findings } = await verify(source, utf8('Да 1994'));
  expect(findings[0]).toMatchObject({ cause: 'encoding', outcome: 'undetermined', side: 'source' });
  expect((await verify(source, utf8('Да 1995'))).verdict).toBe('changed');
});

test('new line ends in the same code page need no guess', async () => {
  const [source, target] = ['Да\r\n', 'Да\n'].map((text) => encode(text, 'cp866'));
  expect(await verify(source, target)).toMatchObject({ verdict: 'preserved', findings: [] });
});

test('the letters are found behind a long run of ASCII', async () => {
  const text = `${'0123456789 abc\n'.repeat(3000)}${RUSSIAN}\n`;
  expect((await verify(encode(text, 'windows-1251'), utf8(text))).verdict).toBe('preserved');
});

test('a web page without a declaration is detected too', async () => {
  const page = `<html><body><p>${RUSSIAN}</p></body></html>`;
  const source = encode(page, 'windows-1251');
  expect((await verify(source, utf8(page))).verdict).toBe('preserved');
  expect((await verify(source, asWestern(source))).verdict).toBe('changed');
});

test('a source in UTF-8 is read as that, whatever is named for the others', async () => {
  const twice = utf8(decode(utf8(RUSSIAN), 'windows-1251'));
  const { verdict } = await verify(utf8(RUSSIAN), twice, { sourceEncoding: 'windows-1251' });
  expect(verdict).toBe('changed');
});

test.each(['klingon', '', 'hex', 'constructor'])(
  'the name %j is refused',
  async (sourceEncoding) => {
    await expect(verify(utf8('a'), utf8('b'), { sourceEncoding })).rejects.toThrow('is unknown');
  },
);
