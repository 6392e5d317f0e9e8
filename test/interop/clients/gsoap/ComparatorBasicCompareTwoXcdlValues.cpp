#include "ComparatorBasicCompareTwoXcdlValuesBinding.nsmap"
#include "checks.hpp"
#include "soapComparatorBasicCompareTwoXcdlValuesBindingProxy.h"

int main() {
  ComparatorBasicCompareTwoXcdlValuesBindingProxy service(SOAP_C_UTFSTRING);
  ns1__compareTwoXcdlValuesResponse compared;
  succeed(service, service.compareTwoXcdlValues(text("source.xcdl"), text("changed.xcdl"), text("request.pcr.xml"), compared));
  const std::string &cpr = compared._return_, metric = "name=\"RMSE\" result=\"";
  check("RMSE", cpr.substr(cpr.find(metric) + metric.size(), 8), "2.309401");
}
