// Arithmetic that several parts need.

/**
 * @param {number} value
 * @param {number} least
 * @param {number} most
 */
export function clamp(value, least, most) {
  return Math.max(least, Math.min(most, value));
}

/**
 * The first index below `count` of which `holds` is false, where it is true of all before and none after.
 * @param {number} count
 * @param {(index: number) => boolean} holds
 */
export function firstNot(count, holds) {
  let [low, high] = [0, count];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (holds(middle)) low = middle + 1;
    else high = middle;
  }
  return low;
}

/**
 * The first of 1, 2, 5, 10, 20, ... that is at least `least`.
 * @param {number} least
 */
export function roundStride(least) {
  const power = 10 ** Math.max(0, Math.floor(Math.log10(least)));
  return power * ([1, 2, 5].find((times) => times * power >= least) || 10);
}
