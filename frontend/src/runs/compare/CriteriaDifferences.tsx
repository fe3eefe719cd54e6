import type { Criteria, JobSummary } from "@/api/types";
import { detailRows, differences, generalRows, settingRows } from "@/criteria/describe";
import { count } from "@/units/format";
import { useWorkspace } from "@/workspace/context";

const MOST_ROWS = 40;

interface Props {
  headings: [string, string];
  criteria: [Criteria, Criteria];
  jobs?: [JobSummary, JobSummary];
}

export function CriteriaDifferences({ headings, criteria, jobs }: Props) {
  const { units } = useWorkspace();
  const rowsOf = (side: 0 | 1) => [
    ...generalRows(criteria[side], units),
    ...(jobs ? settingRows(jobs[side]) : []),
    ...detailRows(criteria[side], units),
  ];
  const rows = differences(rowsOf(0), rowsOf(1));
  if (rows.length === 0) return <p className="muted">The criteria are the same.</p>;
  return (
    <>
      <table className="table">
        <thead>
          <tr>
            <th>Criterion</th>
            <th>{headings[0]}</th>
            <th>{headings[1]}</th>
          </tr>
        </thead>
        <tbody>
          {rows.slice(0, MOST_ROWS).map(([name, first = "—", second = "—"]) => (
            <tr key={name}>
              <th scope="row">{name}</th>
              <td>{first}</td>
              <td>{second}</td>
            </tr>
          ))}
        </tbody>
      </table>
      {rows.length > MOST_ROWS && (
        <p className="hint">and {count(rows.length - MOST_ROWS, "more difference")}</p>
      )}
    </>
  );
}
