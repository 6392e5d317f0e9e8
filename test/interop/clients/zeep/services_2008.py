from lxml import etree

from checks import check, check_fault, connect, results, text

source, changed, pcr = map(text, ["source.xcdl", "changed.xcdl", "request.pcr.xml"])

two = connect("/pserv-pp-comparator/ComparatorBasicCompareTwoXcdlValues").service
check("default config", results(two.BasicCompareTwoXcdlValues(source, changed), "normData", "RMSE"), ["2.309401"])
cpr = two.compareTwoXcdlValues(source, changed, pcr)
check("own config", results(cpr, "imageHeight", "percDeviation"), ["-25.000000"])
check_fault("fault", lambda: two.compareTwoXcdlValues(source, text("invalid.xcdl"), pcr), "picture")

many = connect("/pserv-pp-comparator/ComparatorCompareMultipleXcdlValues").service
cpr = many.CompareMultipleXcdlValues({"item": [source, changed, source]}, pcr)
check("two targets", results(cpr, "normData", "hammingDistance"), ["1", "0"])

fpm = connect("/pserv-pc-fpmtool/FPMTool").service.BasicCompareFormatProperties("fmt/13:fmt/999:")
check("formats", etree.fromstring(fpm.encode()).xpath("format/@puid"), ["fmt_13", "fmt/999"])
