import { words } from "./words.js";

let language = localStorage.getItem("language") ?? navigator.language;

export const locale = () => (language.startsWith("pt") ? "pt-BR" : "en");

/** @param {string} chosen */
export function setLanguage(chosen) {
  localStorage.setItem("language", (language = chosen));
}

/**
 * @param {string} key
 * @param {...string} values for {0}, {1} and so on
 */
export const say = (key, ...values) =>
  words[key][locale() === "en" ? 0 : 1].replace(/\{(\d)\}/g, (_, place) => values[place]);

/**
 * The words for a name that the built-in models use, or else the fallback.
 * @param {string} kind
 * @param {string} name
 */
export const named = (kind, name, fallback = name) =>
  Object.hasOwn(words, `${kind}.${name}`) ? say(`${kind}.${name}`) : fallback;

/** @param {number | null | undefined} value */
export const number = (value) =>
  typeof value !== "number"
    ? "–"
    : value.toLocaleString(
        locale(),
        Math.abs(value) >= 1e12 || (value !== 0 && Math.abs(value) < 1e-4)
          ? { notation: "scientific" }
          : Math.abs(value) >= 100
            ? { maximumFractionDigits: 0 }
            : { maximumSignificantDigits: 3 },
      );

/** @param {number} share */
export const percent = (share) => `${number(100 * share)}%`;

/** @param {string} date as 2020-03-12 */
export const day = (date) => new Date(date).toLocaleDateString(locale(), { dateStyle: "medium", timeZone: "UTC" });

export function translatePage() {
  document.documentElement.lang = locale();
  for (const element of document.querySelectorAll("[data-say]"))
    element.textContent = say(element.getAttribute("data-say") ?? "");
  for (const element of document.querySelectorAll("[data-label]"))
    element.ariaLabel = say(element.getAttribute("data-label") ?? "");
}
