// What notes and messages call each format. The list and the readers share these.

export const JCAMP = "JCAMP-DX";
export const OPUS = "Bruker OPUS";
export const SPC = "SPC";
export const OMNIC = "OMNIC";
export const PERKIN_ELMER = "PerkinElmer";
export const PERKIN_ELMER_TEXT = "PerkinElmer ASCII";
export const ASD = "ASD";
export const FOSS = "FOSS";
export const SED = "Spectral Evolution";
export const SIG = "SVC";
