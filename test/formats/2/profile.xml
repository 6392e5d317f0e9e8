<?xml version="1.0" encoding="UTF-8"?>
<profile xmlns="urn:planets-comparator:profile" version="2" name="reading-room" extends="raster">
  <property id="resolution">
    <significance level="0" community="archive"/>
  </property>
  <property id="psnr">
    <constraint unit="dB">
      <minimum>45</minimum>
      <maximum>INF</maximum>
    </constraint>
  </property>
  <property id="width" component="image">
    <title>width</title>
    <definition>Pixels in a row.</definition>
    <function class="Content"/>
    <significance level="10"/>
    <method>Validate</method>
    <measure property="imageWidth" metric="equal"/>
  </property>
</profile>
