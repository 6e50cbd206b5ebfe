import { keepCredential } from "./access.js";
import { analyse } from "./analyses.js";
import { call, messageOf } from "./api.js";
import { showAssumptions } from "./assumptions.js";
import { openExample, openModel, showCatalogue, showChosen } from "./catalogue.js";
import { showDiagram } from "./diagram.js";
import { byId, make } from "./dom.js";
import { applyDefinition, showDefinition } from "./editor.js";
import { showReading, takeFile } from "./file.js";
import { locale, say, setLanguage, translatePage } from "./language.js";
import { addEvent, addIntervention } from "./new-policies.js";
import { showPage } from "./pages.js";
import { showPolicies } from "./policies.js";
import { cancelWork } from "./progress.js";
import { runLatest } from "./run.js";
import { showShare } from "./share.js";
import { showSliders } from "./sliders.js";
import { address, changes, readAddress, rebuild, state } from "./state.js";
import { showViews } from "./views.js";

const firstExample = "bed-trigger";

/** The routes whose examples are a single simulation, which is what the sliders edit. */
const simulationRoutes = ["/simulate", "/analyze"];

/** Browsers limit how often the address may change, so it waits for a slider to rest. */
const addressDelayMs = 250;

let addressTimer = 0;

listenToScenario();
listenToControls();
listenToWindow();
await start();

async function start() {
  showPage("model");
  translatePage();
  try {
    await loadCatalogue();
    showLanguage();
    openAddress();
  } catch (error) {
    byId("error").textContent = messageOf(error);
  }
  byId("main").inert = false;
}

async function loadCatalogue() {
  /** @type {[Api["ModelReply"][], Api["Example"][]]} */
  const [models, examples] = await Promise.all([call("models"), call("examples")]);
  state.models = models;
  state.examples = examples.filter((example) => simulationRoutes.includes(example.route));
}

function listenToScenario() {
  changes.addEventListener("run", followScenario);
  changes.addEventListener("rebuild", () => {
    showSliders();
    showPolicies();
    showViews();
    showDiagram();
    showDefinition();
    followScenario();
  });
}

function listenToControls() {
  byId("show-model").onclick = () => showPage("model");
  byId("show-data").onclick = () => showPage("data");
  byId("example").onchange = () => openExample(byId("example").value);
  byId("model").onchange = () => openModel(byId("model").value);
  byId("add-intervention").onclick = addIntervention;
  byId("add-event").onclick = addEvent;
  byId("apply").onclick = applyDefinition;
  byId("file").onchange = () => takeFile(byId("file").files?.[0]);
  byId("analyse").onclick = analyse;
  byId("cancel").onclick = cancelWork;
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
}

function listenToWindow() {
  window.onhashchange = openAddress;
  window.ondragover = (event) => event.preventDefault();
  window.ondrop = (event) => {
    const file = event.dataTransfer?.files[0];
    if (!file) return;
    event.preventDefault();
    showPage("data");
    takeFile(file);
  };
}

/** Shows the parts whose words do not depend on the scenario. */
function showLanguage() {
  translatePage();
  byId("language").value = locale();
  showCatalogue();
  showShare();
  showAssumptions();
  showReading();
}

function followScenario() {
  showChosen();
  clearTimeout(addressTimer);
  addressTimer = window.setTimeout(() => history.replaceState(null, "", address()), addressDelayMs);
  runLatest();
}

function openAddress() {
  try {
    if (location.hash) {
      readAddress();
      rebuild();
    } else {
      openExample(firstExample);
    }
  } catch {
    openExample(firstExample);
    byId("figures").before(make("p", { className: "error", role: "alert" }, say("badAddress")));
  }
}
