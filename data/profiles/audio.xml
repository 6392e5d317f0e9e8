<?xml version="1.0" encoding="UTF-8"?>
<profile xmlns="urn:planets-comparator:profile" version="1" name="audio" kind="audio">
  <community name="archive">Keeps the target in place of the source: every sample must survive.</community>
  <community name="dissemination">Listens to a copy, which may have fewer bits, a lower rate or a lossy codec.</community>

  <property id="samples" component="audio">
    <title>samples</title>
    <definition>The value of every sample of every channel, however it is stored. A lossy source's may differ by two steps of 16 bits, as its decoders do.</definition>
    <function class="Content">The recording</function>
    <significance level="10" community="archive"/>
    <method>Validate</method>
    <measure property="normData" metric="sameSound"/>
  </property>

  <property id="sound" component="audio">
    <title>sound</title>
    <definition>In a lossless copy, how far the sound stands above the error in its worst channel, rounding and dither aside.</definition>
    <function class="Content">The recording</function>
    <significance level="8" community="dissemination"/>
    <method>Measure</method>
    <measure property="normData" metric="soundAboveError"/>
    <constraint community="dissemination" unit="dB">
      <minimum>40</minimum>
      <maximum>INF</maximum>
      <reason>The copy is the same recording, at the same volume.</reason>
    </constraint>
  </property>

  <property id="worst-moment" component="audio">
    <title>worst moment</title>
    <definition>The same, in the worst 20 milliseconds.</definition>
    <function class="Content">The recording</function>
    <significance level="8" community="dissemination"/>
    <method>Measure</method>
    <measure property="normData" metric="soundAboveWorstError"/>
    <constraint community="dissemination" unit="dB">
      <minimum>30</minimum>
      <maximum>INF</maximum>
      <reason>The copy has no dropout.</reason>
    </constraint>
  </property>

  <property id="lossy-sound" component="audio">
    <title>sound of a lossy copy</title>
    <definition>How far the sound stands above the error in its worst channel, weighted towards the tones from 60 to 1,000 Hz, whose waveform a codec keeps. A change of volume counts double.</definition>
    <function class="Content">The recording</function>
    <significance level="8" community="dissemination"/>
    <method>Measure</method>
    <measure property="normData" metric="lossySoundAboveError"/>
    <constraint community="dissemination" unit="dB">
      <minimum>5</minimum>
      <maximum>INF</maximum>
      <reason>At 192 kbit/s even noise, the hardest sound to code, stays above this. Half the volume gives 0 dB, and silence or another recording less.</reason>
    </constraint>
  </property>

  <property id="lossy-worst-moment" component="audio">
    <title>worst moment of a lossy copy</title>
    <definition>The same, in the worst 50 milliseconds.</definition>
    <function class="Content">The recording</function>
    <significance level="8" community="dissemination"/>
    <method>Measure</method>
    <measure property="normData" metric="lossySoundAboveWorstError"/>
    <constraint community="dissemination" unit="dB">
      <minimum>3</minimum>
      <maximum>INF</maximum>
      <reason>A moment that is half silent gives 3 dB, and one that is out of sync less than 0.</reason>
    </constraint>
  </property>

  <property id="duration" component="audio">
    <title>duration</title>
    <definition>The length of the sound, to the frame. A lossy codec may add a delay of 2,400 frames and padding of 4,096.</definition>
    <function class="Content">Length</function>
    <significance level="10" from="InSPECT"/>
    <method>Validate</method>
    <measure property="duration numSampleFrames" metric="sameDuration"/>
  </property>

  <property id="sampling-frequency" component="audio">
    <title>sampling rate</title>
    <definition>The samples in a second of each channel.</definition>
    <function class="Rendering">Pitch, speed and the highest tones</function>
    <significance level="8" from="InSPECT"/>
    <method>Measure</method>
    <measure property="sampleRate" metric="sameSamplingRate"/>
    <constraint community="dissemination" unit="Hz" orUnchanged="true">
      <minimum>44100</minimum>
      <maximum>INF</maximum>
      <reason>The rate of a compact disc.</reason>
    </constraint>
  </property>

  <property id="bit-depth" component="audio">
    <title>bit depth</title>
    <definition>The bits of a sample. More are no loss, and nor are fewer that hold every sample.</definition>
    <function class="Rendering">The range from quiet to loud</function>
    <significance level="8" from="InSPECT"/>
    <method>Measure</method>
    <measure property="bitsPerSample" metric="sameSoundDepth"/>
    <constraint community="dissemination" unit="bits" orUnchanged="true">
      <minimum>16</minimum>
      <maximum>INF</maximum>
      <reason>The depth of a compact disc.</reason>
    </constraint>
  </property>

  <property id="channels" component="audio">
    <title>channels</title>
    <definition>The number of channels.</definition>
    <function class="Content">Separate signals, and how they are played</function>
    <significance level="8" from="InSPECT"/>
    <method>Measure</method>
    <measure property="numberOfChannels" metric="sameChannelCount"/>
  </property>

  <property id="channel-layout" component="audio">
    <title>channel layout</title>
    <definition>The loudspeaker of each channel. Unless stated, one channel is mono and two are stereo.</definition>
    <function class="Structure">The relation of channel to channel</function>
    <significance level="8"/>
    <method>Validate</method>
    <measure property="channelLayout" metric="sameChannelLayout"/>
  </property>

  <property id="cue-points" component="audio">
    <title>cue points</title>
    <definition>Marked times and their labels.</definition>
    <function class="Structure">Places in the recording</function>
    <significance level="8" community="archive"/>
    <significance level="0" community="dissemination"/>
    <method>Validate</method>
    <measure property="cuePoint" metric="sameCuePoints"/>
  </property>

  <property id="metadata">
    <title>metadata</title>
    <definition>Title, artist, the Broadcast Wave description and other tags.</definition>
    <function class="Context">Who made the recording, when and of what</function>
    <significance level="10" from="InSPECT"/>
    <method>Validate</method>
    <measure property="metadataField" metric="sameMetadata"/>
  </property>

  <property id="attachments">
    <title>attachments</title>
    <definition>Files kept inside the sound file, such as a cover picture.</definition>
    <function class="Structure">Accompanying material</function>
    <significance level="8" community="archive"/>
    <significance level="0" community="dissemination"/>
    <method>Validate</method>
    <measure property="attachment" metric="sameOtherData"/>
  </property>

  <property id="other-data">
    <title>other data</title>
    <definition>Parts of the file that are not understood, and so must be kept byte for byte.</definition>
    <function class="Context">Unknown</function>
    <significance level="5" community="archive"/>
    <significance level="0" community="dissemination"/>
    <method>Validate</method>
    <measure property="otherData" metric="sameOtherData"/>
  </property>
</profile>
