import { dataWords } from "./data-words.js";
import { modelWords } from "./model-words.js";

/** @typedef {Record<string, [english: string, portuguese: string]>} Words */

/**
 * All that the page says. {0}, {1} and so on stand for values. A key with a dot is a kind and a name from the API.
 * @type {Words}
 */
export const words = {
  modelTab: ["Explore a model", "Explorar um modelo"],
  dataTab: ["Use my data", "Usar meus dados"],
  undo: ["Undo", "Desfazer"],
  notANumber: ["Write a number, such as {0}.", "Escreva um número, como {0}."],
  under: ["under {0}", "menos de {0}"],
  over: ["over {0}", "mais de {0}"],
  api: ["API (Swagger UI)", "API (Swagger UI)"],
  accessKey: ["API key or token", "Chave de API ou token"],
  signIn: ["Sign in", "Entrar"],
  tooLargeForProxy: [
    "A proxy in front of the service refused this as too large. Send a smaller or zipped file, or ask for a higher limit.",
    "Um proxy à frente do serviço recusou o envio por ser grande demais. Envie um arquivo menor ou compactado, ou peça um limite maior.",
  ],
  ...modelWords,
  ...dataWords,
};
