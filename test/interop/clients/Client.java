import java.io.StringReader;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.xpath.XPathFactory;
import org.xml.sax.InputSource;

/** What a Java client extends. stack.ts describes the inputs. */
public abstract class Client {
  public static Path inputs;
  static String subject;

  public abstract void run(URL wsdl) throws Exception;

  public static byte[] bytes(String name) throws Exception {
    return Files.readAllBytes(inputs.resolve(name));
  }

  public static String text(String name) throws Exception {
    return Files.readString(inputs.resolve(name));
  }

  public static String xpath(String xml, String path) throws Exception {
    var parser = DocumentBuilderFactory.newDefaultInstance().newDocumentBuilder();
    return XPathFactory.newDefaultInstance().newXPath()
        .evaluate(path, parser.parse(new InputSource(new StringReader(xml))));
  }

  /** A metric's result in the text of a CPR. Sets count from 1. */
  public static String result(String cpr, int set, String property, String metric) throws Exception {
    return xpath(cpr, "//compSet[%d]/property[@name='%s']//metric[@name='%s']/@result".formatted(set, property, metric));
  }

  /** Checks the XCDL of the example scan. */
  public static void checkScan(String title, String xcdl) throws Exception {
    check(title + ": width", xpath(xcdl, "//property[name='imageWidth']//val"), 240);
    check(title + ": first pixel", xpath(xcdl, "//normData").substring(0, 8), "f3 ea d3");
  }

  /** The exception that a call must throw. */
  public static <T extends Exception> T thrown(Class<T> type, Callable<?> call) throws Exception {
    try {
      call.call();
    } catch (Exception error) {
      if (type.isInstance(error)) return type.cast(error);
      throw error;
    }
    throw new IllegalStateException("no " + type.getName() + " was thrown");
  }

  /** Reports both values as text, for the test to compare. */
  public static void check(String title, Object actual, Object expected) {
    System.out.printf("{\"service\":%s,\"title\":%s,\"actual\":%s,\"expected\":%s}%n",
        json(subject), json(title), json(actual), json(expected));
  }

  public static void checkHas(String title, String actual, String part) {
    check(title, actual != null && actual.contains(part) ? part : actual, part);
  }

  private static String json(Object value) {
    return String.valueOf(value).chars()
        .mapToObj(unit -> "\\u%04x".formatted(unit))
        .collect(Collectors.joining("", "\"", "\""));
  }
}
