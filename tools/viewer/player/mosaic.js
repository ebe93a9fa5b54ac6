// A picture with a pixel for each cell, which takes one stroke to draw however large the floor is.

/** @typedef {[number, number, number]} Rgb */

/**
 * @param {string} colour As "#rrggbb".
 * @returns {Rgb}
 */
export function rgbOf(colour) {
  const value = parseInt(colour.slice(1), 16);
  return [value >> 16, value >> 8 & 255, value & 255];
}

/**
 * The colour at `share`, from 0 to 1, of the way through `stops`.
 * @param {Rgb[]} stops
 * @param {number} share
 * @returns {Rgb}
 */
export function blend(stops, share) {
  const scaled = share * (stops.length - 1);
  const low = Math.min(Math.floor(scaled), stops.length - 2);
  /** @param {number} at */
  const channel = (at) => Math.round(stops[low][at] + (stops[low + 1][at] - stops[low][at]) * (scaled - low));
  return [channel(0), channel(1), channel(2)];
}

export class Mosaic {
  /** @param {import("./floor.js").Box} box */
  constructor(box) {
    this.box = box;
    this.pixels = new ImageData(box.right - box.left, box.bottom - box.top);
    this.image = document.createElement("canvas");
    [this.image.width, this.image.height] = [this.pixels.width, this.pixels.height];
    this.stale = true;
  }

  clear() {
    this.pixels.data.fill(0);
    this.stale = true;
  }

  /**
   * @param {number} row
   * @param {number} col
   * @param {Rgb} colour
   */
  set(row, col, colour) {
    const { data, width } = this.pixels;
    const at = 4 * ((row - this.box.top) * width + col - this.box.left);
    data[at] = colour[0];
    data[at + 1] = colour[1];
    data[at + 2] = colour[2];
    data[at + 3] = 255;
  }

  /**
   * @param {CanvasRenderingContext2D} context
   * @param {import("./camera.js").Camera} camera
   */
  draw(context, camera) {
    const own = /** @type {CanvasRenderingContext2D} */ (this.image.getContext("2d"));
    if (this.stale) own.putImageData(this.pixels, 0, 0);
    this.stale = false;
    const { top, left, bottom, right } = camera.view();
    const [across, down] = [right - left, bottom - top];
    context.imageSmoothingEnabled = camera.size < 1;
    context.drawImage(this.image, left - this.box.left, top - this.box.top, across, down,
                      camera.x(left), camera.y(top), across * camera.size, down * camera.size);
  }
}
