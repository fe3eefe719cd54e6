import { createContext, type ReactNode, use } from "react";
import { createPortal } from "react-dom";

export const DrawerToolsSlot = createContext<HTMLElement | null>(null);

/** Puts a drawer tab's own controls in the bar beside the tabs, which leaves the height to its content. */
export function DrawerTools({ children }: { children: ReactNode }) {
  const slot = use(DrawerToolsSlot);
  return slot && createPortal(children, slot);
}
