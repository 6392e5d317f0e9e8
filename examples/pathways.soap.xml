<?xml version="1.0" encoding="UTF-8"?>
<soap:Envelope xmlns:soap="http://schemas.xmlsoap.org/soap/envelope/">
  <soap:Body>
    <pc:Pathways xmlns:pc="urn:planets-comparator:1">
      <pc:from>fmt/11</pc:from>
      <pc:to>fmt/353</pc:to>
    </pc:Pathways>
  </soap:Body>
</soap:Envelope>
