import eu.planets_project.objects.ImmutableContent;
import eu.planets_project.objects.ImmutableDigitalObject;

/** Inputs as the 2010 services take them. Compiled anew against each client's stubs. */
public class DigitalObjects {
  public static final String XCDL = "planets:fmt/ext/xcdl";

  public static ImmutableDigitalObject byValue(String name) throws Exception {
    var object = empty(name);
    object.getContent().setBytes(Client.bytes(name));
    return object;
  }

  public static ImmutableDigitalObject byDataHandler(String name) throws Exception {
    var object = empty(name);
    object.getContent().setDataHandler(Client.bytes(name));
    return object;
  }

  private static ImmutableDigitalObject empty(String name) throws Exception {
    var content = new ImmutableContent();
    content.setLength(Client.bytes(name).length);
    var object = new ImmutableDigitalObject();
    object.setTitle(name);
    object.setFormat(XCDL);
    object.setContent(content);
    return object;
  }
}
