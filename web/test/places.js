// Where the controls lie in a page of 1440 × 900. The studio is one canvas, so they have no elements to look up.

export const AT = {
  feedSlider: [71, 484],
  headIn3d: [553, 122],
  exportDiameterPlot: [1001, 148],
  exportAsCsv: [1020, 244],
  restore: [520, 486],
  responsePage: [405, 116],
  lobingPage: [472, 116],
  exportMap: [1416, 148],
  exportMapAsCsv: [1265, 244],
  optimisePage: [375, 116],
  startOptimiser: [373, 514],
  tolerancesPage: [455, 116],
  vibrationPage: [405, 116],
  simulatedRecording: [505, 170],
  workingPage: [122, 46],
  validationPage: [358, 46],
  lastTabOnTablet: [990, 15],
};
