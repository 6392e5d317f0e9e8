import java.net.URL;
import java.util.List;
import javax.xml.ws.Holder;
import javax.xml.ws.soap.MTOMFeature;
import org.w3c.dom.Element;
import comparator.planets._1.*;

public class RegistryClient extends Client {
  public void run(URL wsdl) throws Exception {
    var service = new Registry_Service(wsdl);
    call("SOAP 1.1", service.getRegistryPort());
    call("SOAP 1.2, MTOM", service.getRegistryPort12(new MTOMFeature()));
  }

  void call(String how, Registry port) throws Exception {
    var document = new Document();
    document.setContent(bytes("tools.xml"));
    var added = new Holder<List<AddedEntry>>();
    port.add(List.of(document), null, added, new Holder<>());
    check(how + ": Add", added.value.stream().map(AddedEntry::getOutcome).toList(), "[added, added, added, added, added]");
    var ids = added.value.stream().map(AddedEntry::getId).toList();

    var entries = new Holder<List<Entry>>();
    var ptdl = new Holder<PtdlDocument>();
    port.list(null, null, "GUI", null, null, List.of(), entries, ptdl);
    check(how + ": List", entries.value.stream().map(Entry::getId).toList(), ids.subList(3, 5));
    check(how + ": emulators", names(ptdl.value.getEmulationTool()), "[Large, Small]");

    port.show(ids.get(2), new Holder<>(), ptdl);
    var shown = ptdl.value.getMigrationTool().get(0);
    check(how + ": Show", shown.getOutputFormat().get(0).getFile().get(0).getType(), "x-fmt/392");
    check(how + ": extension", ((Element) shown.getGeneralInfo().getAny().get(0)).getTextContent(), "a < \u00e9");

    var found = new Holder<List<FoundPathway>>();
    port.pathways(List.of("fmt/353"), "x-fmt/392", null, null, found, new Holder<>(), ptdl);
    check(how + ": Pathways", names(ptdl.value.getPathway().get(0).getMigrationTool()), "[First, Second]");
    check(how + ": checkable", found.value.get(0).getCheckable().contains("imageWidth"), true);

    var formats = new Holder<List<FormatWay>>();
    port.gaps(List.of("fmt/353", "fmt/4"), List.of(), List.of("x-fmt/392"), formats, new Holder<>());
    check(how + ": Gaps", formats.value.stream().map(each -> each.getPuid() + " " + each.getWay()).toList(), "[fmt/4 none, fmt/353 alone]");

    var matches = new Holder<List<ToolMatch>>();
    port.match(ids.get(1), null, matches, new Holder<>(), ptdl);
    check(how + ": Match", matches.value.get(0).getEmulator().stream().map(EmulatorMatch::getFit).toList(), "[recommended, short]");

    check(how + ": Remove", port.remove(ids).stream().map(Entry::getId).toList(), ids);
    var fault = thrown(ComparatorFault_Exception.class, () -> port.remove(ids));
    checkHas(how + ": fault", fault.getFaultInfo().getReason(), "no entry has the id");
  }

  static List<String> names(List<? extends SoftwareProduct> tools) {
    return tools.stream().map(each -> each.getGeneralInfo().getName().get(0)).toList();
  }
}
