// Light or dark: the system's choice until the user makes one.

const KEY = "bewley-theme";
const systemIsDark = matchMedia("(prefers-color-scheme: dark)");

/** Says "change" to what is painted on a canvas, which style sheets do not reach. */
export const themeEvents = new EventTarget();

export function followTheme() {
  const choose = () => apply(remembered() ?? (systemIsDark.matches ? "dark" : "light"));
  systemIsDark.addEventListener("change", choose);
  addEventListener("beforeprint", () => apply("light"));
  addEventListener("afterprint", choose);
  choose();
}

export function switchTheme() {
  const other = document.documentElement.dataset.theme === "dark" ? "light" : "dark";
  apply(other);
  localStorage.setItem(KEY, other);
}

/** @param {string} name of a custom property in theme.css */
export function colour(name) {
  return getComputedStyle(document.documentElement).getPropertyValue(name);
}

function remembered() {
  try {
    return localStorage.getItem(KEY);
  } catch {
    return null; // A browser's policy may forbid storage.
  }
}

/** @param {string} theme */
function apply(theme) {
  document.documentElement.dataset.theme = theme;
  themeEvents.dispatchEvent(new Event("change"));
}
