import type { components } from "./generated/api.js";

declare global {
  type Api = components["schemas"];
  type Simulation = Api["SimulateRequest"];
  type Run = Api["SimulateReply"];
  const Plotly: typeof import("plotly.js");
}
