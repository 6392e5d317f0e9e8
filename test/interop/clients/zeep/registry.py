import hashlib

from lxml import etree

from checks import check, check_fault, connect, read


def names(tools):
    return [each.GeneralInfo.Name[0] for each in tools]


comparator, client = connect("/services/Comparator"), connect("/services/Registry")
tools = read("tools.xml")
for port in ["Port", "Port12"]:
    store = comparator.bind("Comparator", "Comparator" + port)
    service = client.bind("Registry", "Registry" + port)

    stored = store.Store(document={"content": tools})
    check(f"{port} Store", [stored.key, stored.size], [hashlib.sha256(tools).hexdigest(), len(tools)])
    added = service.Add(document=[{"key": stored.key}]).entry
    check(f"{port} Add", [each.outcome for each in added], ["added"] * 5)
    again = service.Add(document=[{"xml": {"_value_1": etree.fromstring(tools)}}]).entry
    check(f"{port} Add inline", [each.outcome for each in again], ["unchanged"] * 5)
    check(f"{port} Delete", [store.Delete(key=stored.key), store.Delete(key=stored.key)], [True, False])
    ids = [each.id for each in added]

    listed = service.List()
    check(f"{port} List", [each.id for each in listed.entry], ids)
    check(f"{port} emulators", names(listed.ptdl.EmulationTool), ["Large", "Small"])
    rated = service.List(status="approved", rating=["speed=fast"]).ptdl
    check(f"{port} selection", [[each.id, each.Evaluation.Speed] for each in rated.Pathway], [[7, "Fast"]])

    shown = service.Show(id=ids[2]).ptdl.MigrationTool[0]
    check(f"{port} Show", [shown.OutputFormat[0].File[0].type, shown.GeneralInfo._value_1[0].text], ["x-fmt/392", "a < é"])

    found = service.Pathways(**{"from": ["fmt/353"], "to": "x-fmt/392"})
    check(f"{port} Pathways", names(found.ptdl.Pathway[0].MigrationTool), ["First", "Second"])
    check(f"{port} checkable", "imageWidth" in found.pathway[0].checkable, True)

    gaps = service.Gaps(puid=["fmt/353", "fmt/4"], to=["x-fmt/392"])
    check(f"{port} Gaps", [[each.puid, each.way] for each in gaps.format], [["fmt/4", "none"], ["fmt/353", "alone"]])

    large, small = service.Match(id=ids[1]).match[0].emulator
    check(f"{port} Match", [large.fit, [each.name for each in small.need if each.fit == "short"]], ["recommended", ["Memory"]])

    check(f"{port} Remove", [each.id for each in service.Remove(id=ids)], ids)
    check_fault(f"{port} fault", lambda: service.Show(id=ids[0]), "no entry has the id")
