"""suds leaves base64 to its caller, and sends every attribute without its namespace."""
import base64
import json
import sys
from pathlib import Path
from xml.etree import ElementTree

from suds import WebFault
from suds.client import Client

URL, INPUTS = sys.argv[1], Path(sys.argv[2])


def connect(path):
    return Client(URL + path + "?wsdl", cache=None).service


def check(title, actual, expected):
    print(json.dumps({"title": title, "actual": actual, "expected": expected}))


def encoded(name):
    return base64.b64encode((INPUTS / name).read_bytes()).decode()


def digital_object(name, **attributes):
    return {"content": {"bytes": encoded(name), **attributes}}


def found(xml, path):
    return ElementTree.fromstring(xml).find(path)


own = connect("/services/Comparator")
source, changed, pcr = ({"content": encoded(name)} for name in ["source.xcdl", "changed.xcdl", "request.pcr.xml"])
height = next(each for each in own.Compare(source, [changed], pcr).compSet[0].property if each._name == "imageHeight")
check("Compare", [each._result for each in height.metrics.metric], ["false", "-25.000000"])
png, unknown = own.FPMRequest(["fmt/13", "fmt/999"]).format
check("FPMRequest", ["imageWidth" in [each.name for each in png.property], unknown._status], [True, "unavailable"])
check("Verify", own.Verify({"content": encoded("scan.tif")}, {"content": encoded("scan.png")}).verdict, "preserved")
try:
    fault = own.Compare({"content": encoded("invalid.xcdl")}, [changed])
except WebFault as error:
    fault = error.fault.faultstring
check("fault", "picture" in str(fault), True)

two = connect("/pserv-pp-comparator/ComparatorBasicCompareTwoXcdlValues")
cpr = two.basicCompareTwoXcdlValuesBase64(encoded("source.xcdl"), encoded("changed-utf16.xcdl"))
check("2008", found(base64.b64decode(cpr), ".//{*}metric[@name='RMSE']").get("result"), "2.309401")

compare = connect("/pserv-xcl/XcdlCompare")
config = compare.ConfigProperties(digital_object("request.coco.xml"))
size = (INPUTS / "source.xcdl").stat().st_size
for title, first in [
    ("no length", digital_object("source.xcdl")),
    ("a length", digital_object("source.xcdl", _length=size)),
    ("a reference", {"content": {"_reference": (INPUTS / "source.xcdl").as_uri(), "_length": -1}}),
]:
    result = compare.Compare(first, digital_object("changed.xcdl"), config)
    equivalences = {each.comparison.name: each.equivalence for each in result.properties}
    check(
        f"2010 Compare with {title}",
        [equivalences[name] for name in ["imageWidth", "imageHeight", "resolutionX"]],
        ["EQUAL", "DIFFERENT", "MISSING"],
    )

lists = connect("/pserv-xcl/XcdlCompareProperties")
first, second = (lists.InputProperties(digital_object(name)) for name in ["source.xcdl", "changed.xcdl"])
result = lists.CompareProperties(first, second, config)
check("CompareProperties", [each.equivalence for each in result.properties if each.comparison.name == "imageHeight"], ["DIFFERENT"])

props = connect("/pserv-xcl/XcdlCharacterise").Characterise(digital_object("scan.png")).props
check("Characterise", [each.value for each in props if each.name == "imageHeight"], ["160"])

xcdl = connect("/pserv-xcl/XcdlMigrate").Migrate(digital_object("scan.tif")).digitalObject.content.dataHandler
check("Migrate", found(base64.b64decode(xcdl), ".//{*}normData").text[:8], "f3 ea d3")
