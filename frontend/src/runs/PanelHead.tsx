import { ArrowLeft } from "lucide-react";
import type { ReactNode } from "react";
import { useLocation } from "wouter";
import { addresses } from "@/app/addresses";
import { IconButton } from "@/ui/Button";
import { useWorkspace } from "@/workspace/context";

/** The title row of a run, a sweep or a comparison, with the way back to the list. */
export function PanelHead({ children, menu }: { children: ReactNode; menu?: ReactNode }) {
  const { network, run, sweep } = useWorkspace();
  const [, navigate] = useLocation();
  const [label, back] =
    run && sweep
      ? ["Back to the sweep", addresses.sweep(network.id, sweep.id)]
      : ["All runs", addresses.network(network.id)];
  return (
    <div className="panel-head row">
      <IconButton label={label} icon={ArrowLeft} onClick={() => navigate(back)} />
      <div className="row grow">{children}</div>
      {menu}
    </div>
  );
}
