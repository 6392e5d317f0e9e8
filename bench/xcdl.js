// What the cases on XCDL share: seeded numbers, documents, and the reading of a result.
const NAMESPACE = 'http://www.planets-project.eu/xcl/schemas/xcl';

/** Marsaglia's xorshift: the same 32-bit numbers on every run. */
function seeded(seed) {
  let state = seed | 0;
  return () => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return state >>> 0;
  };
}

/** The text before and after the normData of an XCDL. */
function xcdlAround(type) {
  return [
    `<?xml version="1.0" encoding="UTF-8"?>\n<xcdl xmlns="${NAMESPACE}" id="0">` +
      `<object id="o1"><normData id="nd1" type="${type}">`,
    '</normData><property id="p1" source="raw" cat="descr"><name id="id151">bitsPerSample</name>' +
      '<valueSet id="v1"><labValue><val unit="bit">8</val><type>int</type></labValue></valueSet>' +
      '</property></object></xcdl>\n',
  ];
}

/** A PCR that asks for metrics, given as `{ name: id }`, on normData. */
function pcr(metrics) {
  const asked = Object.entries(metrics).map(([name, id]) => `<metric id="${id}" name="${name}"/>`);
  return (
    `<pcRequest xmlns="${NAMESPACE}"><compSet><source name="source"/><target name="target"/>` +
    `<property id="7" name="normData">${asked.join('')}</property></compSet></pcRequest>`
  );
}

/** A metric's result on normData in a CPR, as it is written. */
function resultOf(cpr, metric) {
  const normData = /<property [^>]*name="normData".*?<\/property>/s.exec(cpr)?.[0] ?? '';
  return new RegExp(`name="${metric}" result="([^"]*)"`).exec(normData)?.[1];
}

module.exports = { pcr, resultOf, seeded, xcdlAround };
