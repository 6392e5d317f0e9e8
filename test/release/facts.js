// Turns an answer into short facts that a program could rely on. A later release may only add some.
const { parseXml } = require('libxmljs2');

/** Members whose values are words or results that programs branch on. */
const TELLING = /^(verdict|cause|winner|valid|kind|deleted|puid|compStatus)$/;

function jsonFacts(value, path = '') {
  if (Array.isArray(value)) return value.flatMap((item) => jsonFacts(item, `${path}[]`));
  if (value === undefined) return [];
  const name = path.split('.').at(-1);
  if (value === null) return [`${path}:null`];
  if (typeof value !== 'object') {
    return [TELLING.test(name) ? `${path}=${value}` : `${path}:${typeof value}`];
  }
  return Object.entries(value).flatMap(([key, item]) => jsonFacts(item, `${path}.${key}`));
}

function xmlFacts(text) {
  const document = parseXml(text);
  const named = (name, value) => (TELLING.test(name) ? `${name}=${value}` : name);
  return [
    `{${document.root().namespace()?.href() ?? ''}}${document.root().name()}`,
    ...document
      .find('//*')
      .flatMap((element) => [
        ...element
          .find('*')
          .map((child) => `${element.name()}/${named(child.name(), child.text())}`),
        ...element.attrs().map((each) => `${element.name()}/@${named(each.name(), each.value())}`),
      ]),
  ];
}

/** Prose may be reworded, so of text and HTML only the kind is a fact. */
function factsOf(text, isCsv = false) {
  if (text.trim() === '') return ['nothing'];
  if (isCsv)
    return text
      .split(/\r?\n/)[0]
      .split(',')
      .map((name, n) => `column ${n + 1}=${name}`);
  if (/^[[{]/.test(text)) return ['json', ...jsonFacts(JSON.parse(text))];
  if (/^\s*<!doctype html/i.test(text)) return ['html'];
  return text.startsWith('<') ? xmlFacts(text) : ['text'];
}

module.exports = { factsOf, jsonFacts };
