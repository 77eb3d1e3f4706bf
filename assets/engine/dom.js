/* Finding and filling elements. Everything goes in as text, never as markup. */
export const byId = (/** @type {string} */ id) => /** @type {HTMLElement} */ (document.getElementById(id));
export const pause = (/** @type {number} */ ms) => new Promise((resolve) => setTimeout(resolve, ms));

/** @type {<E extends Element = HTMLElement>(selector: string, within?: ParentNode) => E[]} */
export const all = (selector, within = document) => [...within.querySelectorAll(selector)].map((e) => /** @type {any} */ (e));

/** The nearest element around an event's target. @param {Event} event @param {string} selector */
export const around = ({ target }, selector) =>
  /** @type {HTMLInputElement | null} */ (target instanceof Element ? target.closest(selector) : null);

/** @param {Element} element @param {unknown} text */
export function setText(element, text) {
  if (element.textContent !== text) element.textContent = String(text);
}

/** One child per item. Children are reused, so that the focus survives a frame.
 * @template T @param {Element} parent @param {string} tag @param {T[]} items
 * @param {(child: HTMLElement, item: T, k: number) => void} write */
export function fill(parent, tag, items, write = setText) {
  while (parent.children.length > items.length) parent.lastElementChild?.remove();
  while (parent.children.length < items.length) parent.append(document.createElement(tag));
  items.forEach((item, k) => write(/** @type {HTMLElement} */ (parent.children[k]), item, k));
}

/** Just before the browser next paints. */
export const nextPaint = () => new Promise((resolve) => requestAnimationFrame(resolve));
