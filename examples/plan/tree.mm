<map version="1.0.1">
  <node TEXT="Migrate the scans">
    <node TEXT="Content 70%">
      <node TEXT="Pixels identical 40%"><node TEXT="Y/N"/></node>
      <node TEXT="PSNR 20%"><node TEXT="dB"/></node>
      <node TEXT="Width kept 20%"><node TEXT="Y/N"/></node>
      <node TEXT="Height kept 20%"><node TEXT="Y/N"/></node>
    </node>
    <node TEXT="Cost 30%">
      <node TEXT="File size 100%"><node TEXT="output over input"/></node>
    </node>
  </node>
</map>
