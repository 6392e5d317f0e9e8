<?xml version="1.0" encoding="UTF-8"?>
<profile xmlns="urn:planets-comparator:profile" version="1" name="maps" kind="raster">
  <community name="archive">Keeps the masters.</community>
  <community name="web">Shows copies.</community>
  <property id="width" component="image">
    <title>Width</title>
    <definition>Pixels in a row.</definition>
    <function class="Content">Holds the detail.</function>
    <significance level="10" from="Map room"/>
    <significance level="4" community="web"/>
    <method>Measure</method>
    <measure property="imageWidth" metric="equal"/>
    <constraint unit="pixel" community="web" orUnchanged="true">
      <minimum>800</minimum>
      <maximum>INF</maximum>
      <reason>Names must be legible.</reason>
    </constraint>
  </property>
</profile>
