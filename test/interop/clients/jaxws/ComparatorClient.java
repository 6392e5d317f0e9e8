import java.net.URL;
import java.util.List;
import javax.xml.ws.Holder;
import javax.xml.ws.soap.MTOMFeature;
import comparator.planets._1.*;

public class ComparatorClient extends Client {
  public void run(URL wsdl) throws Exception {
    var service = new Comparator_Service(wsdl);
    for (boolean mtom : List.of(false, true)) {
      call("SOAP 1.1, MTOM " + mtom, service.getComparatorPort(new MTOMFeature(mtom)));
      call("SOAP 1.2, MTOM " + mtom, service.getComparatorPort12(new MTOMFeature(mtom)));
    }
  }

  void call(String how, Comparator port) throws Exception {
    var source = document("source.xcdl");
    var cpr = port.compare(source, List.of(document("changed-utf16.xcdl")), document("request.pcr.xml"), null, null);
    var normData = cpr.getCompSet().get(0).getProperty().stream()
        .filter(each -> each.getName().equals("normData")).findAny().orElseThrow().getMetrics().getMetric();
    check(how + ": normData", normData.stream().map(each -> each.getResult()).toList(), "[false, 1, 2.309401]");

    var invalid = document("invalid.xcdl");
    var fault = thrown(ComparatorFault_Exception.class, () -> port.compare(source, List.of(invalid), null, null, null));
    check(how + ": fault", fault.getFaultInfo().getDocument() + ":" + fault.getFaultInfo().getLine(), "invalid.xcdl:5");

    var formats = port.fpmRequest(List.of("fmt/13", "fmt/999"), null).getFormat();
    check(how + ": PNG", formats.get(0).getProperty().stream().anyMatch(each -> each.getName().equals("imageWidth")), true);
    check(how + ": unknown format", formats.get(1).getStatus(), "unavailable");

    var kept = port.verify(document("scan.tif"), document("scan.png"), null, "archive");
    check(how + ": Verify", kept.getVerdict().value(), "preserved");
    var lost = port.verify(grey(100), grey(95), null, null);
    check(how + ": loss", List.of(lost.getVerdict().value(), lost.getDifferences().get(0).getLargestError()), "[changed, 5.0]");

    var plan = document("maps.xml");
    var evaluation = port.evaluatePlan(plan, null, null);
    var jpeg = evaluation.getAlternatives().get(1);
    check(how + ": EvaluatePlan", evaluation.getWinner(), "PNG");
    check(how + ": knock-out", List.of(jpeg.getWeightedSum(), jpeg.isKnockedOut(), jpeg.getZeroLeaves()), "[2.0, true, [Same pixels]]");

    var impact = port.assessImpact(List.of(plan, plan), null, null);
    var pixels = impact.getCriteria().get(0);
    check(how + ": AssessImpact", List.of(impact.getN(), pixels.getIF6(), pixels.getIF17()), "[2, 3.0, 2]");

    var key = new Holder<String>();
    var size = new Holder<Long>();
    port.store(document("scan.png"), key, size);
    var digest = java.security.MessageDigest.getInstance("SHA-256").digest(bytes("scan.png"));
    check(how + ": Store", List.of(key.value, size.value), List.of(java.util.HexFormat.of().formatHex(digest), bytes("scan.png").length));
    var stored = new Document();
    stored.setKey(key.value);
    check(how + ": by key", port.verify(document("scan.tif"), stored, null, null).getVerdict().value(), "preserved");
    check(how + ": Delete", List.of(port.delete(key.value), port.delete(key.value)), "[true, false]");

    var kind = new Holder<DocumentKind>();
    var valid = new Holder<Boolean>();
    var violations = new Holder<List<Violation>>();
    port.validate(invalid, kind, valid, violations);
    check(how + ": Validate", List.of(kind.value, valid.value, violations.value.get(0).getLine()), "[XCDL, false, 5]");
  }

  static Document grey(int sample) {
    var document = new Document();
    document.setContent(("P2 1 1 255 " + sample + "\n").getBytes());
    return document;
  }

  static Document document(String name) throws Exception {
    var document = new Document();
    document.setName(name);
    document.setContent(bytes(name));
    return document;
  }
}
