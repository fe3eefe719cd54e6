import { MousePointerClick } from "lucide-react";
import { Fragment } from "react";
import { useLocation } from "wouter";
import { isActive, useJobs } from "@/api/jobs";
import { addresses } from "@/app/addresses";
import { CriteriaPanel } from "@/criteria/CriteriaPanel";
import { SelectionRules } from "@/criteria/rules/SelectionRules";
import { useSelection } from "@/map/selection";
import { RunsPanel } from "@/runs/RunsPanel";
import { Badge } from "@/ui/Callout";
import { Empty, Spinner } from "@/ui/Empty";
import { type Tab, TabList, TabPanel } from "@/ui/Tabs";
import { fixed } from "@/units/format";
import { useWorkspace } from "./context";
import { extensions } from "./extensions";
import { setView, useView } from "./view";

function SelectionPanel({ selected }: { selected: number }) {
  if (selected === 0) {
    return (
      <Empty icon={MousePointerClick} title="Nothing is selected">
        Click a pipe or a junction on the map. Hold Shift to add more.
      </Empty>
    );
  }
  const { Selection = Fragment } = extensions;
  return (
    <Selection>
      <SelectionRules />
    </Selection>
  );
}

export function SidePanel() {
  const { network, editable } = useWorkspace();
  const [, navigate] = useLocation();
  const current = useView((view) => view.panelTab);
  const selected = useSelection(({ nodes, links }) => nodes.size + links.size);
  const busy = useJobs(network.id).data?.some(isActive);
  const tabs: (Tab & { id: typeof current })[] = [
    { id: "criteria", label: "Criteria", content: editable && <CriteriaPanel /> },
    {
      id: "selection",
      label: "Selection",
      badge: selected > 0 && <Badge>{fixed(selected)}</Badge>,
      content: <SelectionPanel selected={selected} />,
    },
    { id: "runs", label: "Runs", badge: busy && <Spinner />, content: <RunsPanel /> },
  ];
  const change = (id: string) => {
    // The criteria belong to the network as it stands; a run shows its own in its panel.
    if (id === "criteria" && !editable) navigate(addresses.network(network.id));
    setView({ panelTab: id as typeof current });
  };
  return (
    <aside className="side-panel" aria-label="Side panel">
      <TabList label="Side panel" tabs={tabs} current={current} onChange={change} />
      <TabPanel className="side-body" tab={tabs.find((tab) => tab.id === current)!} />
    </aside>
  );
}
