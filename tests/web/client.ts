// Calls a running service through a client that is generated from its OpenAPI document.
import assert from "node:assert/strict";
import createClient from "openapi-fetch";
import type { paths } from "./generated/api.js";

const serviceAddress = process.argv[2];
const client = createClient<paths>({ baseUrl: serviceAddress });

await aRunHasTypedResults();
await aRefusalHasTypedErrors();
await theTypesRefuseWhatTheServiceDoes();

async function aRunHasTypedResults() {
  const { data: run } = await client.POST("/simulate", {
    body: { model: "sir", parameters: { r0: 2, infectiousPeriod: 5 } },
    parseAs: "json",
  });
  assert(typeof run === "object");
  assert.equal(run.analysis.herdImmunityThreshold, 0.5);
  assert.equal(run.series.I.length, 366);
}

async function aRefusalHasTypedErrors() {
  const { error } = await client.POST("/simulate", { body: { model: "sri" } });
  const suggestion = error?.errors?.model[0] ?? "";
  assert.match(suggestion, /sir/);
}

async function theTypesRefuseWhatTheServiceDoes() {
  // @ts-expect-error The generated types know the solver's methods.
  const { response } = await client.POST("/simulate", { body: { model: "sir", solver: { method: "guess" } } });
  assert.equal(response.status, 400);
}
