import { useQuery } from "@tanstack/react-query";
import { useState } from "react";
import { api, unwrap } from "@/api/client";
import { networkPath } from "@/api/networks";
import type { Schemas } from "@/api/types";
import { sameBore, velocityBand } from "@/criteria/limits";
import { VELOCITY_CLASSES } from "@/map/palette";
import { Loading } from "@/ui/Empty";
import { useDebounced } from "@/ui/useDebounced";
import { plainNumber } from "@/units/format";
import { show, type Units } from "@/units/units";
import { useWorkspace } from "@/workspace/context";
import { useEditor } from "../context";

type Option = Schemas["SizeOption"];

const starves = ({ least_pressure_margin_m: margin }: Option) => margin !== null && margin < -1e-4;

function summary(option: Option, units: Units): string {
  if (!option.converged) return "EPANET finds no solution";
  const speed = `${show(option.velocity_m_s, units.velocity)}, ${VELOCITY_CLASSES[option.velocity_status].label.toLowerCase()}`;
  return `${speed}${starves(option) ? ", pressure too low" : ""}${option.allowed ? "" : ", not allowed"}`;
}

function useSizes(pipe: string) {
  const { network, solveRequest, results, model } = useWorkspace();
  // One solution for each size must not hold up the map's own.
  const request = useDebounced(solveRequest, 400);
  return useQuery({
    queryKey: ["sizes", network.id, pipe, request],
    queryFn: ({ signal }) =>
      unwrap(
        api.POST("/api/v1/networks/{network_id}/sizes", {
          params: networkPath(network.id),
          body: { ...request, pipe },
          signal,
        }),
      ),
    enabled: request === solveRequest && model.pipes.has(pipe) && Boolean(results?.pipes.has(pipe)),
    placeholderData: (previous, query) => (query?.queryKey[2] === pipe ? previous : undefined),
    staleTime: request.job_id ? 0 : Infinity,
    gcTime: 60_000,
  });
}

/** A pipe's velocity at every catalog size, against its band. In a loop, smaller is not always faster. */
export function SizeChart({ pipe }: { pipe: string }) {
  const editor = useEditor();
  const { model, results, criteria, units, editable, solveRequest, unsolvable } = useWorkspace();
  const { data: options, error } = useSizes(pipe);
  const [pointed, setPointed] = useState<string | null>(null);
  if (unsolvable) return <p className="hint">This shows once the network can be solved.</p>;
  if (error) return <p className="hint">{error.message}</p>;
  if (!options)
    return (
      <div className="size-chart-wait">
        <Loading>Solving at each size…</Loading>
      </div>
    );

  const bore = (editable ? model.pipes.get(pipe) : results?.pipes.get(pipe))?.diameter_mm ?? 0;
  const sizeOf = (option: Option) => criteria.catalog.find(({ name }) => name === option.size);
  const bandOf = (option: Option) => velocityBand(criteria, solveRequest.case ?? {}, pipe, sizeOf(option));
  const current = options.find((option) => sameBore(option.diameter_mm, bore));
  const told = options.find(({ size }) => size === pointed) ?? current;
  const band = options[0] ? bandOf(told ?? options[0]) : { low: null, high: null };
  const ceiling = Math.max(...options.map((option) => bandOf(option).high ?? 0)) || 3;
  const fastest = Math.max(...options.map((option) => option.velocity_m_s));
  // Neither a far limit nor a size far too small may flatten the rest, so those run off the top.
  const floor = Math.max(...options.map((option) => bandOf(option).low ?? 0));
  const reach = Math.min(1.15 * ceiling, Math.max(1.6 * fastest, 1.6 * floor, 0.1));
  const top = Math.min(2 * ceiling, Math.max(reach, 1.05 * fastest));
  const height = (velocity: number) => `${(100 * Math.min(velocity, top)) / top}%`;

  const take = (option: Option) => {
    if (option === current) return;
    const { diameter_mm } = option;
    const edit = {
      op: "set_pipes" as const,
      ids: [pipe],
      diameter_mm,
      roughness: sizeOf(option)?.roughness ?? undefined,
    };
    editor.edit(`Size pipe ${pipe} as ${option.size}`, [edit]);
  };

  return (
    <>
      <div
        className="size-chart"
        role="group"
        aria-label="Velocity at every size"
        onPointerLeave={() => setPointed(null)}
      >
        <div className="size-axis number" aria-hidden>
          <span className="size-unit">{units.velocity.label}</span>
          {[band.low, band.high].map(
            (limit, index) =>
              limit !== null &&
              limit < top && (
                <span key={index} style={{ bottom: height(limit) }}>
                  {plainNumber(limit / units.velocity.si, 3)}
                </span>
              ),
          )}
        </div>
        {options.map((option) => {
          const { low, high } = bandOf(option);
          return (
            <button
              key={option.size}
              type="button"
              className={option.allowed ? "size-column" : "size-column barred"}
              aria-label={`${option.size}: ${summary(option, units)}`}
              aria-pressed={option === current}
              aria-disabled={!editable}
              onPointerEnter={() => setPointed(option.size)}
              onFocus={() => setPointed(option.size)}
              onBlur={() => setPointed(null)}
              onClick={() => take(option)}
            >
              <span className="size-plot">
                <span
                  className="size-band"
                  style={{ bottom: height(low ?? 0), top: `calc(100% - ${height(high ?? top)})` }}
                />
                {option.converged && (
                  <span
                    className={option.velocity_m_s > top ? "size-bar beyond" : "size-bar"}
                    style={{
                      height: height(option.velocity_m_s),
                      background: VELOCITY_CLASSES[option.velocity_status].colour,
                    }}
                  />
                )}
              </span>
              <span className={starves(option) ? "size-mark starved" : "size-mark"} />
              <span className="size-name clip">{option.size}</span>
            </button>
          );
        })}
      </div>
      <div className="size-readout">
        <p className="clip">
          {told ? (
            <>
              <strong>{told.size}:</strong> {summary(told, units)}
            </>
          ) : (
            "The present diameter is not in the catalog."
          )}
        </p>
        <p className="hint row spread">
          <span>{editable && "Click a size to take it."}</span>
          {options.some(starves) && (
            <span>
              <span className="size-mark starved" /> Pressure too low
            </span>
          )}
        </p>
      </div>
    </>
  );
}
