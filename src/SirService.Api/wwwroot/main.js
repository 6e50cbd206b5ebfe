import { keepCredential } from "./access.js";
import { analyse, showAssumptions } from "./analyses.js";
import { call, messageOf } from "./api.js";
import { showDiagram } from "./diagram.js";
import { byId, make } from "./dom.js";
import { applyDefinition, showDefinition } from "./editor.js";
import { showReading, takeFile } from "./file.js";
import { locale, named, say, setLanguage, translatePage } from "./language.js";
import { requestFor } from "./parameters.js";
import { addEvent, addIntervention, showPolicies } from "./policies.js";
import { cancel } from "./progress.js";
import { runLatest } from "./run.js";
import { showShare } from "./share.js";
import { showSliders } from "./sliders.js";
import { address, changes, open, readAddress, rebuild, state } from "./state.js";
import { showViews } from "./views.js";

const firstExample = "bed-trigger";
let addressTimer = 0;

/** @param {'model' | 'data'} shown */
function showPage(shown) {
  for (const page of ["model", "data"]) {
    byId(`${page}-page`).hidden = page !== shown;
    byId(`show-${page}`).ariaPressed = String(page === shown);
  }
  window.dispatchEvent(new Event("resize"));
}

/** @param {string} id */
function openExample(id) {
  const example = state.examples.find((each) => each.id === id);
  if (example) open(example.request, id);
}

function showLanguage() {
  translatePage();
  byId("language").value = locale();
  const nothing = (/** @type {string} */ text) => make("option", { value: "", disabled: true }, say(text));
  byId("example").replaceChildren(
    nothing("choose"),
    ...state.examples.map((each) => make("option", { value: each.id, lang: "en" }, each.title)),
  );
  byId("model").replaceChildren(
    nothing("ownModel"),
    ...state.models.map((each) => new Option(named("model", each.id, each.title), each.id)),
  );
  showShare();
  showAssumptions();
  showReading();
}

function follow() {
  const { example, request } = state.scenario;
  const model = state.models.find((each) => each.id === request.model);
  byId("example").value = example ?? "";
  byId("model").value = model?.id ?? "";
  byId("title").textContent =
    (locale() === "en" && state.examples.find((each) => each.id === example)?.title) ||
    (model ? named("model", model.id, model.title) : say("ownModel"));

  // Browsers limit how often the address may change.
  clearTimeout(addressTimer);
  addressTimer = window.setTimeout(() => history.replaceState(null, "", address()), 250);
  runLatest();
}

function openAddress() {
  try {
    if (!location.hash) return openExample(firstExample);
    readAddress();
    rebuild();
  } catch {
    openExample(firstExample);
    byId("figures").before(make("p", { className: "error", role: "alert" }, say("badAddress")));
  }
}

changes.addEventListener("run", follow);
changes.addEventListener("rebuild", () =>
  [showSliders, showPolicies, showViews, showDiagram, showDefinition, follow].forEach((show) => show()),
);
byId("show-model").onclick = () => showPage("model");
byId("show-data").onclick = () => showPage("data");
byId("example").onchange = () => openExample(byId("example").value);
byId("model").onchange = () =>
  state.models.filter((each) => each.id === byId("model").value).forEach((model) => open(requestFor(model)));
byId("add-intervention").onclick = addIntervention;
byId("add-event").onclick = addEvent;
byId("apply").onclick = applyDefinition;
byId("file").onchange = () => takeFile(byId("file").files?.[0]);
byId("analyse").onclick = analyse;
byId("cancel").onclick = cancel;
byId("language").onchange = () => {
  setLanguage(byId("language").value);
  showLanguage();
  rebuild();
};
byId("access").onsubmit = (event) => {
  event.preventDefault();
  keepCredential();
  rebuild();
};
window.onhashchange = openAddress;
window.ondragover = (event) => event.preventDefault();
window.ondrop = (event) => {
  if (!event.dataTransfer?.files.length) return;
  event.preventDefault();
  showPage("data");
  takeFile(event.dataTransfer.files[0]);
};

showPage("model");
translatePage();
try {
  const [models, examples] = await Promise.all([call("models"), call("examples")]);
  state.models = models;
  state.examples = examples.filter((/** @type {Api['Example']} */ each) =>
    ["/simulate", "/analyze"].includes(each.route),
  );
  showLanguage();
  openAddress();
} catch (error) {
  byId("error").textContent = messageOf(error);
}
byId("main").inert = false;
