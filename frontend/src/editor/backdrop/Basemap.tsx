import { useEffect } from "react";
import { create } from "zustand";
import { persist } from "zustand/middleware";
import { useStatus } from "@/api/status";
import { toast } from "@/ui/toasts";
import { useWorkspace } from "@/workspace/context";

/** Whether the basemap is turned off, by network id. */
export const useBasemapOff = create<Record<string, boolean>>()(
  persist(() => ({}), { name: "loopwright.basemap" }),
);

export function Basemap() {
  const { map, network } = useWorkspace();
  const { url, attribution } = useStatus().data?.basemap ?? {};
  const definition = useBasemapOff((off) => !off[network.id] && network.crs_definition);
  useEffect(() => {
    if (!url || !definition) return;
    const failed = () => toast("Some tiles of the basemap could not be loaded.", "warn");
    const shown = import("./tiles").then(({ showTiles }) => showTiles(map, definition, url, failed));
    shown.catch(() => toast("The basemap cannot be shown in this coordinate system.", "warn"));
    return () =>
      void shown.then(
        (hide) => hide(),
        () => {},
      );
  }, [map, url, definition]);
  return url && definition && attribution ? <p className="map-credit">{attribution}</p> : null;
}
