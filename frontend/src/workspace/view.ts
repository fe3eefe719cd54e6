import { create } from "zustand";
import type { Drawing } from "@/api/types";
import type { SaveState } from "@/criteria/CriteriaDraft";

export type Colouring = "velocity" | "diameter" | "change" | "pressure" | "headLoss" | "action";

/** What the user has chosen to look at. None of it is saved. */
interface ViewState {
  panelTab: "criteria" | "selection" | "runs";
  /** Null while the drawer is shut. */
  drawerTab: string | null;
  colouring: Colouring;
  /** The key of the legend class that is shown alone. */
  isolated: string | null;
  /** Shows the network that a run started from in place of its design. */
  before: boolean;
  /** Null is the worst of all cases for a design, and the first case for a network. */
  caseName: string | null;
}

export const useView = create<ViewState>(() => ({
  panelTab: "criteria",
  drawerTab: null,
  colouring: "velocity",
  isolated: null,
  before: false,
  caseName: null,
}));

export const setView = useView.setState;

interface Unsaved {
  /** The network with edits that the server has not confirmed, shown in place of the last revision. */
  drawing: Drawing | null;
  /** A run cannot start until this is "saved". */
  saveState: SaveState;
}

export const useUnsaved = create<Unsaved>(() => ({ drawing: null, saveState: "saved" }));
