from urllib.request import urlopen

from lxml import etree

from checks import INPUTS, check, check_fault, connect, read

SCAN = ["240", "f3 ea d3"]


def found(xcdl):
    root = etree.fromstring(xcdl)
    width = root.xpath("string(//*[*[local-name()='name']='imageWidth']//*[local-name()='val'])")
    return [width, root.xpath("string(//*[local-name()='normData'])")[:8]]


def digital_object(name):
    return {"title": name, "content": {"bytes": read(name), "length": len(read(name))}}


own = connect("/services/Comparator").service
[image] = own.Extract(file={"content": read("scan.tif")}).object
check("Extract", image.normData[0]._value_1[:8], SCAN[1])
check_fault("Extract, cut off", lambda: own.Extract(file={"name": "cut", "content": read("scan.png")[:900]}), "cut: ")
compared = own.Compare(source={"content": read("scan.tif")}, target=[{"content": read("scan.jp2")}])
pixels = next(each for each in compared.compSet[0].property if each.name == "normData")
check("Compare", {each.name: each.result for each in pixels.metrics.metric}["equal"], "true")

binary = connect("/pserv-pc-extractor/Extractor2Binary").service
check("Extractor2Binary", found(binary.BasicCharacteriseOneBinaryXCELtoBinaryJustBinary(read("scan.png"))), SCAN)

by_uri = connect("/pserv-pc-extractor/Extractor2URI").service
address = by_uri.BasicCharacteriseOneBinaryXCELtoURIJustBinary((INPUTS / "scan.tif").as_uri())
check("Extractor2URI", found(urlopen(address).read()), SCAN)

props = connect("/pserv-xcl/XcdlCharacterise").service.Characterise(digital_object("scan.png")).props
check("Characterise", [each.value for each in props if each.name == "imageHeight"], ["160"])

migrated = connect("/pserv-xcl/XcdlMigrate").service.Migrate(digital_object("scan.tif"))
check("Migrate", found(migrated.digitalObject.content.dataHandler), SCAN)
