/*
 * Whether a decoding looks like writing. The detector goes by common letter groups, which in Latin
 * scripts are mostly ASCII, so it says little about the very bytes in question. A wrong code page
 * shows there: "Wa³êsa" has a sign inside it, and no language has the letters of "Dvoøák".
 */
import { EASTERN, ENGLISH, OTHERS, WESTERN, type Language } from './languages';

const LANGUAGES = [...new Set([WESTERN, OTHERS, ...EASTERN.values()].flat())];
const ALPHABETS = LANGUAGES.map(({ alphabet }) => alphabet);

const OTHER_SCRIPT =
  /^(\p{sc=Cyrillic}+|\p{sc=Greek}+|[\p{sc=Hebrew}]+|[\p{scx=Arabic}]+|\p{sc=Thai}+)$/u;
const EAST_ASIAN = /[\p{scx=Han}\p{scx=Hiragana}\p{scx=Katakana}\p{sc=Hangul}\uff01-\uff5e]/u;

/** ASCII but for its letters, and the punctuation that may touch a word on either side. */
const BETWEEN_WORDS = /[^a-zA-Z\x80-\u{10ffff}]+|[\xa0\xad‘’“”«»–—―…•·´،؛؟]/u;
const SIGNS_AROUND = /^[„‚‹¿¡£€¥§©°µ±№](?=\p{L})|(?<=\p{L})[®™©°ºª²€†‡›]$|(?<=^[ckdm]?m)³$/gu;
const SIGN_ALONE = /^([^\p{L}\p{C}¤\ufffd]|[ºªµ])$/u;

const NEVER_WRITTEN = [
  /[^\p{L}\p{M}]|[ºªµƒˆ]/u,
  // A capital inside a word
  /\p{Ll}(?![A-Z])\p{Lu}|(?![a-z])\p{Ll}\p{Lu}/u,
  /^[à-ÿ]{2,}$(?<!çà|ää)|[à-ÿ]{4}/i,
  // What č, ě, ň, ů, ć and ř look like in windows-1252
  /è[aeiouyáí]|[ae]è$|[ìù][a-z]|ò[aeiou]|iæ$|ø[ei]$/,
  // A final letter inside a word
  /[ςךםןףץ]\p{L}/u,
];

/** Rare in Western words, and common where a Central European or Baltic text is misread. */
const SELDOM_WESTERN =
  /è(?![a-z]{1,2}e|[a-z]?$|nci)|[io]è$(?<!cioè)|èj|õ(?!e)|eæ|[bdfghklmnprsvz]ù$|oæ|uæ[^n]|[bgt]æ$|[^aeiou]ë|œ(?![uiU])|ê$(?<![cdlquvb].)|^á[kv]|[ijk]á$(?<!^já|[c-z]iá)|[ijk]à$(?<!déjà)/;

/** The words and signs that are not all ASCII. */
export function tellingWords(text: string): string[] {
  return text.split(BETWEEN_WORDS).filter((word) => /[^\0-\x7f]/.test(word));
}

/** Whether no language would write this word. */
export function isOdd(word: string): boolean {
  // An accented letter and the plain one after it also make one East Asian character.
  if (EAST_ASIAN.test(word)) {
    return /[\p{C}\ufffd\uff61-\uff9f]|^[A-Z]?[a-z]*\p{sc=Han}[a-z]*$(?<=[a-zA-Z].?)/u.test(word);
  }
  const bare = word.replace(SIGNS_AROUND, '');
  if (SIGN_ALONE.test(bare)) return false;
  if (NEVER_WRITTEN.some((pattern) => pattern.test(bare))) return true;
  return !OTHER_SCRIPT.test(bare) && !ALPHABETS.some((each) => each.test(accentsOf([bare])));
}

/** Whether a single Western language has all the letters of these words, in its usual places. */
export function inOneWesternLanguage(words: readonly string[]): boolean {
  const accents = accentsOf(words);
  return (
    WESTERN.some(({ alphabet }) => alphabet.test(accents)) &&
    !words.some((word) => SELDOM_WESTERN.test(word))
  );
}

/** Whether a single language in Latin script has all the letters of these words. */
export function inOneLanguage(words: readonly string[]): boolean {
  const accents = accentsOf(words);
  return ALPHABETS.some((each) => each.test(accents));
}

/**
 * Whether a text in Latin script may as well be `other`, its reading in an eastern code page. It may
 * if a language of that page has as many of its common words there, or could spell it so while no
 * language of the first reading shows itself by its words. English shows nothing of the names in it.
 */
export function mayAsWellBe(text: string, other: string, encoding: string): boolean {
  const languages = EASTERN.get(encoding);
  if (!languages) return false;
  const [ours, theirs] = [text, other].map(wordsOf);
  const known = new Set(ours);
  // Guillemets read as Ť and ť, but those do not come in pairs.
  const quotes = /«[^«]*»|»[^»]*«/.test(text);
  const differing = theirs.filter(
    (word) => !known.has(word) && /[^a-z]/.test(word) && !(quotes && word.includes('ť')),
  );
  if (differing.length === 0) return false;
  const forOurs = Math.max(0, ...withLettersOf(ours, LANGUAGES).map((each) => countOf(ours, each)));
  const forEnglish = countOf(ours, ENGLISH);
  return withLettersOf(theirs, languages).some((language) => {
    const forTheirs = countOf(theirs, language);
    if (forOurs > Math.max(forTheirs, forEnglish)) return false;
    return forTheirs > forEnglish || !differing.some((word) => language.never?.test(word));
  });
}

function wordsOf(text: string): string[] {
  return text.toLowerCase().split(/\P{L}+/u);
}

function countOf(words: readonly string[], language: Language): number {
  return words.filter((word) => language.words.has(word)).length;
}

function withLettersOf(words: readonly string[], languages: readonly Language[]): Language[] {
  const accents = accentsOf(words);
  return languages.filter(({ alphabet }) => alphabet.test(accents));
}

function accentsOf(words: readonly string[]): string {
  return words
    .join('')
    .toLowerCase()
    .replace(/[^\p{L}\p{M}]|[a-zºªµ]/gu, '');
}
