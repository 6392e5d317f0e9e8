/** A profile for sound as a user might write it, with one property a line from line 4. */
export const profileWith = (...properties) =>
  `<profile xmlns="urn:planets-comparator:profile" version="1" name="mine" kind="audio">
<community name="archive"/>
<community name="web"/>
${properties.join('\n')}
</profile>`;

export const property = (id, method, rest, levels = '<significance level="8"/>') =>
  `<property id="${id}"><title>${id}</title><definition/><function class="Content"/>${levels}<method>${method}</method>${rest}</property>`;

export const measure = (names, metric = undefined) =>
  `<measure property="${names}"${metric ? ` metric="${metric}"` : ''}/>`;

export const range = (least, most, attributes = '') =>
  `<constraint ${attributes}><minimum>${least}</minimum><maximum>${most}</maximum></constraint>`;

export const CONTENT = property('samples', 'Validate', measure('normData', 'sameSound'));
