<?xml version="1.0" encoding="UTF-8"?>
<profile xmlns="urn:planets-comparator:profile" version="1" name="video" kind="video">
  <community name="archive">Keeps the target in place of the source: every frame and every track must survive.</community>
  <community name="dissemination">Watches a copy, which may be smaller and have a lossy codec.</community>

  <property id="frames">
    <title>frames</title>
    <definition>Every sample of every frame, in its own pixel format, however it is packed.</definition>
    <function class="Content">The moving picture</function>
    <significance level="10" community="archive"/>
    <method>Validate</method>
    <measure property="normData" metric="sameFrames"/>
  </property>

  <property id="picture">
    <title>picture</title>
    <definition>The PSNR of the worst plane of the worst frame, at a reduced size.</definition>
    <function class="Content">The moving picture</function>
    <significance level="8" community="dissemination"/>
    <method>Measure</method>
    <measure property="normData" metric="frameLikeness"/>
    <constraint community="dissemination" unit="dB">
      <minimum>30</minimum>
      <maximum>INF</maximum>
      <reason>H.264 at CRF 18 stays well above this, and a black, misplaced or foreign frame falls below it.</reason>
    </constraint>
  </property>

  <property id="frame-count">
    <title>frame count</title>
    <definition>The number of frames.</definition>
    <function class="Content">Length</function>
    <significance level="10"/>
    <method>Validate</method>
    <measure property="frameCount" metric="sameFrameCount"/>
  </property>

  <property id="timing">
    <title>timing</title>
    <definition>The time of every frame, from the first.</definition>
    <function class="Rendering">Speed and rhythm</function>
    <significance level="10"/>
    <method>Measure</method>
    <measure property="frameRate" metric="sameFrameTimes"/>
    <constraint community="dissemination" unit="ms">
      <minimum>0</minimum>
      <maximum>20</maximum>
      <reason>Half a frame at 25 frames a second.</reason>
    </constraint>
  </property>

  <property id="frame-size">
    <title>frame size</title>
    <definition>Width and height in pixels, as shown.</definition>
    <function class="Rendering">Detail</function>
    <significance level="10" community="archive"/>
    <significance level="0" community="dissemination"/>
    <method>Validate</method>
    <measure property="imageWidth imageHeight" metric="sameFrameSize"/>
  </property>

  <property id="bit-depth">
    <title>bit depth</title>
    <definition>The bits of a sample of the picture. More are no loss.</definition>
    <function class="Rendering">The steps from dark to light</function>
    <significance level="8" community="archive"/>
    <significance level="0" community="dissemination"/>
    <method>Validate</method>
    <measure property="bitsPerSample" metric="sameFrameDepth"/>
  </property>

  <property id="chroma">
    <title>chroma</title>
    <definition>The planes of a frame, and how finely colour is sampled.</definition>
    <function class="Rendering">Detail in colour</function>
    <significance level="8" community="archive"/>
    <significance level="0" community="dissemination"/>
    <method>Validate</method>
    <measure property="frameSampling" metric="sameFrameSampling"/>
  </property>

  <property id="field-order">
    <title>field order</title>
    <definition>Whether the frames are interlaced, and which field is first.</definition>
    <function class="Rendering">Smooth motion</function>
    <significance level="8" community="archive"/>
    <significance level="0" community="dissemination"/>
    <method>Validate</method>
    <measure property="fieldOrder" metric="samePictureFacts"/>
  </property>

  <property id="aspect">
    <title>aspect</title>
    <definition>The shape of the picture as shown.</definition>
    <function class="Rendering">Proportions</function>
    <significance level="8"/>
    <method>Measure</method>
    <measure property="pixelAspect" metric="sameFrameAspect"/>
    <constraint community="dissemination" unit="%">
      <minimum>0</minimum>
      <maximum>1</maximum>
      <reason>A smaller copy must round its sides to even numbers.</reason>
    </constraint>
  </property>

  <property id="rotation">
    <title>rotation</title>
    <definition>The turn with which the picture is shown. It may go from the flag into the frames.</definition>
    <function class="Rendering">Which way is up</function>
    <significance level="8" community="archive"/>
    <significance level="0" community="dissemination"/>
    <method>Validate</method>
    <measure property="displayTurn" metric="sameFrameTurn"/>
  </property>

  <property id="colour-range">
    <title>colour range</title>
    <definition>Which values are black and white.</definition>
    <function class="Rendering">Contrast</function>
    <significance level="8" community="archive"/>
    <significance level="0" community="dissemination"/>
    <method>Validate</method>
    <measure property="colourRange" metric="samePictureFacts"/>
  </property>

  <property id="colour-tags">
    <title>colour tags</title>
    <definition>The matrix, primaries and transfer curve, where the source states them.</definition>
    <function class="Rendering">Colour</function>
    <significance level="8"/>
    <method>Validate</method>
    <measure property="colourMatrix colourPrimaries colourTransfer" metric="samePictureFacts"/>
  </property>

  <property id="display-data">
    <title>display data</title>
    <definition>Chroma siting, the mastering display, a stereo layout and the like.</definition>
    <function class="Rendering">How a display shows the frames</function>
    <significance level="5" community="archive"/>
    <significance level="0" community="dissemination"/>
    <method>Validate</method>
    <measure property="chromaSiting displayData" metric="samePictureFacts"/>
  </property>

  <property id="sound-tracks">
    <title>sound tracks</title>
    <definition>Every sound track has one in the target.</definition>
    <function class="Content">The sound</function>
    <significance level="10"/>
    <method>Validate</method>
    <measure property="numberOfChannels" metric="sameSoundTracks"/>
  </property>

  <property id="samples">
    <title>samples</title>
    <definition>Each sound track, as the audio profile judges it for an archive.</definition>
    <function class="Content">The sound</function>
    <significance level="10" community="archive"/>
    <method>Validate</method>
    <measure property="normData" metric="sameTrackSound"/>
  </property>

  <property id="sound">
    <title>sound</title>
    <definition>Each sound track, as the audio profile judges a copy for use.</definition>
    <function class="Content">The sound</function>
    <significance level="8" community="dissemination"/>
    <method>Validate</method>
    <measure property="normData" metric="trackSoundLikeness"/>
  </property>

  <property id="sync">
    <title>sync</title>
    <definition>When each sound track plays against the picture, at its start and after any gap.</definition>
    <function class="Structure">The relation of sound to picture</function>
    <significance level="10"/>
    <method>Measure</method>
    <measure property="soundTimes" metric="sameSync"/>
    <constraint community="dissemination" unit="ms">
      <minimum>0</minimum>
      <maximum>40</maximum>
      <reason>EBU R 37 lets sound be 40 ms early or 60 ms late. This is the stricter of the two.</reason>
    </constraint>
  </property>

  <property id="subtitles">
    <title>subtitles</title>
    <definition>Every subtitle track, with the text and times of its cues.</definition>
    <function class="Content">What is said</function>
    <significance level="8"/>
    <method>Validate</method>
    <measure property="subtitleCue" metric="sameSubtitles"/>
  </property>

  <property id="languages">
    <title>track languages</title>
    <definition>The language of each track.</definition>
    <function class="Context">Which track is for whom</function>
    <significance level="8"/>
    <method>Validate</method>
    <measure property="trackLanguage" metric="sameTrackLanguages"/>
  </property>

  <property id="timecode">
    <title>timecode</title>
    <definition>The timecode of the first frame.</definition>
    <function class="Context">The place on the tape, to which logs refer</function>
    <significance level="8" community="archive"/>
    <significance level="0" community="dissemination"/>
    <method>Validate</method>
    <measure property="timecode" metric="samePictureFacts"/>
  </property>

  <property id="chapters">
    <title>chapters</title>
    <definition>Their titles and times.</definition>
    <function class="Structure">Places in the recording</function>
    <significance level="8" community="archive"/>
    <significance level="0" community="dissemination"/>
    <method>Validate</method>
    <measure property="chapter" metric="sameChapters"/>
  </property>

  <property id="metadata">
    <title>metadata</title>
    <definition>The title, the date and other tags of the file.</definition>
    <function class="Context">Who made the recording, when and of what</function>
    <significance level="10"/>
    <method>Validate</method>
    <measure property="metadataField" metric="sameMetadata"/>
  </property>

  <property id="track-tags">
    <title>track tags</title>
    <definition>The title, role and other tags of each track.</definition>
    <function class="Context">What a track is</function>
    <significance level="5" community="archive"/>
    <significance level="0" community="dissemination"/>
    <method>Validate</method>
    <measure property="trackTag" metric="sameTrackTags"/>
  </property>

  <property id="attachments">
    <title>attachments</title>
    <definition>Files kept inside the video file, such as a cover or a font.</definition>
    <function class="Structure">Accompanying material</function>
    <significance level="8" community="archive"/>
    <significance level="0" community="dissemination"/>
    <method>Validate</method>
    <measure property="attachment" metric="sameOtherData"/>
  </property>

  <property id="other-data">
    <title>other data</title>
    <definition>Streams that are not understood, and so must be kept byte for byte.</definition>
    <function class="Context">Unknown</function>
    <significance level="5" community="archive"/>
    <significance level="0" community="dissemination"/>
    <method>Validate</method>
    <measure property="otherData" metric="sameOtherData"/>
  </property>
</profile>
