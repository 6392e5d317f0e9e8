"""Calls every operation of /services/Comparator with zeep, and prints the answers as JSON."""
import json
import sys

import zeep
from lxml import etree

url, port, source, target, config = sys.argv[1:]
service = zeep.Client(url + "/services/Comparator?wsdl").bind("Comparator", port)


def content(path):
    with open(path, "rb") as file:
        return {"name": path, "content": file.read()}


compared = service.Compare(
    source=content(source),
    target=[{"xml": {"_value_1": etree.parse(target).getroot()}}],
    config=content(config),
)
try:
    service.Compare(source=content(config), target=[content(target)])
    fault = None
except zeep.exceptions.Fault as error:
    fault = error.message

answers = {
    "compared": compared,
    "formats": service.FPMRequest(puid=["fmt/13", "fmt/999"]),
    "validated": service.Validate(document=content(config)),
    "fault": fault,
}
print(json.dumps(zeep.helpers.serialize_object(answers), default=str))
