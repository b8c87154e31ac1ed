/** Okabe and Ito's colours, which stay apart under colour blindness. */
export const COLOURS = [
  "#0072b2",
  "#d55e00",
  "#009e73",
  "#cc79a7",
  "#e69f00",
  "#56b4e9",
  "#333333",
];
export const [BLUE, ORANGE] = COLOURS;
export const GREY = "#8a8f98";

/** A line of reference. */
export const DASHED = { stroke: GREY, strokeDasharray: "4,3" };
