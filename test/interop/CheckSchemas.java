import java.io.File;
import java.io.IOException;
import javax.xml.XMLConstants;
import javax.xml.transform.stream.StreamSource;
import javax.xml.validation.Schema;
import javax.xml.validation.SchemaFactory;
import org.xml.sax.SAXException;

/**
 * Takes pairs of arguments, a schema and a document, and prints one line a pair:
 * valid, invalid, or why the schema does not compile.
 */
public class CheckSchemas {
  public static void main(String[] args) throws IOException, SAXException {
    SchemaFactory factory = SchemaFactory.newInstance(XMLConstants.W3C_XML_SCHEMA_NS_URI);
    factory.setFeature("http://apache.org/xml/features/validation/schema-full-checking", true);
    for (int i = 0; i < args.length; i += 2) {
      System.out.println(check(factory, new File(args[i]), new File(args[i + 1])));
    }
  }

  private static String check(SchemaFactory factory, File xsd, File document) throws IOException {
    Schema schema;
    try {
      schema = factory.newSchema(xsd);
    } catch (SAXException error) {
      return "does not compile: " + error.getMessage();
    }
    try {
      schema.newValidator().validate(new StreamSource(document));
      return "valid";
    } catch (SAXException error) {
      return "invalid";
    }
  }
}
