resources:
  - wave-timing
  - morphology
  - vmd-tet
  - wavelet-ann
  - electrode-pulse
  - zone
  - waveform-fit
