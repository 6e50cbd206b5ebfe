import type { components } from "./generated/api.js";

declare global {
  /** The schemas of the OpenAPI document, as in Api["FitReply"]. */
  type Api = components["schemas"];
  type Simulation = Api["SimulateRequest"];
  type Run = Api["SimulateReply"];

  /** The page loads it as a plain script. */
  const Plotly: typeof import("plotly.js");
}
