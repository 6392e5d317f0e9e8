#include "ComparatorBinding.nsmap"
#include "checks.hpp"
#include "soapComparatorBindingProxy.h"

ns1__Document *document(const char *name) {
  auto made = new ns1__Document();
  made->__union_Document = SOAP_UNION__ns1__union_Document_content;
  made->union_Document.content = binary<xsd__base64Binary>(name);
  return made;
}

int main() {
  ComparatorBindingProxy service(SOAP_XML_TREE);

  _ns1__FPMRequest formats;
  _ns1__FPMRequestResponse listed;
  formats.puid = {"fmt/13", "fmt/999"};
  succeed(service, service.FPMRequest(&formats, listed));
  auto &format = **listed.fpmResponse->union_FpmDocument.format;
  std::string width;
  for (auto each : format.at(0).property) {
    if (each->name == "imageWidth") width = each->id + " " + each->metrics->m.at(0)->mName;
  }
  check("FPMRequest", width, "30 equal");
  check("unknown format", format.at(1).status != nullptr, "true");

  _ns1__Compare compare;
  _ns1__CompareResponse compared;
  compare.source = document("source.xcdl");
  compare.target = {document("changed-utf16.xcdl")};
  compare.config = document("request.pcr.xml");
  succeed(service, service.Compare(&compare, compared));
  std::string height;
  for (auto each : *compared.ns2__cpResponse->union_CprDocument.compSet->at(0)->union_CprCompSet.property) {
    if (each->name == "imageHeight") height = *each->union_CprProperty.metrics->metric.at(1)->result;
  }
  check("Compare", height, "-25.000000");

  ComparatorBindingProxy plain;
  check("Compare without SOAP_XML_TREE", plain.Compare(&compare, compared) == SOAP_DUPLICATE_ID, "true");

  _ns1__Verify verify;
  _ns1__VerifyResponse verified;
  verify.source = document("scan.tif");
  verify.target = document("scan.png");
  succeed(service, service.Verify(&verify, verified));
  check("Verify", soap_ns1__Verdict2s(service.soap, verified.verification->verdict), "preserved");

  compare.source = document("invalid.xcdl");
  service.Compare(&compare, compared);
  check("fault", strstr(service.soap_fault_string(), "picture") != nullptr, "true");
}
