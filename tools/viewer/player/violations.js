// The list of violations. It holds one stretch at a time, since a plan can have a hundred thousand.
import { byId, grouped, make } from "./dom.js";

const STRETCH = 200;

export class ViolationList {
  /** @param {import("./player.js").Player} player */
  constructor(player) {
    this.player = player;
    this.violations = player.plan.violations;
    /** @type {Map<number, HTMLElement>} */
    this.buttons = new Map();
    this.current = -1;
    this.first = 0;
    byId("violations-section").hidden = this.violations.length === 0;
    byId("more").addEventListener("click", () => this.showStretch(this.nextStretch()));
    this.showStretch(0);
  }

  nextStretch() {
    return this.first + STRETCH < this.violations.length ? this.first + STRETCH : 0;
  }

  /** @param {number} first */
  showStretch(first) {
    this.first = first;
    this.buttons.clear();
    const count = Math.min(STRETCH, this.violations.length - first);
    const items = Array.from({ length: count }, (_, offset) => this.itemsFor(first + offset));
    byId("violations").replaceChildren(...items.flat());
    byId("violations-box").scrollTop = 0;
    byId("more").hidden = this.violations.length <= STRETCH;
    const [next, total] = [this.nextStretch() + 1, this.violations.length].map(grouped);
    byId("more").textContent = `Show from ${next} of ${total}`;
  }

  /** @param {number} index */
  itemsFor(index) {
    const { rule, phase, when, message, later } = this.violations[index];
    const place = this.player.phases.length > 1 ? `${phase}, ${when}` : when;
    const button = make("button", make("b", rule), place, make("span", message));
    button.addEventListener("click", () => this.player.showViolation(index));
    this.buttons.set(index, button);
    const item = make("li", button);
    if (!later || this.violations[index - 1].later) return [item];
    const divider = make("li", "Those below may follow from the first bad step.");
    divider.className = "divider";
    return [divider, item];
  }

  /** Marks the player's violation, and scrolls to it. */
  update() {
    const index = this.player.violation;
    if (index === this.current) return;
    this.current = index;
    if (index >= 0 && !this.buttons.has(index)) this.showStretch(index - index % STRETCH);
    for (const [each, button] of this.buttons) {
      button.setAttribute("aria-current", String(each === index));
      if (each === index) button.scrollIntoView({ block: "nearest" });
    }
  }
}
