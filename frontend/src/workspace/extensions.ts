import type { ComponentType, ReactNode } from "react";
import { MapOverlay } from "@/editor/drawing/MapOverlay";
import { ToolRail } from "@/editor/drawing/ToolRail";
import { EditorHeader } from "@/editor/EditorHeader";
import { EditorProvider } from "@/editor/EditorProvider";
import { Problems, ProblemsBadge } from "@/editor/problems/Problems";
import { Profile } from "@/editor/profile/Profile";
import { ApplyDesign } from "@/editor/saving/ApplyDesign";
import { AddParallelMain } from "@/editor/selection/AddParallelMain";
import { SelectionPanel } from "@/editor/selection/SelectionPanel";
import { JunctionsTable, PipesTable } from "@/editor/tables/ElementTable";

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
  /** The Selection tab. Its children are the criteria of what is selected. */
  Selection?: ComponentType<{ children: ReactNode }>;
  /** Among the buttons of the selected pipes’ criteria. */
  PipeActions?: ComponentType<{ pipes: string[] }>;
  /** Under a finished run's downloads. */
  ResultActions?: ComponentType;
  /** Drawer tabs before and after those of the open run. */
  tablesTabs?: DrawerTab[];
  toolTabs?: DrawerTab[];
}

export const extensions: Extensions = {
  Provider: EditorProvider,
  Header: EditorHeader,
  ToolRail,
  MapOverlay,
  Selection: SelectionPanel,
  PipeActions: AddParallelMain,
  ResultActions: ApplyDesign,
  tablesTabs: [
    { id: "pipes", label: "Pipes", Content: PipesTable },
    { id: "junctions", label: "Junctions", Content: JunctionsTable },
  ],
  toolTabs: [
    { id: "profile", label: "Profile", Content: Profile },
    { id: "problems", label: "Problems", Badge: ProblemsBadge, Content: Problems },
  ],
};
