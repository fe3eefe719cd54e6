import { LoaderCircle, type LucideIcon } from "lucide-react";
import type { ComponentProps } from "react";

interface ButtonProps extends ComponentProps<"button"> {
  variant?: "primary" | "quiet" | "danger";
  small?: boolean;
  icon?: LucideIcon;
  busy?: boolean;
}

export function Button({ variant, small, icon: Icon, busy, className, children, ...rest }: ButtonProps) {
  const classes = ["button", variant, small && "small", className].filter(Boolean).join(" ");
  return (
    <button type="button" className={classes} {...rest} disabled={rest.disabled || busy}>
      {busy ? <LoaderCircle className="spinner" /> : Icon && <Icon />}
      {children}
    </button>
  );
}

export function IconButton({ label, ...rest }: ButtonProps & { label: string; icon: LucideIcon }) {
  return <Button variant="quiet" className="icon" aria-label={label} title={label} {...rest} />;
}
