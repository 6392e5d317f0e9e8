#include <map>

#include "XcdlCompareBinding.nsmap"
#include "checks.hpp"
#include "soapXcdlCompareBindingProxy.h"

ns2__immutableDigitalObject *digitalObject(const char *name) {
  auto made = new ns2__immutableDigitalObject();
  made->ns2__content = new ns2__immutableContent();
  made->ns2__content->bytes = binary<xsd__base64Binary>(name);
  return made;
}

int main() {
  XcdlCompareBindingProxy service;

  _ns1__ConfigProperties coco;
  _ns1__ConfigPropertiesResponse config;
  coco.ns7__configFile = digitalObject("request.coco.xml");
  succeed(service, service.ConfigProperties(&coco, config));

  _ns1__Compare compare;
  _ns1__CompareResponse compared;
  compare.ns7__first = digitalObject("source.xcdl");
  compare.ns7__second = digitalObject("changed.xcdl");
  compare.ns7__config = config.ns7__CompareConfigProperties;
  succeed(service, service.Compare(&compare, compared));
  std::map<std::string, std::string> found;
  for (auto each : compared.ns7__CompareResult->properties) {
    found[*each->comparison->ns3__name] = soap_ns1__equivalence2s(service.soap, *each->equivalence);
  }
  check("imageWidth", found["imageWidth"], "EQUAL");
  check("imageHeight", found["imageHeight"], "DIFFERENT");
  check("resolutionX", found["resolutionX"], "MISSING");
}
