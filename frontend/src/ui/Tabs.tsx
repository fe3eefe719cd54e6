import type { KeyboardEvent, ReactNode } from "react";

export interface Tab {
  id: string;
  label: string;
  badge?: ReactNode;
  content: ReactNode;
}

interface Props {
  label: string;
  tabs: Tab[];
  current: string | null;
  onChange: (id: string) => void;
}

export function TabList({ label, tabs, current, onChange }: Props) {
  const focusable = tabs.find((tab) => tab.id === current) ?? tabs[0];
  const move = (event: KeyboardEvent<HTMLElement>, index: number) => {
    const to = { ArrowRight: index + 1, ArrowLeft: index - 1, Home: 0, End: -1 }[event.key];
    if (to === undefined) return;
    event.preventDefault();
    event.stopPropagation();
    const next = (to + tabs.length) % tabs.length;
    if (next === index) return;
    (event.currentTarget.parentElement?.children[next] as HTMLElement).focus();
    onChange(tabs[next]!.id);
  };
  return (
    <div className="tabs" role="tablist" aria-label={label}>
      {tabs.map((tab, index) => (
        <button
          key={tab.id}
          type="button"
          role="tab"
          aria-selected={tab.id === current}
          tabIndex={tab === focusable ? 0 : -1}
          onClick={() => onChange(tab.id)}
          onKeyDown={(event) => move(event, index)}
        >
          {tab.label}
          {tab.badge}
        </button>
      ))}
    </div>
  );
}

export function TabPanel({ tab, className }: { tab: Tab; className: string }) {
  return (
    <div key={tab.id} className={className} role="tabpanel" aria-label={tab.label} tabIndex={0}>
      {tab.content}
    </div>
  );
}
