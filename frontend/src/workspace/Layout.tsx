import { Fragment } from "react";
import { useWorkspace } from "./context";
import { Drawer } from "./Drawer";
import { extensions } from "./extensions";
import { Header } from "./Header";
import { MapPane } from "./map/MapPane";
import { SidePanel } from "./SidePanel";

export function Layout() {
  const { network, run } = useWorkspace();
  const { Provider = Fragment, ToolRail } = extensions;
  return (
    <Provider>
      <title>{[run?.job.name, network.name, "Loopwright"].filter(Boolean).join(" · ")}</title>
      <Header />
      <main className="workspace">
        <h1 className="visually-hidden">{network.name}</h1>
        {ToolRail && <ToolRail />}
        <div className="stage">
          <MapPane />
          <Drawer />
        </div>
        <SidePanel />
      </main>
    </Provider>
  );
}
