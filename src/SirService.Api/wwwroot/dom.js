/** @param {string} id */
export const byId = (id) => /** @type {HTMLInputElement} */ (document.getElementById(id));

/**
 * Children that are strings become text, never markup.
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {object} [properties]
 * @param {...(Node | string)} children
 */
export function make(tag, properties = {}, ...children) {
  const element = document.createElement(tag);
  Object.assign(element, properties);
  element.append(...children);
  return element;
}

/**
 * A labelled input; an empty one gives undefined.
 * @param {string} label
 * @param {'number' | 'text' | 'date'} type
 * @param {unknown} value
 * @param {(value: string | number | undefined) => void} change
 */
export function field(label, type, value, change) {
  const input = make("input", { type, step: "any", value: String(value ?? "") });
  input.onchange = () => change(input.value === "" ? undefined : type === "number" ? input.valueAsNumber : input.value);
  return make("label", {}, make("span", {}, label), input);
}

/**
 * @param {string} label
 * @param {[value: string, text: string][]} options
 * @param {unknown} chosen
 * @param {(value: string) => void} change
 */
export function choice(label, options, chosen, change) {
  const select = make(
    "select",
    {},
    ...options.map(([value, text]) => new Option(text, value, false, value === chosen)),
  );
  select.onchange = () => change(select.value);
  return make("label", {}, make("span", {}, label), select);
}

/**
 * @param {string} label
 * @param {boolean | undefined} checked
 * @param {(checked: boolean) => void} change
 * @param {string} [colour]
 */
export function tick(label, checked, change, colour = "") {
  const input = make("input", { type: "checkbox", checked });
  input.style.accentColor = colour;
  input.onchange = () => change(input.checked);
  return make("label", { className: "tick" }, input, label);
}

/**
 * Replaces the children, and keeps the keyboard's place among them.
 * @param {HTMLElement} parent
 * @param {Node[]} children
 */
export function refill(parent, children) {
  const controls = () => [...parent.querySelectorAll("input, select, button")];
  const place = controls().findIndex((control) => control === document.activeElement);
  parent.replaceChildren(...children);
  /** @type {HTMLElement | undefined} */ (controls()[Math.min(place, controls().length - 1)])?.focus();
}

/** @param {Api['Warning'][]} warnings */
export const warningItems = (warnings) => warnings.map((warning) => make("li", { lang: "en" }, warning.message));
