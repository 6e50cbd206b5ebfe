// Calls a running service through a client that is generated from its OpenAPI document.
import assert from "node:assert/strict";
import createClient from "openapi-fetch";
import type { paths } from "./generated/api.js";

const client = createClient<paths>({ baseUrl: process.argv[2] });

const { data } = await client.POST("/simulate", {
  body: { model: "sir", parameters: { r0: 2, infectiousPeriod: 5 } },
  parseAs: "json",
});
assert(typeof data === "object");
assert.equal(data.analysis.herdImmunityThreshold, 0.5);
assert.equal(data.series.I.length, 366);

const { error } = await client.POST("/simulate", { body: { model: "sri" } });
assert.match(error?.errors?.model[0] ?? "", /sir/);

// @ts-expect-error The generated types know the solver's methods.
const refused = await client.POST("/simulate", { body: { model: "sir", solver: { method: "guess" } } });
assert.equal(refused.response.status, 400);
