// Light or dark: the system's choice, until the user makes one. The stepper's frame is told.
import { byId } from "./elements.js";

const KEY = "mlcc-theme";
const system = matchMedia("(prefers-color-scheme: dark)");
let choice = null;

// A browser may refuse storage, and the choice then lasts until the page is left.
function withStorage(use) {
  try {
    return use(localStorage);
  } catch {
    return null;
  }
}

const isDark = () => (choice === null ? system.matches : choice === "dark");

export function paint() {
  document.documentElement.classList.toggle("dark", isDark());
  for (const frame of document.querySelectorAll("iframe")) frame.contentWindow.postMessage(isDark() ? "dark" : "light", "*");
}

byId("theme").addEventListener("click", () => {
  choice = isDark() ? "light" : "dark";
  withStorage((storage) => storage.setItem(KEY, choice));
  paint();
});
system.addEventListener("change", paint);
choice = withStorage((storage) => storage.getItem(KEY));
paint();
