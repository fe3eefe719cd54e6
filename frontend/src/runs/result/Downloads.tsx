import { useMutation } from "@tanstack/react-query";
import { Download, FileText } from "lucide-react";
import { download } from "@/api/download";
import { Button } from "@/ui/Button";
import { Menu } from "@/ui/Menu";
import { unitsFor } from "@/units/units";
import { useWorkspace } from "@/workspace/context";
import type { Run } from "../useRun";

export function Downloads({ run, feasible }: { run: Run; feasible: boolean }) {
  const { network, model, units } = useWorkspace();
  const own = unitsFor(model.drawing.units.flow).system === units.system;
  const save = useMutation({
    mutationFn: (file: string) =>
      download(`/jobs/${run.job.id}/${file}`, { front: run.front, units: own ? "file" : units.system }),
  });
  const busy = (file: string) => save.isPending && save.variables === file;
  const others = [
    ["report.html", "Report as a web page (.html)"],
    ["schedule.xlsx", "Workbook (.xlsx)"],
    ["schedule.csv", "Pipe schedule (.csv)"],
    ["criteria.json", "Criteria (.json)"],
  ];
  if (model.drawing.epanet_objections.length)
    others.unshift(["cleaned.inp", "Cleaned design for EPANET (.inp)"]);
  return (
    <>
      <div className="downloads">
        <Button
          variant={feasible ? "primary" : undefined}
          icon={Download}
          busy={busy("network.inp")}
          onClick={() => save.mutate("network.inp")}
        >
          Design .inp
        </Button>
        <Button icon={FileText} busy={busy("report.pdf")} onClick={() => save.mutate("report.pdf")}>
          Report PDF
        </Button>
        <Menu label="More downloads">
          {others.map(([file, label]) => (
            <button key={file} type="button" onClick={() => save.mutate(file!)}>
              {label}
            </button>
          ))}
          <button type="button" disabled={!network.crs} onClick={() => save.mutate("network.geojson")}>
            {network.crs ? "Map layer (.geojson)" : "GeoJSON needs a coordinate system"}
          </button>
        </Menu>
      </div>
      {others.some(([file]) => busy(file!)) && (
        <p className="hint" role="status">
          Preparing {save.variables}…
        </p>
      )}
    </>
  );
}
