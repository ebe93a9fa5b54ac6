// Fits a load's name into its box. Lengths are in font sizes, so one layout serves every zoom.

const LONGEST_LINE = 12;
const COMFORTABLE_LINE = 8;
const MOST_LINES = 3;
export const LINE_HEIGHT = 1.1;

/** @typedef {{lines: string[], extent: number}} Label `extent` is the side of the square that holds it. */

/**
 * The ways to break a name, each a list of lines.
 * @param {string} name
 */
function breakings(name) {
  const letters = [...name.slice(0, 2 * MOST_LINES * LONGEST_LINE + 2)];
  if (letters.length > 2 * LONGEST_LINE) {
    const room = MOST_LINES * LONGEST_LINE;
    const ending = [...name.slice(-2 * LONGEST_LINE)].slice(-LONGEST_LINE);
    const clipped = [...letters.slice(0, room - LONGEST_LINE - 1), "…", ...ending];
    return [inParts(letters.length > room ? clipped : letters, MOST_LINES)];
  }
  const atGaps = letters.flatMap((letter, at) => {
    const gap = /[-_/ .:]/.test(letter) && at > 0 && at < letters.length - 1;
    return gap ? [[letters.slice(0, at + 1).join(""), letters.slice(at + 1).join("")]] : [];
  });
  const natural = [[name], ...atGaps];
  const fits = natural.some((lines) => lines.every((line) => line.length <= COMFORTABLE_LINE));
  return fits ? natural : [inParts(letters, 2)];
}

/**
 * @param {string[]} letters
 * @param {number} count
 */
function inParts(letters, count) {
  const length = Math.ceil(letters.length / count);
  return Array.from({ length: count }, (_, i) => letters.slice(i * length, (i + 1) * length).join(""));
}

/**
 * @param {string} name
 * @param {(line: string) => number} widthOf
 * @returns {Label}
 */
export function layOut(name, widthOf) {
  const labels = breakings(name).map((lines) => ({
    lines,
    extent: Math.max(lines.length * LINE_HEIGHT, ...lines.map(widthOf)),
  }));
  return labels.reduce((best, label) => (label.extent < best.extent ? label : best));
}
