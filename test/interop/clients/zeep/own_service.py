from lxml import etree

from checks import check, check_fault, connect, read


def content(name):
    return {"name": name, "content": read(name)}


client = connect("/services/Comparator")
for port in ["ComparatorPort", "ComparatorPort12"]:
    service = client.bind("Comparator", port)
    compared = service.Compare(
        source=content("source.xcdl"),
        target=[{"xml": {"_value_1": etree.fromstring(read("changed.xcdl"))}}],
        config=content("request.pcr.xml"),
    )
    height = next(each for each in compared.compSet[0].property if each.name == "imageHeight")
    check(f"{port} Compare", [each.result for each in height.metrics.metric], ["false", "-25.000000"])

    png, unknown = service.FPMRequest(puid=["fmt/13", "fmt/999"]).format
    check(f"{port} PNG", "imageWidth" in [each.name for each in png.property], True)
    check(f"{port} unknown format", [unknown.puid, unknown.status], ["fmt/999", "unavailable"])

    verified = service.Verify(source=content("scan.tif"), target=content("scan.png"))
    check(f"{port} Verify", [verified.verdict, verified.source.size], ["preserved", len(read("scan.tif"))])
    grey = lambda last: {"content": b"P5 2 1 255 " + bytes([0, last])}
    verified = service.Verify(source=grey(255), target=grey(250), community="archive")
    check(f"{port} loss", [verified.verdict, verified.finding[0].outcome], ["changed", "changed"])
    check(f"{port} largest error", verified.differences[0].largestError, 5)

    evaluated = service.EvaluatePlan(plan={"xml": {"_value_1": etree.fromstring(read("maps.xml"))}})
    scores = [[each.name, round(each.weightedSum, 9), each.knockedOut] for each in evaluated.alternatives]
    check(f"{port} EvaluatePlan", [evaluated.winner, scores], ["PNG", [["PNG", 4.4, False], ["JPEG", 2, True]]])
    check(f"{port} measured value", evaluated.tree.children[1].scores[0].values, ["0.5"])

    impact = service.AssessImpact(plan=[content("maps.xml"), content("maps.xml")])
    factors = [[each.IF1, round(each.IF6, 9), each.IF17] for each in impact.criteria]
    check(f"{port} AssessImpact", [impact.N, factors], [2, [[2, 3, 2], [2, 0.6, 0]]])

    validated = service.Validate(document=content("request.pcr.xml"))
    check(f"{port} Validate", [validated.kind, validated.valid], ["PCR", True])
    check_fault(
        f"{port} fault",
        lambda: service.Compare(source=content("request.pcr.xml"), target=[content("changed.xcdl")]),
        "request.pcr.xml, line 3: wrong kind of document",
    )
