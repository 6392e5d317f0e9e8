from checks import check, connect, read


def digital_object(name):
    data = read(name)
    return {"format": "planets:fmt/ext/xcdl", "content": {"bytes": data, "length": len(data)}}


def equivalences(result):
    found = {each.comparison.name: each.equivalence for each in result.properties}
    return [found.get(name) for name in ["imageWidth", "imageHeight", "resolutionX"]]


source, changed, coco = map(digital_object, ["source.xcdl", "changed-utf16.xcdl", "request.coco.xml"])

compare = connect("/pserv-xcl/XcdlCompare").service
result = compare.Compare(source, changed, compare.ConfigProperties(coco))
check("Compare", equivalences(result), ["EQUAL", "DIFFERENT", "MISSING"])
check("Describe", compare.PlanetsServiceDescribe().type, "eu.planets_project.services.compare.Compare")

properties = connect("/pserv-xcl/XcdlCompareProperties").service
result = properties.CompareProperties(
    properties.InputProperties(source),
    properties.InputProperties(changed),
    properties.ComparePropertiesConfigProperties(coco),
)
check("CompareProperties", equivalences(result), ["EQUAL", "DIFFERENT", "MISSING"])

common = connect("/pserv-xcl/XcdlCommonProperties").service
result = common.CommonPropertiesIntersectionName(["info:pronom/fmt/13", "info:pronom/fmt/10"])
check("PNG and TIFF", "imageWidth" in [each.comparison.name for each in result.properties], True)

validate = connect("/pserv-xcl/XcdlValidate").service
for name, valid in [("source.xcdl", True), ("invalid.xcdl", False)]:
    result = validate.Validate(digital_object(name), "planets:fmt/ext/xcdl")
    check(name, result.validInRegardToThisFormat, valid)
