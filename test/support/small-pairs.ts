/** A grey picture of 2 by 2 pixels. */
export const grey = (last) =>
  Buffer.concat([Buffer.from('P5 2 2 255\n'), Buffer.of(0, 85, 170, last)]);

/** Of grey(255) against grey(250): one error of 5 in four samples, so an MSE of 6.25. */
export const FIGURES = {
  object: 1,
  samples: 4,
  differingSamples: 1,
  peak: 255,
  largestError: 5,
  rmse: 2.5,
};
export const PSNR = 20 * Math.log10(255 / 2.5);

/** A raster profile that looks at the samples alone, and at whatever `more` adds. */
export const ownProfile = (more = '') =>
  `<profile xmlns="urn:planets-comparator:profile" version="1" name="a &lt;b&gt;" kind="raster">
  <community name="readers"/>
  <property id="dots">
    <title>Dots &amp; such</title><definition/><function class="Content"/>
    <significance level="10"/><method>Validate</method>
    <measure property="normData" metric="equal"/>
  </property>${more}
</profile>`;

export const UNMEASURED = `<property id="mood"><title>Mood</title><definition/>
  <function class="Context"/><significance level="2"/><method>Validate</method></property>`;
