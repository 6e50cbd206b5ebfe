import { byId } from "./dom.js";

const storageKey = "credential";

/** All but visible ASCII, which is what a key or token in a header is made of. */
const unfitForHeader = /[^!-~]/g;

export const hasCredential = () => Boolean(sessionStorage.getItem(storageKey));

/** @returns {Record<string, string>} */
export function credentialHeaders() {
  const credential = sessionStorage.getItem(storageKey);
  return credential ? { Authorization: `Bearer ${credential}` } : {};
}

export function askForCredential() {
  byId("access").hidden = false;
}

/** Keeps what was typed for as long as the tab lasts. It is never part of the address. */
export function keepCredential() {
  const input = byId("credential");
  sessionStorage.setItem(storageKey, input.value.replace(unfitForHeader, ""));
  input.value = "";
  byId("access").hidden = true;
}
