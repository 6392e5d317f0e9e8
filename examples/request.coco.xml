<?xml version="1.0" encoding="UTF-8"?>
<coco xmlns="http://www.planets-project.eu/xcl/schemas/xcl">
  <compSet>
    <property id="7" name="normData">
      <metric id="1" name="equal"/>
      <metric id="11" name="hammingDistance"/>
      <metric id="20" name="RMSE"/>
    </property>
    <property id="30" name="imageWidth">
      <metric id="1" name="equal"/>
      <metric id="2" name="intDiff"/>
    </property>
    <property id="2" name="imageHeight">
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
</coco>
