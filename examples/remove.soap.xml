<?xml version="1.0" encoding="UTF-8"?>
<soap:Envelope xmlns:soap="http://schemas.xmlsoap.org/soap/envelope/">
  <soap:Body>
    <pc:Remove xmlns:pc="urn:planets-comparator:1">
      <!-- The tool that add.soap.xml registers. -->
      <pc:id>d1567f458f98</pc:id>
    </pc:Remove>
  </soap:Body>
</soap:Envelope>
