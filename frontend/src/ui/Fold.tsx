import { ChevronRight } from "lucide-react";
import { type ReactNode, useState } from "react";

interface Props {
  title: string;
  /** What is inside, in a few words. */
  summary?: ReactNode;
  startOpen?: boolean;
  children: ReactNode;
}

export function Fold({ title, summary, startOpen = false, children }: Props) {
  const [open, setOpen] = useState(startOpen);
  return (
    <details className="fold" open={open} onToggle={(event) => setOpen(event.currentTarget.open)}>
      <summary>
        <ChevronRight />
        {title}
        <span className="hint clip">{summary}</span>
      </summary>
      {open && <div className="stack">{children}</div>}
    </details>
  );
}

export function Section({
  title,
  aside,
  children,
}: {
  title?: string;
  aside?: ReactNode;
  children: ReactNode;
}) {
  return (
    <section className="section" aria-label={title}>
      {title && (
        <div className="row spread">
          <h3>{title}</h3>
          {aside}
        </div>
      )}
      {children}
    </section>
  );
}
