import eu.planets_project.services.PropertyComparison;
import java.util.List;

/** What the 2010 services must say of source.xcdl and changed.xcdl under request.coco.xml. */
public class Compared {
  /** In the originals' order: by name, and absent properties last. */
  public static final List<String> EXPECTED = List.of("compressionAlgorithm DIFFERENT",
      "imageHeight DIFFERENT", "imageWidth EQUAL", "normData DIFFERENT", "resolutionX MISSING");

  public static String outcome(PropertyComparison each) {
    return each.getComparison().getName() + " " + each.getEquivalence();
  }
}
