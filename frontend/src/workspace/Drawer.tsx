import { ChevronDown, ChevronUp } from "lucide-react";
import { type PointerEvent, useState } from "react";
import { runTabs } from "@/runs/runTabs";
import { IconButton } from "@/ui/Button";
import { TabList, TabPanel } from "@/ui/Tabs";
import { useWorkspace } from "./context";
import { DrawerToolsSlot } from "./DrawerTools";
import { extensions } from "./extensions";
import { setView, useView } from "./view";

const LEAST_PX = 140;
const most = () => innerHeight - 260;

export function Drawer() {
  const workspace = useWorkspace();
  const chosen = useView((view) => view.drawerTab);
  const [height, setHeight] = useState(() => Math.round(Math.min(300, innerHeight * 0.27)));
  const [slot, setSlot] = useState<HTMLElement | null>(null);
  const tabs = [...(extensions.tablesTabs ?? []), ...runTabs(workspace), ...(extensions.toolTabs ?? [])].map(
    ({ id, label, Badge, Content }) => ({ id, label, badge: Badge && <Badge />, content: <Content /> }),
  );
  const open = tabs.find((tab) => tab.id === chosen);
  const resize = (by: number) => setHeight((old) => Math.max(LEAST_PX, Math.min(most(), old + by)));
  const drag = ({ currentTarget, pointerId, clientY }: PointerEvent) => {
    if (currentTarget.hasPointerCapture(pointerId)) resize(innerHeight - 39 - clientY - height);
  };
  if (tabs.length === 0) return null;
  return (
    <section className="drawer" aria-label="Drawer">
      {open && (
        <div
          className="drawer-grip"
          role="separator"
          aria-label="Drawer height"
          aria-orientation="horizontal"
          aria-valuenow={height}
          aria-valuemin={LEAST_PX}
          aria-valuemax={most()}
          tabIndex={0}
          onPointerDown={(event) => event.currentTarget.setPointerCapture(event.pointerId)}
          onPointerMove={drag}
          onKeyDown={({ key }) => resize({ ArrowUp: 40, ArrowDown: -40 }[key] ?? 0)}
        />
      )}
      <div className="drawer-bar row spread">
        <TabList
          label="Drawer"
          tabs={tabs}
          current={open?.id ?? null}
          onChange={(drawerTab) => setView({ drawerTab })}
        />
        <div ref={setSlot} className="drawer-tools row grow" />
        <IconButton
          label={open ? "Close the drawer" : "Open the drawer"}
          icon={open ? ChevronDown : ChevronUp}
          onClick={() => setView({ drawerTab: open ? null : tabs[0]!.id })}
        />
      </div>
      {open && (
        <div style={{ height }}>
          <DrawerToolsSlot value={slot}>
            <TabPanel className="drawer-body" tab={open} />
          </DrawerToolsSlot>
        </div>
      )}
    </section>
  );
}
