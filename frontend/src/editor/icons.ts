import { createLucideIcon } from "lucide-react";

const icon = (name: string, ...paths: string[]) =>
  createLucideIcon(
    name,
    paths.map((d) => ["path", { d, key: d }]),
  );
const ring = (x: number, y: number, r: number) =>
  `M${x - r} ${y}a${r} ${r} 0 1 0 ${2 * r} 0a${r} ${r} 0 1 0 ${-2 * r} 0`;

/** The trade's own symbols, drawn to match the rest of the icons. */
export const KIND_ICONS = {
  junction: icon("junction", ring(12, 12, 4), "M2 12h6M16 12h6M12 16v6"),
  reservoir: icon("reservoir", "M2 6l4 13h12l4-13", "M4 11q2-2 4 0t4 0t4 0t4 0"),
  tank: icon("tank", "M5 3h14v11H5z", "M5 8h14", "M9 14l-2 7M15 14l2 7"),
  pipe: icon("pipe", ring(5, 19, 2.5), ring(19, 5, 2.5), "M7 17L17 7"),
  pump: icon("pump", ring(11, 13, 7.5), "M11 5.5h11v5h-4", "M9 10l5 3-5 3z"),
  valve: icon("valve", "M3 8v12l18-12v12z", "M12 14V5M8 5h8"),
};
