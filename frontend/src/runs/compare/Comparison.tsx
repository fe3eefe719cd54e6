import { ArrowLeftRight } from "lucide-react";
import { Link, useLocation } from "wouter";
import type { Job } from "@/api/types";
import { addresses } from "@/app/addresses";
import { IconButton } from "@/ui/Button";
import { Section } from "@/ui/Fold";
import { fixed, money, percent } from "@/units/format";
import { PanelHead } from "../PanelHead";
import { bill } from "../result/bill";
import { VerdictBadge } from "../VerdictBadge";
import { CriteriaDifferences } from "./CriteriaDifferences";

interface Pair {
  a: Job;
  b: Job;
}

const signed = (amount: number) => (amount >= 0.5 ? `+${money(amount)}` : money(amount));

function Side({ letter, job }: { letter: string; job: Job }) {
  return (
    <div className="stack tight compared">
      <Link href={addresses.run(job.network_id, job.id)} className="link clip">
        {letter}: {job.name}
      </Link>
      <strong className="number">{job.cost === null ? "—" : money(job.cost, job.criteria.currency)}</strong>
      <div>
        <VerdictBadge job={job} />
      </div>
      {job.result?.resilience != null && (
        <span className="hint">Resilience {fixed(job.result.resilience, 3)}</span>
      )}
    </div>
  );
}

function CostBySize({ a, b }: Pair) {
  const bills = [a, b].map((job) => bill(job.result ?? { pipes: {} }));
  const names = new Set(
    bills
      .flat()
      .sort((x, y) => x.diameterMm - y.diameterMm)
      .map((item) => item.name),
  );
  const row = (name: string, [first = 0, second = 0]: (number | undefined)[]) => (
    <tr key={name}>
      <th scope="row">{name}</th>
      <td>{first ? money(first) : "—"}</td>
      <td>{second ? money(second) : "—"}</td>
      <td className="muted">{signed(second - first)}</td>
    </tr>
  );
  return (
    <table className="table compact">
      <thead>
        <tr>
          <th>Size</th>
          <th>A</th>
          <th>B</th>
          <th>B − A</th>
        </tr>
      </thead>
      <tbody>
        {[...names].map((name) =>
          row(
            name,
            bills.map((items) => items.find((item) => item.name === name)?.cost),
          ),
        )}
      </tbody>
      <tfoot>{row("Total", [a.cost ?? 0, b.cost ?? 0])}</tfoot>
    </table>
  );
}

export function Comparison({ a, b }: Pair) {
  const [, navigate] = useLocation();
  const comparable = a.cost && b.cost !== null && (a.criteria.currency ?? "") === (b.criteria.currency ?? "");
  const extra = (b.cost ?? 0) - (a.cost ?? 0);
  const swap = (
    <IconButton
      label="Swap A and B"
      icon={ArrowLeftRight}
      onClick={() => navigate(addresses.comparison(a.network_id, b.id, a.id), { replace: true })}
    />
  );
  return (
    <>
      <PanelHead menu={swap}>
        <h2>Comparison</h2>
      </PanelHead>
      <Section>
        <div className="pair">
          <Side letter="A" job={a} />
          <Side letter="B" job={b} />
        </div>
        {Boolean(comparable) && (
          <p>
            {Math.abs(extra) < 0.5
              ? "They cost the same."
              : `B costs ${money(Math.abs(extra), b.criteria.currency)} ${extra > 0 ? "more" : "less"} than A (${percent(Math.abs(extra) / a.cost!)}).`}
          </p>
        )}
      </Section>
      <Section title="What differs">
        <CriteriaDifferences headings={["A", "B"]} criteria={[a.criteria, b.criteria]} jobs={[a, b]} />
      </Section>
      <Section title="Cost by size">
        <CostBySize a={a} b={b} />
      </Section>
    </>
  );
}
