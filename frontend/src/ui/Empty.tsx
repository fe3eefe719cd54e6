import { LoaderCircle, type LucideIcon } from "lucide-react";
import type { ReactNode } from "react";

interface Props {
  icon?: LucideIcon;
  title: string;
  children?: ReactNode;
  action?: ReactNode;
}

export function Empty({ icon: Icon, title, children, action }: Props) {
  return (
    <div className="empty">
      {Icon && <Icon />}
      <strong>{title}</strong>
      {children && <p>{children}</p>}
      {action}
    </div>
  );
}

export function Spinner() {
  return <LoaderCircle className="spinner" />;
}

export function Loading({ children }: { children: ReactNode }) {
  return (
    <div className="empty" role="status">
      <Spinner />
      <p>{children}</p>
    </div>
  );
}
