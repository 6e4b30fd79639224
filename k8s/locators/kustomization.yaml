resources:
  - wave-timing
  - morphology
  - network
  - vmd-tet
  - wavelet-ann
  - electrode-pulse
  - zone
  - waveform-fit
