/**
 * Every tunable number of the search. Margins are in centipawns, exchange thresholds in the units of
 * EXCHANGE_VALUES, and depths in plies.
 */
export const PARAMETERS = {
  // Aspiration windows
  aspirationDepth: 4,
  aspirationWindow: 9,
  aspirationGrowthPercent: 150,
  aspirationMaxReduction: 3,

  // Pruning a whole node
  decidedScore: 700,
  reverseFutilityDepth: 9,
  reverseFutilityBase: 20,
  reverseFutilityMargin: 68,
  razoringDepth: 2,
  razoringMargin: 190,
  nullMoveDepth: 3,
  nullMoveMargin: 5,
  nullMoveReduction: 4,
  nullMoveDepthDivisor: 3,
  nullMoveLeadDivisor: 110,
  nullMoveMaxLeadReduction: 3,
  nullMoveVerificationDepth: 10,
  probCutDepth: 5,
  probCutMargin: 110,
  probCutReduction: 3,
  unguidedReductionDepth: 4,

  // Pruning a move
  lateMoveBase: 5,
  lateMoveQuarters: 6,
  futilityDepth: 8,
  futilityBase: 60,
  futilityMargin: 65,
  historyPruningDepth: 4,
  historyPruningMargin: 3800,
  exchangePruningDepth: 12,
  losingCaptureMargin: 100,
  quietExchangeMargin: 22,
  noisyExchangeMargin: 105,

  // Singular extensions
  singularDepth: 5,
  singularTableSlack: 3,
  singularMarginSixteenths: 11,
  doubleExtensionMargin: 15,
  tripleExtensionMargin: 70,
  maxDoubleExtensions: 8,
  // One below `singularDepth` leaves it always on, since hindsight may take a ply off in between.
  multiCutDepth: 4,

  // Late move reductions. What is added to one or taken off is in 1024ths of a ply.
  reductionDepth: 3,
  reductionBase: 750,
  reductionSlope: 420,
  reductionNoisy: 850,
  reductionFormerPv: 1350,
  reductionCutNode: 1500,
  reductionNotImproving: 650,
  reductionNoisyTableMove: 750,
  reductionCheck: 900,
  reductionKiller: 800,
  reductionHistoryWeight: 17,
  reductionUncertainty: 16,
  hindsightLoss: 35,
  adjustedResearchDepth: 3,
  deeperResearchMargin: 35,

  // Quiescence
  quiescenceFutilityMargin: 95,
  quiescenceGainWeight: 2,
  quiescenceExchangeMargin: 30,
  quiescenceMoveLimit: 2,
  quiescenceRecaptureDepth: 8,

  // Move ordering. Rates, and the weights of the two histories, are in sixteenths.
  threatMask: 3,
  killerDepth: 1,
  mainHistoryWeight: 10,
  continuationWeight: 15,
  captureHistoryRate: 16,
  historyPenaltyRate: 11,
  refutationRate: 10,
  gainBonusSlope: 8,
  tempo: 20,
  historyBonusSlope: 430,
  historyBonusOffset: 110,
  historyBonusMax: 2400,
  victimWeight: 14,
  goodCaptureDivisor: 64,
  checkOrderingBonus: 9000,

  // Scores. An evaluation grows by `endingGain` 256ths for each piece that leaves the board, and shrinks by
  // `fiftyMoveLoss` for each reversible half-move.
  blendingScore: 700,
  endingGain: 2,
  fiftyMoveLoss: 1,

  // Correction history
  pawnCorrectionWeight: 26,
  pieceCorrectionWeight: 22,
  correctionRate: 9,

  // Dynamic Tree Splitting. Confidences are percentages.
  minSplitDepth: 3,
  helpersPerPly: 1,
  allConfidenceBase: 55,
  allConfidencePerMove: 15,
  cutConfidenceBase: 85,
  cutConfidencePerMove: 25,
  confidenceMoveLimit: 3,
  splitThreshold: 40,
  earlySplitWindow: 100,
  earlySplitDepth: 4,
  earlySplitMaxDepth: 11,
  earlySplitChance: 60,
  pvSplitChance: 90,
  splitPriorityPerPly: 30,
  sharedHistoryDepth: 1,
  doublingsPerSharedPly: 3,
  compareNotesDepth: 4,

  // Time. The reserve is in milliseconds, and scales and shares are percentages.
  clockReserve: 400,
  movesHorizon: 24,
  hardLimitScale: 450,
  hardLimitClockShare: 70,
  firstDepthClockShare: 25,
  softLimitScale: 88,
  unstableMoveScale: 150,
  stableMoveStep: 12,
  stableMoveLimit: 6,
  effortScaleBase: 200,
  effortScaleSlope: 135,
  scoreDropScale: 1,
  scoreDropLimit: 40,
};
