<?xml version="1.0" encoding="UTF-8"?>
<!-- InSPECT sets no levels for raster images: these are this project's own. -->
<profile xmlns="urn:planets-comparator:profile" version="1" name="raster" kind="raster">
  <community name="archive">Keeps the target in place of the source, so nothing may be lost.</community>
  <community name="dissemination">Wants a copy to look at, which may be lossy within bounds.</community>

  <property id="pixels" component="image">
    <title>pixels</title>
    <definition>
      Every sample of every channel, also under full transparency. Compression, a palette written
      out, grey as RGB, an opaque alpha channel and widened samples are no change.
    </definition>
    <function class="Content">the picture</function>
    <significance level="10" community="archive"/>
    <significance level="0" community="dissemination"/>
    <method>Validate</method>
    <measure property="normData" metric="samePixels"/>
  </property>

  <property id="psnr" component="image">
    <title>PSNR</title>
    <definition>
      The mean error of a lossy copy, as the peak signal-to-noise ratio of each page.
    </definition>
    <function class="Content">the picture</function>
    <significance level="8" community="dissemination"/>
    <method>Measure</method>
    <measure property="normData" metric="imagePsnr"/>
    <constraint unit="dB">
      <minimum>30</minimum>
      <maximum>INF</maximum>
      <reason>Below this, the damage is usually plain to see.</reason>
    </constraint>
  </property>

  <property id="ssim" component="image">
    <title>SSIM</title>
    <definition>
      How much of the structure of each page a lossy copy keeps. 1 is all of it.
    </definition>
    <function class="Content">the picture</function>
    <significance level="8" community="dissemination"/>
    <method>Measure</method>
    <measure property="normData" metric="imageSsim"/>
    <constraint>
      <minimum>0.85</minimum>
      <maximum>INF</maximum>
      <reason>Below this, detail is smeared.</reason>
    </constraint>
  </property>

  <property id="worst-block" component="image">
    <title>worst block</title>
    <definition>The PSNR of the worst 16 by 16 pixels in any channel.</definition>
    <function class="Content">the picture</function>
    <significance level="8" community="dissemination"/>
    <method>Measure</method>
    <measure property="normData" metric="worstBlockPsnr"/>
    <constraint unit="dB">
      <minimum>20</minimum>
      <maximum>INF</maximum>
      <reason>A good mean can hide a small area that is destroyed.</reason>
    </constraint>
  </property>

  <property id="dimensions" component="image">
    <title>dimensions</title>
    <definition>The width and height in pixels.</definition>
    <function class="Content">size</function>
    <significance level="10"/>
    <method>Validate</method>
    <measure property="imageWidth imageHeight" metric="sameDimensions"/>
  </property>

  <property id="pages">
    <title>pages</title>
    <definition>Every page or frame, in its order, and no others. A thumbnail that shows another picture counts as one.</definition>
    <function class="Structure">sequence</function>
    <significance level="10"/>
    <method>Validate</method>
    <measure property="numberOfPages" metric="samePages"/>
  </property>

  <property id="reduced-images">
    <title>reduced images</title>
    <definition>Thumbnails and pyramid levels, which can be made again from the page.</definition>
    <function class="Structure">previews</function>
    <significance level="0"/>
    <method>Validate</method>
    <measure property="subfileType subImageOf" metric="sameReducedImages"/>
  </property>

  <property id="animation">
    <title>animation</title>
    <definition>How long each frame is shown, and how often they are all played.</definition>
    <function class="Behaviour">timing</function>
    <significance level="8"/>
    <method>Validate</method>
    <measure property="frameDelay loopCount" metric="sameAnimation"/>
  </property>

  <property id="transparency" component="image">
    <title>transparency</title>
    <definition>
      How much shows through each pixel, whether by an alpha channel, a palette or a key colour.
    </definition>
    <function class="Rendering">transparency</function>
    <significance level="10" community="archive"/>
    <significance level="8" community="dissemination"/>
    <method>Validate</method>
    <measure property="alphaTransparency extraSamples" metric="sameTransparency"/>
  </property>

  <property id="colour-profile" component="image">
    <title>colour profile</title>
    <definition>
      What colours the samples stand for. An image that does not say is taken to be sRGB.
    </definition>
    <function class="Rendering">colour</function>
    <significance level="9" community="archive"/>
    <significance level="7" community="dissemination"/>
    <method>Validate</method>
    <measure property="ICCProfileDigest ICCProfileName renderingIntent colourEncoding whitePointX
                       whitePointY 1931CIE_ChromaticityRedX 1931CIE_ChromaticityRedY
                       1931CIE_ChromaticityGreenX 1931CIE_ChromaticityGreenY
                       1931CIE_ChromaticityBlueX 1931CIE_ChromaticityBlueY" metric="sameColourProfile"/>
  </property>

  <property id="gamma" component="image">
    <title>gamma</title>
    <definition>
      What brightness the samples stand for. An image that does not say is taken to have the gamma
      of sRGB.
    </definition>
    <function class="Rendering">tone</function>
    <significance level="9" community="archive"/>
    <significance level="7" community="dissemination"/>
    <method>Validate</method>
    <measure property="gammaValueRGB grayResponseCurve" metric="sameGamma"/>
  </property>

  <property id="resolution" component="image">
    <title>resolution</title>
    <definition>
      Pixels to the inch or metre, which give the size of the original, or the shape of a pixel.
      Rounding into another unit is no change.
    </definition>
    <function class="Rendering">physical size</function>
    <significance level="8" community="archive"/>
    <significance level="0" community="dissemination"/>
    <method>Validate</method>
    <measure property="resolutionX resolutionY resolutionUnit displayResolutionX displayResolutionY" metric="sameResolution"/>
  </property>

  <property id="orientation" component="image">
    <title>orientation</title>
    <definition>Which way up the image is shown, however its rows are stored.</definition>
    <function class="Rendering">orientation</function>
    <significance level="9"/>
    <method>Validate</method>
    <measure property="imageOrientation" metric="sameOrientation"/>
  </property>

  <property id="background" component="image">
    <title>background colour</title>
    <definition>
      A colour that a viewer may put behind the image. Few formats can hold it.
    </definition>
    <function class="Rendering">hint</function>
    <significance level="0"/>
    <method>Validate</method>
    <measure property="BackgroundColourRGB" metric="sameBackground"/>
  </property>

  <property id="significant-bits" component="image">
    <title>significant bits</title>
    <definition>How many bits the samples had before they were widened to fit a PNG.</definition>
    <function class="Context">hint</function>
    <significance level="0"/>
    <method>Validate</method>
    <measure property="significantBits" metric="sameSignificantBits"/>
  </property>

  <property id="metadata" component="metadata">
    <title>metadata</title>
    <definition>
      Title, creator, dates, rights and other descriptions, in Exif, IPTC, XMP or the format's own
      fields.
    </definition>
    <function class="Context">description</function>
    <significance level="8" community="archive"/>
    <significance level="0" community="dissemination"/>
    <method>Validate</method>
    <measure property="metadataField" metric="sameMetadata"/>
  </property>

  <property id="other-data">
    <title>other data</title>
    <definition>
      Parts of the file that are not interpreted, such as layers and private chunks.
    </definition>
    <function class="Context">unknown</function>
    <significance level="5" community="archive"/>
    <significance level="0" community="dissemination"/>
    <method>Validate</method>
    <measure property="otherData" metric="sameOtherData"/>
  </property>
</profile>
