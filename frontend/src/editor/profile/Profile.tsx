import "./profile.css";
import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { ArrowRight, ChartNoAxesCombined, Crosshair } from "lucide-react";
import { useEffect, useState } from "react";
import { api, unwrap } from "@/api/client";
import { networkPath } from "@/api/networks";
import type { Schemas } from "@/api/types";
import { useSelection } from "@/map/selection";
import { Button } from "@/ui/Button";
import { Empty, Loading } from "@/ui/Empty";
import { useDebounced } from "@/ui/useDebounced";
import { show } from "@/units/units";
import { useWorkspace } from "@/workspace/context";
import { DrawerTools } from "@/workspace/DrawerTools";
import { EntryField } from "../properties/EntryField";
import { setEditorState, useEditorState } from "../state";
import { fallsShort, ProfileChart } from "./ProfileChart";
import { useRouteOnMap } from "./useRouteOnMap";

const KEY = [
  ["head_m", "Head", "plot-line"],
  ["required_head_m", "Required", "profile-required"],
  ["ground_m", "Ground", "profile-ground"],
] as const;

function Route({ stations }: { stations: Schemas["Station"][] }) {
  const { units, map, cases, solveRequest } = useWorkspace();
  const [node, setNode] = useState<string>();
  const margin = ({ head_m, required_head_m }: Schemas["Station"]) => head_m - (required_head_m ?? -1e9);
  const tightest = stations.reduce((least, station) => (margin(station) <= margin(least) ? station : least));
  const pointed = stations.find((station) => station.node === node);
  const told = pointed ?? tightest;
  useRouteOnMap(stations);
  useEffect(() => {
    map.hover(node === undefined ? null : { type: "node", id: node });
  }, [map, node]);
  return (
    <div className="profile">
      <ProfileChart
        stations={stations}
        unit={units.length}
        pointed={pointed}
        onPoint={(station) => setNode(station?.node)}
      />
      <div className="profile-key stack tight">
        <h3 className="clip">
          {pointed || told.required_head_m === null ? "At" : "Tightest at"} {told.node}
        </h3>
        {cases.length > 1 && <p className="muted clip">Case: {solveRequest.case?.name}</p>}
        {KEY.map(([level, label, className]) => (
          <div key={level} className="row">
            <svg width="18" height="4" aria-hidden>
              <path className={className} d="M0 2H18" />
            </svg>
            <span className="grow muted">{label}</span>
            <span className="number">{told[level] === null ? "–" : show(told[level], units.length)}</span>
          </div>
        ))}
        {told.required_head_m !== null && (
          <p className={fallsShort(told) ? "bad" : "good"}>
            {show(Math.abs(margin(told)), { ...units.length, decimals: 2 })}{" "}
            {fallsShort(told) ? "short" : "to spare"}
          </p>
        )}
      </div>
    </div>
  );
}

function Drawn({ start, end }: { start: string; end: string }) {
  const { network, solveRequest } = useWorkspace();
  const body = { ...useDebounced(solveRequest, 250), start, end };
  const { data, error } = useQuery({
    queryKey: ["profile", network.id, body],
    queryFn: ({ signal }) =>
      unwrap(
        api.POST("/api/v1/networks/{network_id}/profile", { params: networkPath(network.id), body, signal }),
      ),
    placeholderData: keepPreviousData,
    gcTime: 0,
  });
  if (error) return <Empty title="There is no profile to show">{error.message}</Empty>;
  if (!data) return <Loading>Tracing the route…</Loading>;
  if (!data.converged)
    return <Empty title="There is no profile to show">EPANET finds no balanced solution.</Empty>;
  return <Route stations={data.stations} />;
}

/** Ground, head and required head along the shortest route between two nodes. */
export function Profile() {
  const { nodes } = useWorkspace().model.scene;
  const ends = useEditorState((state) => state.ends);
  const selected = useSelection((selection) => selection.nodes);
  useEffect(() => {
    const [start, end] = selected.size === 2 ? selected : [];
    if (start && end) setEditorState({ ends: { start, end } });
  }, [selected]);

  const field = (label: string, key: keyof typeof ends) => (
    <div className="profile-end">
      <EntryField
        bare
        label={`Profile ${label.toLowerCase()}`}
        placeholder={label}
        value={ends[key]}
        onEnter={(text) => setEditorState({ ends: { ...ends, [key]: text.trim() } })}
      />
    </div>
  );
  const unknown = [ends.start, ends.end].find((id) => id && !nodes.has(id));
  return (
    <>
      <DrawerTools>
        {field("From", "start")}
        <ArrowRight className="muted" />
        {field("To", "end")}
        <Button small icon={Crosshair} onClick={() => setEditorState({ tool: "profile" })}>
          Pick on the map
        </Button>
      </DrawerTools>
      {nodes.has(ends.start) && nodes.has(ends.end) && ends.start !== ends.end ? (
        <Drawn {...ends} />
      ) : (
        <Empty
          icon={ChartNoAxesCombined}
          title={unknown ? `There is no node “${unknown}”` : "Pick two nodes"}
        >
          The profile shows ground, head and required head along the shortest route between them.
        </Empty>
      )}
    </>
  );
}
