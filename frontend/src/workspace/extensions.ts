import type { ComponentType, ReactNode } from "react";

export interface DrawerTab {
  id: string;
  label: string;
  Badge?: ComponentType;
  Content: ComponentType;
}

/** The places where the editor joins the workspace. Each part may call `useWorkspace`. */
interface Extensions {
  /** Wraps the whole workspace. */
  Provider?: ComponentType<{ children: ReactNode }>;
  /** In the header, between the saved state and the unit switch. */
  Header?: ComponentType;
  /** Left of the map. */
  ToolRail?: ComponentType;
  /** Over the map, inside its positioned box. */
  MapOverlay?: ComponentType;
  /** The top of the Selection tab, above the criteria of what is selected. */
  Selection?: ComponentType;
  /** Among the buttons of the selected pipes’ criteria. */
  PipeActions?: ComponentType<{ pipes: string[] }>;
  /** Under a finished run's downloads. */
  ResultActions?: ComponentType;
  /** Drawer tabs before and after those of the open run. */
  tablesTabs?: DrawerTab[];
  toolTabs?: DrawerTab[];
}

export const extensions: Extensions = {};
