<?xml version="1.0" encoding="UTF-8"?>
<soap:Envelope xmlns:soap="http://schemas.xmlsoap.org/soap/envelope/">
  <soap:Body>
    <pc:Gaps xmlns:pc="urn:planets-comparator:1">
      <pc:puid>fmt/11</pc:puid>
      <pc:puid>fmt/4</pc:puid>
      <pc:to>fmt/353</pc:to>
    </pc:Gaps>
  </soap:Body>
</soap:Envelope>
