resources:
  - wave-timing
  - morphology
  - network
  - vmd-tet
  - wavelet-ann
  - electrode-pulse
  - impedance
  - zone
  - waveform-fit
