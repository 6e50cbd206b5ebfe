export const charcoal = "#333333";
export const white = "#ffffff";

/** The colour of the page's text. */
export const ink = "#17293a";

/** Okabe and Ito's colour-blind-safe palette. */
const palette = ["#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", charcoal];

/**
 * The colour of a series, which its box in the diagram shares.
 * @param {number} index
 */
export const colourAt = (index) => palette[index % palette.length];
