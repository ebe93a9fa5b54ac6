// Times and spans in words: as steps, or on the site's clock where the plan has one.
import { counted, grouped } from "./dom.js";
import { roundStride } from "./numbers.js";

const [MINUTE, HOUR, DAY] = [60, 3600, 86400];
const CLOCK_STRIDES = [1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 900, 1800, HOUR, 2 * HOUR, 3 * HOUR, 6 * HOUR,
                       12 * HOUR];
const DAY_WORDS = new Intl.DateTimeFormat("en-GB", {
  weekday: "short", day: "numeric", month: "short", timeZone: "UTC",
});

export class Clock {
  /**
   * @param {import("./data.js").ClockData | null} data
   * @param {string} unitName
   */
  constructor(data, unitName) {
    this.unitName = unitName;
    this.exists = data !== null;
    const { zero, unit, dated } = data || { zero: 0, unit: 1, dated: false };
    this.zero = zero;
    this.unit = unit;
    this.dated = dated;
  }

  /**
   * The day, which is empty where that is the first of a clock with no dates, and the time of day.
   * @param {number} time
   */
  read(time) {
    const seconds = Math.floor(this.zero + time * this.unit + 1e-6);
    const day = Math.floor(seconds / DAY);
    const date = new Date(1000 * (this.dated ? seconds : seconds - day * DAY));
    if (Number.isNaN(date.getTime())) return { day: "", hour: `${grouped(seconds)} s` };
    const hour = date.toISOString().slice(-13, -5);
    return { day: this.dated ? DAY_WORDS.format(date) : day === 0 ? "" : `day ${grouped(day + 1)}`, hour };
  }

  /** @param {number} time */
  moment(time) {
    const { day, hour } = this.read(time);
    return `${day} ${hour}`.trim();
  }

  /** @param {number} length */
  span(length) {
    if (!this.exists) return counted(Math.round(length), this.unitName);
    const seconds = length * this.unit;
    if (seconds < 99.95) return `${Number(seconds.toFixed(1))} s`;
    const [large, small, names] = seconds < HOUR - 0.5 ? [MINUTE, 1, ["min", "s"]]
      : seconds < 2 * DAY ? [HOUR, MINUTE, ["h", "min"]] : [DAY, HOUR, ["days", "h"]];
    const whole = Math.round(seconds / small) * small;
    const rest = whole % large / small;
    return `${grouped(Math.floor(whole / large))} ${names[0]}${rest > 0 ? ` ${rest} ${names[1]}` : ""}`;
  }

  /**
   * Round times for an axis, at least `apart` from each other.
   * @param {number} from
   * @param {number} to
   * @param {number} apart
   */
  marks(from, to, apart) {
    const { zero, unit } = this;
    const stride = !this.exists ? roundStride(apart)
      : CLOCK_STRIDES.find((seconds) => seconds >= apart * unit) || DAY * roundStride(apart * unit / DAY);
    const first = Math.ceil((zero + from * unit) / stride);
    const count = Math.ceil((zero + to * unit) / stride) - first;
    return Array.from({ length: Math.min(count, 100) }, (_, index) => {
      const time = ((first + index) * stride - zero) / unit;
      if (!this.exists) return { time, text: grouped(time) };
      const { day, hour } = this.read(time);
      if (stride >= DAY || (day && hour === "00:00:00")) return { time, text: day || "day 1" };
      return { time, text: stride >= MINUTE ? hour.slice(0, 5) : hour };
    });
  }
}
