<?xml version="1.0" encoding="UTF-8"?>
<soap:Envelope xmlns:soap="http://schemas.xmlsoap.org/soap/envelope/">
  <soap:Body>
    <pc:FPMRequest xmlns:pc="urn:planets-comparator:1">
      <pc:puid>fmt/11</pc:puid>
      <pc:puid>fmt/353</pc:puid>
    </pc:FPMRequest>
  </soap:Body>
</soap:Envelope>
