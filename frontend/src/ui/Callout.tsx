import { CircleAlert, CircleCheck, Info, TriangleAlert } from "lucide-react";
import type { ReactNode } from "react";
import { ApiError } from "@/api/errors";

export type Tone = "info" | "good" | "warn" | "bad";
const ICONS = { info: Info, good: CircleCheck, warn: TriangleAlert, bad: CircleAlert };

export function Callout({ tone, title, children }: { tone: Tone; title?: string; children?: ReactNode }) {
  const Icon = ICONS[tone];
  return (
    <div className={`callout tone-${tone}`} role={tone === "bad" ? "alert" : undefined}>
      <Icon />
      <div className="stack grow">
        {title && <strong>{title}</strong>}
        {children}
      </div>
    </div>
  );
}

/** An error with every fault that the server found, each with its line where it has one. */
export function ErrorCallout({
  title,
  error,
  children,
}: {
  title: string;
  error: Error;
  children?: ReactNode;
}) {
  const faults = error instanceof ApiError ? error.faults : [];
  return (
    <Callout tone="bad" title={title}>
      {faults.length === 0 ? (
        <p>{error.message}</p>
      ) : (
        <ul className="plain-list faults" tabIndex={faults.length > 5 ? 0 : undefined}>
          {faults.map((fault, index) => (
            <li key={index}>
              {fault.line != null && <b className="number">Line {fault.line}</b>}
              {fault.message}
            </li>
          ))}
        </ul>
      )}
      {children}
    </Callout>
  );
}

export function Badge({ tone, children }: { tone?: Tone; children: ReactNode }) {
  return <span className={tone ? `badge tone-${tone}` : "badge"}>{children}</span>;
}
