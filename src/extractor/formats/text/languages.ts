/** What tells apart the languages in Latin script, whose code pages use the same bytes. */

export interface Language {
  /** Matches its letters beyond ASCII, in lower case. */
  readonly alphabet: RegExp;
  /** Its commonest short words. */
  readonly words: ReadonlySet<string>;
  /** Where those letters do not stand in its words, and letters that it does not have. */
  readonly never?: RegExp;
}

function language(letters: string, words: string, never?: RegExp): Language {
  return { alphabet: new RegExp(`^[${letters}]*$`), words: new Set(words.split(/\s+/)), never };
}

export const ENGLISH = language(
  '',
  'a the of and to in is was that for with by at from it be this are on as an or not has had were',
);

/** Those that are commonly written in windows-1252. */
export const WESTERN: readonly Language[] = Object.values({
  french: language(
    'àâæçéèêëîïôœùûüÿ',
    `le la les de des du un une et est en dans pour par sur avec pas ne que qui ce cette il elle au
    aux à être été ou où se sont nous vous je très même après peut lors doit sans plus qu a`,
  ),
  german: language(
    'äöüßé',
    'der die das und ist nicht ein eine mit von zu den dem im für auf aus wird ich sie',
  ),
  spanish: language(
    'áéíñóúü',
    `el la los las de del un una y es en para por con no que se al su está están más sí como
    sin este esta hay muy aquí días también será ha a`,
  ),
  portuguese: language(
    'áàâãçéêíóôõúü',
    `a o os as de do da dos das um uma e é em no na para por com não que se ao à está estão são foi
    ser há já você mais ou sem pelo pela será`,
  ),
  italian: language(
    'àèéìòóù',
    `il lo la le gli di del della dei un una e è in per con non che si da al alla nel nella più
    può già sono essere così però questo a i`,
  ),
  catalan: language(
    'àçèéíïòóúü',
    'el la els les de del un una i és en per amb no que es al ha pot està més però aquest a',
  ),
  dutch: language(
    'áéèëïóöü',
    'de het een en van is niet met voor op dat die te zijn worden wordt naar kan geen bij',
  ),
  swedish: language(
    'åäöéü',
    'och att det är en ett på för med av inte som till den har kan från om i',
  ),
  finnish: language('åäöéü', 'ja on ei että se tai kun ole oli'),
  danishAndNorwegian: language(
    'æøåéóô',
    `og at det er en et på for med af av ikke som til den har kan fra å ved skal blev ble være
    jeg når i`,
  ),
});

/** Those that are written in windows-1250 or ISO 8859-2. */
const CENTRAL = Object.values({
  czech: language(
    'áčďéěíňóřšťúůýž',
    `a je se na v ve z ze s k o do od po pro za že to ale nebo jako jsou jsem byl byla bylo bude
    být není nelze při před který která které tento`,
    /^.$|[qwx]|č[rvmgdcz]es?$|čs$|[^aeiouyáéíýůúěčřr]ň|ň[eiíé]|[^bdfmnptv]ě|ď[^aouáůkmtb]|[gjlnsrc]ř|ř[rjlgs]|řde$|[aeiou]ů|ů[aeiou]/,
  ),
  slovak: language(
    'áäčďéíĺľňóôŕšťúýž',
    `a je sa na v vo z zo s so k o do od po pre za že to ale alebo ako sú som bol bola bolo bude
    byť nie pri pred ktorý ktorá ktoré tento`,
    /^.$|[qwx]|č[rvmgdcz]es?$|čs$|ĺ(?![bčkňptzž])|ŕ([aeiouyáéíóú]|$)|(^|[aeiouyáéíóú])[ĺŕ]|[^aeiouyáéíýúčrĺŕ]ň|ň[eiíé]|ď[^aouáúkmtb]/,
  ),
  polish: language(
    'ąćęłńóśźż',
    `i w z na do nie się jest to że o od po dla za lub oraz jak są był była będzie być przez przy
    czy tej ten tego ma`,
    /^.$|[qvx]|ń[aeiouyóąę]|^[ąęń]|[^aeiouyóąęśź]ć|[aeou]ę|ę[aeiouymn]|ęs$/,
  ),
  hungarian: language(
    'áéíóöőúüű',
    'a az és egy nem hogy van volt is meg vagy de ez azt el ki be csak már még nincs kell lehet',
    /^[^ő]$|ões$/,
  ),
  croatianAndSlovene: language(
    'čćđšž',
    `i in je se na u v z s za od do po da ne ni nije su so ili ali kao kot koji ki bi biti će bo
    iz pri to ako če`,
    /^.$|[qwxy]|č[rvmgdcz]es?$|čs$|[^aeiouršpm]ć|ć[^aeiounkm]/,
  ),
  romanian: language(
    'ăâîşţ',
    `şi în de la cu nu se un o pe este sunt să că din pentru care al ale sau a au fi fost poate
    dacă după fără`,
    /^.$|ăo|nhă|ăes?$|[qwy]/,
  ),
});

const TURKISH = language(
  'âçğıîöşûü\u0307',
  've bir bu için ile de da değil olarak çok ama veya var yok daha gibi',
  /[qwx]/,
);

const BALTIC = Object.values({
  lithuanian: language(
    'ąčęėįšųūž',
    `ir yra į iš su kad ar bet ne tai kaip per prie nuo iki po apie buvo bus būti turi jei kai
    nėra tarp`,
    /^[^į]$|[qwx]|(?<!^|^ne|^pa|^be|^nu|^su|^iš|^per)į(?!$|j)|č[^iekn]|ų[^j]|[aeo][ėū]|[^i]ėn$|ę[^sštžč]/,
  ),
  latvian: language(
    'āčēģīķļņšūž',
    `un ir ar uz no par lai vai ka kas kā nav bet tas šo pie pēc tiek tika būt būs var ja līdz`,
    /^.$|[qwxy]|ch|(?<!^[pns])[aeou][āēū]|[āēīū][aeo]|[ķģ][^aeiuāēīūl]|[^aeiuāēīūšrlņļ]ķ|č[^aeiuāēīūk]|[aeiou]ļ[nvf]/,
  ),
});

/** The languages of the code pages that have other letters in the places of the Western ones. */
export const EASTERN: ReadonlyMap<string, readonly Language[]> = new Map([
  ['windows-1250', CENTRAL],
  ['iso-8859-2', CENTRAL],
  ['windows-1254', [TURKISH]],
  ['iso-8859-9', [TURKISH]],
  ['windows-1257', BALTIC],
]);

/** Those that windows-1252 has the letters for, but that look like a misreading. */
export const OTHERS: readonly Language[] = Object.values({
  icelandic: language('áðéíóúýþæö', 'og að er á í ekki sem til við það með um'),
  estonian: language('äöõüšž', 'ja on ei et see kui või ning oli'),
});
