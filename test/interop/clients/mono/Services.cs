// Calls the stubs that Mono's wsdl made, each in the namespace that mono.test.ts gave it.
using System;
using System.IO;
using System.Linq;
using System.Web.Services.Protocols;
using System.Xml;

static class Services {
  static string inputs;

  static byte[] Read(string name) => File.ReadAllBytes(Path.Combine(inputs, name));

  static string Text(string name) => File.ReadAllText(Path.Combine(inputs, name));

  static void Check(string title, object actual, string expected) =>
    Console.WriteLine($"{title}\t{actual}\t{expected}");

  static string Found(string xml, string path) {
    var document = new XmlDocument();
    document.LoadXml(xml);
    return document.SelectSingleNode(path).InnerText;
  }

  static Own.Document Content(string name) =>
    new Own.Document { Item = Read(name), ItemElementName = Own.ItemChoiceType.content };

  static void OwnService() {
    var service = new Own.Comparator();
    var targets = new[] { Content("changed-utf16.xcdl") };
    var cpr = service.Compare(Content("source.xcdl"), targets, Content("request.pcr.xml"), null, false, false);
    var height = ((Own.CprCompSet)cpr.Items[0]).Items.Cast<Own.CprProperty>().Single(each => each.name == "imageHeight");
    var results = ((Own.CprMetrics)height.Items[0]).metric.Select(each => each.result);
    Check("Compare", string.Join(" ", results), "false -25.000000");

    var formats = service.FPMRequest(new[] { "fmt/13", "fmt/999" }, null).Items.Cast<Own.FpmDocumentFormat>().ToList();
    Check("FPMRequest", formats[0].property.Single(each => each.name == "imageWidth").id, "30");
    Check("unknown format", formats[1].statusSpecified, "True");
    Check("Verify", service.Verify(Content("scan.tif"), Content("scan.png"), null, null).verdict, "preserved");
    try {
      service.Compare(Content("invalid.xcdl"), targets, null, null, false, false);
      Check("fault", "none", "Client");
    } catch (SoapException fault) {
      Check("fault", fault.Code.Name, "Client");
    }
  }

  static void Services2008() {
    var cpr = new Two.Client().BasicCompareTwoXcdlValues(Text("source.xcdl"), Text("changed.xcdl"));
    Check("2008", Found(cpr, "//*[@name='RMSE']/@result"), "2.309401");
    var fpm = new Fpm.Client().BasicCompareFormatProperties("fmt/13:");
    Check("FPMTool", Found(fpm, "//format/@puid"), "fmt_13");
  }

  static Xcdl.immutableDigitalObject DigitalObject(string name) =>
    new Xcdl.immutableDigitalObject { content = new Xcdl.immutableContent { bytes = Read(name) } };

  static void Services2010() {
    var service = new Xcdl.Compare();
    var config = service.ConfigProperties(DigitalObject("request.coco.xml"));
    var result = service.CallCompare(DigitalObject("source.xcdl"), DigitalObject("changed.xcdl"), config);
    var equivalences = new[] { "imageWidth", "imageHeight", "resolutionX" }
      .Select(name => result.properties.Single(each => each.comparison.name == name).equivalence);
    Check("2010 Compare", string.Join(" ", equivalences), "EQUAL DIFFERENT MISSING");
  }

  static void Main(string[] arguments) {
    inputs = arguments[0];
    OwnService();
    Services2008();
    Services2010();
  }
}
