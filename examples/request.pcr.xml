<?xml version="1.0" encoding="UTF-8"?>
<!-- The pixels count four times as much as any other property. -->
<pcRequest xmlns="http://www.planets-project.eu/xcl/schemas/xcl">
  <compSet>
    <source name="source.xcdl"/>
    <target name="target.xcdl"/>
    <property id="7" name="normData" weight="4">
      <metric id="1" name="equal"/>
      <metric id="11" name="hammingDistance"/>
      <metric id="20" name="RMSE"/>
    </property>
    <property id="30" name="imageWidth" unit="pixel">
      <metric id="1" name="equal"/>
      <metric id="2" name="intDiff"/>
    </property>
    <property id="2" name="imageHeight" unit="pixel">
      <metric id="1" name="equal"/>
      <metric id="10" name="percDeviation"/>
    </property>
    <property id="18" name="compressionAlgorithm">
      <metric id="1" name="equal"/>
    </property>
    <property id="23" name="resolutionX">
      <metric id="1" name="equal"/>
    </property>
  </compSet>
</pcRequest>
