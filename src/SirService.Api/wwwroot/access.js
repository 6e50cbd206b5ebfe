import { byId } from "./dom.js";

/** @returns {Record<string, string>} */
export function credentialHeaders() {
  const credential = sessionStorage.getItem("credential");
  return credential ? { Authorization: `Bearer ${credential}` } : {};
}

export function askForCredential() {
  byId("access").hidden = false;
}

/** It lasts as long as the tab, and is never part of the address. A header cannot hold what is dropped from it here. */
export function keepCredential() {
  sessionStorage.setItem("credential", byId("credential").value.replace(/[^!-~]/g, ""));
  byId("credential").value = "";
  byId("access").hidden = true;
}
