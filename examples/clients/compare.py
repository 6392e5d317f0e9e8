"""Compares two XCDLs through the 2010 service. Arguments: SERVER SOURCE TARGET COCO."""
import sys
from pathlib import Path

import zeep


def digital_object(path):
    data = Path(path).read_bytes()
    return {"title": path, "format": "planets:fmt/ext/xcdl", "content": {"bytes": data, "length": len(data)}}


server, source, target, coco = sys.argv[1:]
service = zeep.Client(server + "/pserv-xcl/XcdlCompare?wsdl").service
config = service.ConfigProperties(digital_object(coco))
result = service.Compare(digital_object(source), digital_object(target), config)
if result.report.status != "SUCCESS":
    sys.exit(result.report.message)
for each in result.properties:
    print(each.comparison.name, each.equivalence, each.comparison.value or "")
