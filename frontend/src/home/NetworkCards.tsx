import { keepPreviousData, useMutation, useQuery } from "@tanstack/react-query";
import { Trash2 } from "lucide-react";
import { useState } from "react";
import { Link } from "wouter";
import { allPages, api, queryClient, unwrap } from "@/api/client";
import { networkPath } from "@/api/networks";
import type { Schemas } from "@/api/types";
import { addresses } from "@/app/addresses";
import { Button, IconButton } from "@/ui/Button";
import { ErrorCallout } from "@/ui/Callout";
import { Confirm } from "@/ui/Dialog";
import { Spinner } from "@/ui/Empty";
import { count, when } from "@/units/format";
import { openNetwork } from "./openNetwork";

const RECENT = 6;

function Thumbnail({ outline }: { outline: Schemas["Outline"] }) {
  return (
    <svg className="thumbnail" viewBox="-6 -6 112 112" aria-hidden data-dense={outline.pipes > 100}>
      <path d={outline.thumbnail} />
    </svg>
  );
}

export function Examples() {
  const examples = useQuery({
    queryKey: ["examples"],
    queryFn: () => unwrap(api.GET("/api/v1/examples")),
    staleTime: Infinity,
  });
  const open = useMutation({
    mutationFn: (key: string) =>
      unwrap(api.POST("/api/v1/examples/{key}/open", { params: { path: { key } } })),
    onSuccess: openNetwork,
  });
  return (
    <section className="stack" aria-label="Examples">
      <div className="row">
        <h2>Examples</h2>
        <span className="muted">Each opens with its own criteria, ready to run.</span>
      </div>
      {examples.error && <ErrorCallout title="The examples could not be loaded" error={examples.error} />}
      <div className="cards">
        {examples.isPending && [1, 2, 3].map((key) => <div key={key} className="card example" />)}
        {examples.data?.map(({ key, name, description, credit, outline }) => (
          <button
            key={key}
            type="button"
            className="card example"
            disabled={open.isPending}
            onClick={() => open.mutate(key)}
          >
            <Thumbnail outline={outline} />
            <span className="stack tight">
              <span className="row spread">
                <strong>{name}</strong>
                <span className="hint">
                  {open.isPending && open.variables === key ? <Spinner /> : count(outline.pipes, "pipe")}
                </span>
              </span>
              <span>{description}</span>
              <span className="hint">{credit}</span>
            </span>
          </button>
        ))}
      </div>
    </section>
  );
}

export function RecentNetworks() {
  const [all, setAll] = useState(false);
  const [doomed, setDoomed] = useState<Schemas["NetworkSummary"] | null>(null);
  const page = (query: { offset?: number; limit?: number }) =>
    unwrap(api.GET("/api/v1/networks", { params: { query } }));
  const networks = useQuery({
    queryKey: ["networks", all],
    queryFn: async () => {
      if (!all) return page({ limit: RECENT });
      const items = await allPages((offset) => page({ offset }));
      return { items, total: items.length };
    },
    placeholderData: keepPreviousData,
  });
  const remove = useMutation({
    mutationFn: (id: string) =>
      unwrap(api.DELETE("/api/v1/networks/{network_id}", { params: networkPath(id) })),
    onSuccess: (_, id) => {
      queryClient.removeQueries({ queryKey: ["network", id] });
      return queryClient.invalidateQueries({ queryKey: ["networks"] });
    },
  });

  if (networks.isLoadingError)
    return <ErrorCallout title="Your networks could not be listed" error={networks.error} />;
  if (!networks.data?.total) return null;
  return (
    <section className="stack" aria-label="Recent networks">
      <div className="row spread">
        <h2>Recent networks</h2>
        {networks.data.total > RECENT && (
          <Button small variant="quiet" onClick={() => setAll(!all)}>
            {all ? "Show fewer" : `Show all ${networks.data.total}`}
          </Button>
        )}
      </div>
      <ul className="cards plain-list">
        {networks.data.items.map((network) => (
          <li key={network.id} className="card recent">
            <Link href={addresses.network(network.id)} className="row grow">
              <Thumbnail outline={network.outline} />
              <span className="stack tight">
                <strong className="clip">{network.name}</strong>
                <span className="hint">
                  {count(network.outline.pipes, "pipe")} · {when(network.updated_at)}
                </span>
              </span>
            </Link>
            <IconButton label={`Delete ${network.name}`} icon={Trash2} onClick={() => setDoomed(network)} />
          </li>
        ))}
      </ul>
      {doomed && (
        <Confirm
          title={`Delete ${doomed.name}?`}
          verb="Delete network"
          onConfirm={() => remove.mutate(doomed.id)}
          onClose={() => setDoomed(null)}
        >
          <p>Its revisions, criteria and runs go with it. This cannot be undone.</p>
        </Confirm>
      )}
    </section>
  );
}
