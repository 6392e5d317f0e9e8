<?xml version="1.0" encoding="UTF-8"?>
<ptdl version="1.1">
  <EmulationTool>
    <GeneralInfo>
      <Name>DOSBox</Name>
      <Version>0.74-3</Version>
      <Description>Emulates a PC that runs DOS. The target environment is illustrative: it depends on the settings and the host.</Description>
      <Location>https://www.dosbox.com/</Location>
      <InterfaceType>GUI</InterfaceType>
      <InterfaceType>Command line</InterfaceType>
      <License>GPL</License>
    </GeneralInfo>
    <Source>
      <SuppliedBy>
        <Name>planets-comparator examples</Name>
      </SuppliedBy>
      <SuppliedAt>2026-12-18T00:00:00Z</SuppliedAt>
      <LastModifiedBy>
        <Name>planets-comparator examples</Name>
      </LastModifiedBy>
      <LastModifiedAt>2026-12-18T00:00:00Z</LastModifiedAt>
    </Source>
    <TargetEnvironment>
      <ProcessorType>x86</ProcessorType>
      <ProcessorSpeedRecommended>
        <Amount>66</Amount>
        <Unit>Megahertz</Unit>
      </ProcessorSpeedRecommended>
      <MemoryRecommended>
        <Amount>63</Amount>
        <Unit>megabyte</Unit>
      </MemoryRecommended>
      <StorageSpaceRecommended>
        <Amount>2</Amount>
        <Unit>gigabyte</Unit>
      </StorageSpaceRecommended>
      <ScreenResolutionHRecommended>1024</ScreenResolutionHRecommended>
      <ScreenResolutionVRecommended>768</ScreenResolutionVRecommended>
      <AudioBitDepthRecommended>16bit</AudioBitDepthRecommended>
      <AudioChannelsRecommended>2</AudioChannelsRecommended>
      <AudioSampleRate>44100khz</AudioSampleRate>
      <InputDevice>Mouse</InputDevice>
      <InputDevice>Keyboard</InputDevice>
      <InputDevice>Joystick</InputDevice>
      <StorageDevice>FloppyDisk</StorageDevice>
      <StorageDevice>CDRom</StorageDevice>
      <StorageDevice>Harddisk</StorageDevice>
    </TargetEnvironment>
  </EmulationTool>
</ptdl>
