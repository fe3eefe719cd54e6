import { create } from "zustand";

const KEY = "loopwright.theme";
const system = matchMedia("(prefers-color-scheme: dark)");

function wantsDark(): boolean {
  const chosen = localStorage.getItem(KEY);
  return chosen ? chosen === "dark" : system.matches;
}

export const useTheme = create<{ dark: boolean }>(() => ({ dark: wantsDark() }));

function apply() {
  document.documentElement.dataset.theme = wantsDark() ? "dark" : "light";
  useTheme.setState({ dark: wantsDark() });
}

/** Switching back to what the system prefers goes back to following it. */
export function toggleTheme() {
  const dark = !wantsDark();
  if (dark === system.matches) localStorage.removeItem(KEY);
  else localStorage.setItem(KEY, dark ? "dark" : "light");
  apply();
}

/** A colour of the current theme, for canvases, which cannot read CSS variables. */
export function themeColour(name: string): string {
  return getComputedStyle(document.documentElement).getPropertyValue(`--${name}`).trim();
}

system.addEventListener("change", apply);
apply();
