<?xml version="1.0" encoding="UTF-8"?>
<profile xmlns="urn:planets-comparator:profile" version="1" name="text" kind="text">
  <community name="archive">Keeps the target in place of the source: all that it says and shows must survive.</community>
  <community name="dissemination">Reads a copy, whose pictures may be lossy and whose comments and metadata may go.</community>

  <property id="text">
    <title>text</title>
    <definition>The words, digits and punctuation of the body, in order. Line breaks, hyphenation and page breaks are layout.</definition>
    <function class="Content">What is written</function>
    <significance level="10"/>
    <method>Validate</method>
    <measure property="normData unmappedGlyph dropCapital" metric="sameWords"/>
  </property>

  <property id="words-in-sight">
    <title>words in sight</title>
    <definition>In a DOCX or ODT, no word has become minute, faint, squeezed, clipped, off the page or a row of symbols.</definition>
    <function class="Content">What is written</function>
    <significance level="10"/>
    <method>Validate</method>
    <measure property="textObstruction groundColour fixedRowHeight tableCellWidth fixedFrameSize floatsOverText" metric="wordsInSight"/>
  </property>

  <property id="equations">
    <title>equations</title>
    <definition>The signs of each equation, and how they are built into fractions, powers and the like.</definition>
    <function class="Content">What is written</function>
    <significance level="10"/>
    <method>Validate</method>
    <measure property="equation" metric="sameEquations"/>
  </property>

  <property id="legibility">
    <title>legibility</title>
    <definition>Each word that the source shows can be read on the page of a PDF made from it.</definition>
    <function class="Content">What is written</function>
    <significance level="10"/>
    <method>Validate</method>
    <measure property="normData" metric="legibleWords"/>
  </property>

  <property id="notes">
    <title>footnotes and endnotes</title>
    <definition>The words and number of each note.</definition>
    <function class="Content">What is written</function>
    <significance level="10"/>
    <method>Validate</method>
    <measure property="textRole footnote" metric="sameNotes"/>
  </property>

  <property id="text-boxes">
    <title>text boxes</title>
    <definition>The words in frames beside the body.</definition>
    <function class="Content">What is written</function>
    <significance level="10"/>
    <method>Validate</method>
    <measure property="textRole" metric="sameTextBoxes"/>
  </property>

  <property id="headers">
    <title>headers and footers</title>
    <definition>The words that run above and below the pages, whatever the page number.</definition>
    <function class="Content">What is written</function>
    <significance level="8"/>
    <method>Validate</method>
    <measure property="textRole" metric="sameHeadersAndFooters"/>
    <measure property="runningOn runningSection sectionStart" metric="sameRunningPages"/>
  </property>

  <property id="form-values">
    <title>form values</title>
    <definition>What was entered in the fields of a form.</definition>
    <function class="Content">What is written</function>
    <significance level="10"/>
    <method>Measure</method>
    <measure property="textRole" metric="sameFormValues"/>
    <measure property="formFieldName" metric="sameMarking"/>
    <constraint>
      <equality>not stated</equality>
      <reason>A format that cannot say this is allowed, and is reported.</reason>
    </constraint>
  </property>

  <property id="comments">
    <title>comments</title>
    <definition>The words and author of each comment.</definition>
    <function class="Context">How the text was reviewed</function>
    <significance level="8" community="archive"/>
    <significance level="0" community="dissemination"/>
    <method>Measure</method>
    <measure property="textRole" metric="sameComments"/>
    <measure property="commentAuthor" metric="sameMarking"/>
    <constraint>
      <equality>not stated</equality>
      <reason>A format that cannot say this is allowed, and is reported.</reason>
    </constraint>
  </property>

  <property id="tracked-changes">
    <title>tracked changes</title>
    <definition>The words that were deleted, and who deleted or inserted what.</definition>
    <function class="Context">How the text was made</function>
    <significance level="8" community="archive"/>
    <significance level="0" community="dissemination"/>
    <method>Measure</method>
    <measure property="textRole" metric="sameDeletions"/>
    <measure property="trackedChange" metric="sameMarking"/>
    <constraint>
      <equality>not stated</equality>
      <reason>A format that cannot say this is allowed, and is reported.</reason>
    </constraint>
  </property>

  <property id="hidden-text">
    <title>hidden text</title>
    <definition>Words that are stored but not shown, such as those recognised in a scan.</definition>
    <function class="Content">What is written</function>
    <significance level="8" community="archive"/>
    <significance level="0" community="dissemination"/>
    <method>Measure</method>
    <measure property="hidden" metric="sameHiddenText"/>
    <constraint>
      <equality>not stated</equality>
      <reason>A format that cannot say this is allowed, and is reported.</reason>
    </constraint>
  </property>

  <property id="links">
    <title>links</title>
    <definition>Where each link leads, and from which words.</definition>
    <function class="Behaviour">Navigation</function>
    <significance level="8"/>
    <method>Validate</method>
    <measure property="hypertextLink" metric="sameLinks"/>
  </property>

  <property id="references">
    <title>references</title>
    <definition>The images, style sheets and other files that a web page draws in.</definition>
    <function class="Structure">Accompanying material</function>
    <significance level="8"/>
    <method>Validate</method>
    <measure property="externalReference" metric="sameReferences"/>
  </property>

  <property id="images">
    <title>images</title>
    <definition>Each picture, how often it is shown, and their order.</definition>
    <function class="Content">Illustration</function>
    <significance level="10"/>
    <method>Validate</method>
    <measure property="imageData imageObstruction" metric="samePictures"/>
  </property>

  <property id="image-framing">
    <title>image framing</title>
    <definition>How a DOCX or ODT crops, mirrors, turns, sizes and colours each picture.</definition>
    <function class="Content">Illustration</function>
    <significance level="8"/>
    <method>Validate</method>
    <measure property="imageCrop imageFlip imageTurn imageDisplaySize imageEffect" metric="sameFraming"/>
  </property>

  <property id="image-samples" component="image">
    <title>image samples</title>
    <definition>The value of every sample of every picture, however it is stored.</definition>
    <function class="Content">Illustration</function>
    <significance level="10" community="archive"/>
    <method>Validate</method>
    <measure property="imageData" metric="samePictureSamples"/>
  </property>

  <property id="image-likeness" component="image">
    <title>image likeness</title>
    <definition>How near a lossy or scaled picture is to its source, as PSNR at half the size of the smaller.</definition>
    <function class="Content">Illustration</function>
    <significance level="8" community="dissemination"/>
    <method>Measure</method>
    <measure property="imageData" metric="pictureLikeness"/>
    <constraint community="dissemination" unit="dB">
      <minimum>28</minimum>
      <maximum>INF</maximum>
      <reason>The copy shows the same picture.</reason>
    </constraint>
  </property>

  <property id="image-scale" component="image">
    <title>image scale</title>
    <definition>The share of a picture's width and height in pixels that is left.</definition>
    <function class="Rendering">Detail</function>
    <significance level="8" community="dissemination"/>
    <method>Measure</method>
    <measure property="imageWidth imageHeight" metric="pictureScale"/>
    <constraint community="dissemination">
      <minimum>0.25</minimum>
      <maximum>INF</maximum>
      <reason>A 600 per inch scan may become 150.</reason>
    </constraint>
  </property>

  <property id="image-colour" component="image">
    <title>image colour profile</title>
    <definition>The colour profile of each picture.</definition>
    <function class="Rendering">Colour</function>
    <significance level="5" community="archive"/>
    <significance level="0" community="dissemination"/>
    <method>Validate</method>
    <measure property="ICCProfileDigest" metric="samePictureValues"/>
  </property>

  <property id="image-orientation" component="image">
    <title>image orientation</title>
    <definition>Which way up each picture is to be shown.</definition>
    <function class="Rendering">Illustration</function>
    <significance level="5" community="archive"/>
    <significance level="0" community="dissemination"/>
    <method>Validate</method>
    <measure property="imageOrientation" metric="samePictureValues"/>
  </property>

  <property id="image-animation" component="image">
    <title>image animation</title>
    <definition>How long each frame of a moving picture is shown, and how often it plays.</definition>
    <function class="Rendering">Illustration</function>
    <significance level="5" community="archive"/>
    <significance level="0" community="dissemination"/>
    <method>Validate</method>
    <measure property="frameDelay loopCount" metric="samePictureValues"/>
  </property>

  <property id="image-gamma" component="image">
    <title>image gamma</title>
    <definition>The gamma and primaries of each picture, which word processors ignore.</definition>
    <function class="Rendering">Colour</function>
    <significance level="0" community="archive"/>
    <method>Validate</method>
    <measure property="gammaValueRGB whitePointX whitePointY grayResponseCurve" metric="samePictureValues"/>
    <measure property="1931CIE_ChromaticityRedX 1931CIE_ChromaticityGreenX 1931CIE_ChromaticityBlueX" metric="samePictureValues"/>
    <measure property="1931CIE_ChromaticityRedY 1931CIE_ChromaticityGreenY 1931CIE_ChromaticityBlueY" metric="samePictureValues"/>
  </property>

  <property id="alternative-text">
    <title>alternative text</title>
    <definition>The words that describe a picture.</definition>
    <function class="Context">Access without sight</function>
    <significance level="5" community="archive"/>
    <significance level="0" community="dissemination"/>
    <method>Measure</method>
    <measure property="textRole" metric="sameAlternativeText"/>
    <constraint>
      <equality>not stated</equality>
      <reason>A format that cannot say this is allowed, and is reported.</reason>
    </constraint>
  </property>

  <property id="appearance">
    <title>appearance</title>
    <definition>How each page of a PDF looks, where the target is a PDF too.</definition>
    <function class="Rendering">What a reader sees</function>
    <significance level="10"/>
    <method>Measure</method>
    <measure property="pageRendering" metric="sameAppearance"/>
    <constraint community="dissemination" unit="levels">
      <minimum>0</minimum>
      <maximum>32</maximum>
      <reason>A picture may be lossy and annotations may go. Nothing else may look different.</reason>
    </constraint>
  </property>

  <property id="letter-shapes">
    <title>letter shapes</title>
    <definition>The shapes of letters whose font a PDF source leaves to the viewer.</definition>
    <function class="Rendering">Look</function>
    <significance level="0"/>
    <method>Validate</method>
    <measure property="pageRendering" metric="sameLetterShapes"/>
  </property>

  <property id="drawings">
    <title>drawings</title>
    <definition>The lines and shapes on the pages of a PDF.</definition>
    <function class="Content">Illustration</function>
    <significance level="8"/>
    <method>Validate</method>
    <measure property="vectorGraphics" metric="sameDrawings"/>
  </property>

  <property id="attachments">
    <title>attachments</title>
    <definition>Files kept inside the document.</definition>
    <function class="Structure">Accompanying material</function>
    <significance level="10" community="archive"/>
    <significance level="8" community="dissemination"/>
    <method>Validate</method>
    <measure property="attachment" metric="sameOtherData"/>
  </property>

  <property id="tables">
    <title>tables</title>
    <definition>The rows and columns of each table, and the cell in which each word stands.</definition>
    <function class="Structure">Arrangement</function>
    <significance level="8" community="archive"/>
    <significance level="0" community="dissemination"/>
    <method>Measure</method>
    <measure property="tableNumberOfRows tableNumberOfColumns tableCell" metric="sameTables"/>
    <measure property="mergedCellsHorizontal mergedCellsVertical" metric="sameMergedCells"/>
    <constraint>
      <equality>not stated</equality>
      <reason>A format that cannot say this is allowed, and is reported.</reason>
    </constraint>
  </property>

  <property id="paragraphs">
    <title>paragraphs</title>
    <definition>Where paragraphs begin, and in a web page the levels of headings and lists.</definition>
    <function class="Structure">Arrangement</function>
    <significance level="5" community="archive"/>
    <significance level="0" community="dissemination"/>
    <method>Measure</method>
    <measure property="paragraph" metric="sameParagraphs"/>
    <measure property="headingLevel listType listItemLevel" metric="sameMarking"/>
    <constraint>
      <equality>not stated</equality>
      <reason>A format that cannot say this is allowed, and is reported.</reason>
    </constraint>
  </property>

  <property id="emphasis">
    <title>emphasis</title>
    <definition>Bold, italic, underlined, struck, raised and lowered words.</definition>
    <function class="Rendering">Stress and sense</function>
    <significance level="8" community="archive"/>
    <significance level="0" community="dissemination"/>
    <method>Measure</method>
    <measure property="bold italic underline strike textPosition" metric="sameMarking"/>
    <constraint>
      <equality>not stated</equality>
      <reason>A format that cannot say this is allowed, and is reported.</reason>
    </constraint>
  </property>

  <property id="shading">
    <title>shading</title>
    <definition>The colour behind cells, paragraphs and highlighted words.</definition>
    <function class="Rendering">Stress and sense</function>
    <significance level="8" community="archive"/>
    <significance level="0" community="dissemination"/>
    <method>Measure</method>
    <measure property="cellShading paragraphShading" metric="sameShading"/>
    <measure property="cellShading paragraphShading highlightColour" metric="shadingOnPages"/>
    <constraint>
      <equality>not stated</equality>
      <reason>A format that cannot say this is allowed, and is reported.</reason>
    </constraint>
  </property>

  <property id="fonts">
    <title>fonts</title>
    <definition>The typeface, size and colour of the words.</definition>
    <function class="Rendering">Look</function>
    <significance level="0" community="archive"/>
    <method>Validate</method>
    <measure property="fontName fontSize fontColour" metric="sameFonts"/>
    <measure property="highlightColour caps smallCaps" metric="sameMarking"/>
  </property>

  <property id="fields">
    <title>fields</title>
    <definition>The codes from which a word processor works out a date or a reference.</definition>
    <function class="Behaviour">Updating</function>
    <significance level="0" community="archive"/>
    <method>Validate</method>
    <measure property="fieldCode" metric="sameMarking"/>
  </property>

  <property id="pages">
    <title>pages</title>
    <definition>The number, size and rotation of a PDF's pages, and where its pictures stand.</definition>
    <function class="Structure">Citation</function>
    <significance level="8" community="archive"/>
    <significance level="0" community="dissemination"/>
    <method>Measure</method>
    <measure property="numberOfPages pdfPageSize rotationPrint imagePlacement" metric="samePagination"/>
    <constraint>
      <equality>not stated</equality>
      <reason>A format that cannot say this is allowed, and is reported.</reason>
    </constraint>
  </property>

  <property id="page-layout">
    <title>page layout outside PDF</title>
    <definition>Margins, columns, spacing and the place of words on the page, in other formats than PDF.</definition>
    <function class="Rendering">Look</function>
    <significance level="0"/>
    <method>Validate</method>
  </property>

  <property id="bookmarks">
    <title>bookmarks</title>
    <definition>The entries of a PDF's outline.</definition>
    <function class="Behaviour">Navigation</function>
    <significance level="5" community="archive"/>
    <significance level="0" community="dissemination"/>
    <method>Validate</method>
    <measure property="outlineEntry" metric="sameBookmarks"/>
  </property>

  <property id="annotations">
    <title>annotations</title>
    <definition>Highlights, stamps and other marks on a PDF's pages.</definition>
    <function class="Context">How the text was reviewed</function>
    <significance level="8" community="archive"/>
    <significance level="0" community="dissemination"/>
    <method>Validate</method>
    <measure property="pageAnnotation" metric="sameAnnotations"/>
  </property>

  <property id="metadata">
    <title>metadata</title>
    <definition>Title, author, keywords and other descriptions, of the document and of its pictures.</definition>
    <function class="Context">Who wrote it, when and on what</function>
    <significance level="8" community="archive"/>
    <significance level="0" community="dissemination"/>
    <method>Validate</method>
    <measure property="metadataField" metric="sameMetadata"/>
  </property>

  <property id="creation-date">
    <title>creation date</title>
    <definition>When the document was begun. An export to PDF writes its own date instead.</definition>
    <function class="Context">Who wrote it, when and on what</function>
    <significance level="0" community="archive"/>
    <method>Validate</method>
    <measure property="documentCreationDate" metric="sameCreationDate"/>
  </property>

  <property id="other-data">
    <title>other data</title>
    <definition>Parts of the file that are not understood, such as shapes and style sheets.</definition>
    <function class="Content">Unknown</function>
    <significance level="5" community="archive"/>
    <significance level="0" community="dissemination"/>
    <method>Validate</method>
    <measure property="otherData" metric="sameOtherData"/>
  </property>
</profile>
