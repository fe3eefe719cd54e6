import { useMutation } from "@tanstack/react-query";
import { Check, CloudOff, Download, Play } from "lucide-react";
import { Link } from "wouter";
import { useStore } from "zustand";
import { api, unwrap } from "@/api/client";
import { download } from "@/api/download";
import { isActive } from "@/api/jobs";
import { networkPath, storeNetwork } from "@/api/networks";
import { Logo, Preferences } from "@/app/Page";
import { everythingSaved, useStartRun } from "@/runs/useStartRun";
import { Button } from "@/ui/Button";
import { Spinner } from "@/ui/Empty";
import { InlineName, Segmented } from "@/ui/fields";
import { focusInvalidField } from "@/ui/invalid";
import { Menu } from "@/ui/Menu";
import { useUnitChoice } from "@/units/units";
import { useWorkspace } from "./context";
import { extensions } from "./extensions";
import { useUnsaved } from "./view";

const SAVE_STATES = {
  refused: [<CloudOff key="icon" className="bad" />, "Not saved"],
  waiting: [<CloudOff key="icon" />, "Waiting to save"],
  saving: [<Spinner key="icon" />, "Saving…"],
  saved: [<Check key="icon" />, "Saved"],
};

function SavedState() {
  const { draft } = useWorkspace();
  const states = [useStore(draft.store, (state) => state.saveState), useUnsaved((state) => state.saveState)];
  const worst =
    (["refused", "waiting", "saving"] as const).find((state) => states.includes(state)) ?? "saved";
  return (
    <span className="saved-state row hint" role="status" aria-label="Saved state">
      {SAVE_STATES[worst]}
    </span>
  );
}

function NetworkDownloads() {
  const { network, model, draft } = useWorkspace();
  const save = useMutation({
    mutationFn: async (file: string) => {
      await everythingSaved(draft);
      await download(`/networks/${network.id}/${file}`);
    },
  });
  return (
    <Menu label="Download the network" icon={Download}>
      <button type="button" onClick={() => save.mutate("network.inp")}>
        Network as it stands (.inp)
      </button>
      {model.drawing.epanet_objections.length > 0 && (
        <button type="button" onClick={() => save.mutate("cleaned.inp")}>
          Cleaned copy for EPANET (.inp)
        </button>
      )}
    </Menu>
  );
}

function Optimize() {
  const { run, model } = useWorkspace();
  const start = useStartRun();
  const running = run !== null && isActive(run.job);
  const empty = model.pipes.size === 0;
  return (
    <Button
      variant="primary"
      className="optimize"
      icon={Play}
      busy={start.isPending || running}
      disabled={empty}
      onClick={() => focusInvalidField(document) || start.mutate()}
    >
      {running ? "Optimizing" : "Optimize"}
    </Button>
  );
}

export function Header() {
  const { network, units } = useWorkspace();
  const rename = useMutation({
    mutationFn: (name: string) =>
      unwrap(api.PATCH("/api/v1/networks/{network_id}", { params: networkPath(network.id), body: { name } })),
    onSuccess: storeNetwork,
  });
  return (
    <header className="top-bar">
      <Link href="/" className="brand" aria-label="Loopwright home" title="All networks">
        <Logo />
      </Link>
      <div className="row network-name">
        <InlineName
          label="Network name"
          value={rename.isPending ? rename.variables : network.name}
          onChange={rename.mutate}
        />
      </div>
      <SavedState />
      <div className="row grow">{extensions.Header && <extensions.Header />}</div>
      <Segmented
        label="Units"
        value={units.system}
        options={[
          ["si", "Metric"],
          ["us", "US"],
        ]}
        onChange={(system) => useUnitChoice.setState({ [network.id]: system })}
      />
      <NetworkDownloads />
      <Preferences />
      <Optimize />
    </header>
  );
}
