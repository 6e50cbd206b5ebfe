import assert from "node:assert/strict";
import { test } from "node:test";
import { libraryBreaks } from "./library.mjs";

const member = "Model.R0.get -> double";
const released = `#nullable enable\nModel\n${member}\n`;
const memberIsLost = [`${member}: was removed or changed`];

test("new members pass, in either list", () => {
  assert.deepEqual(libraryBreaks(released, `${released}Fit\n`, "Ensemble\n"), []);
});

test("another order, other line ends and a byte order mark pass", () => {
  assert.deepEqual(libraryBreaks(released, `\uFEFF#nullable enable\r\n${member}\r\nModel\r\n`, ""), []);
});

test("a deleted line fails", () => {
  assert.deepEqual(libraryBreaks(released, released.replace(member, ""), ""), memberIsLost);
});

test("an edited line fails", () => {
  assert.deepEqual(libraryBreaks(released, released.replace("double", "double?"), ""), memberIsLost);
});

test("a member that is marked as removed fails, in either list", () => {
  assert.deepEqual(libraryBreaks(released, released, `*REMOVED*${member}\n`), memberIsLost);
  assert.deepEqual(libraryBreaks(released, `${released}*REMOVED*${member}\n`, ""), memberIsLost);
});
