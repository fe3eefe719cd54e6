import { ChevronDown, Ellipsis, type LucideIcon } from "lucide-react";
import { type ReactNode, useId, useRef } from "react";
import { Button, IconButton } from "./Button";

interface Props {
  label: string;
  icon?: LucideIcon;
  /** Shows the label beside the icon. */
  labelled?: boolean;
  /** Plain buttons and links. */
  children: ReactNode;
}

export function Menu({ label, icon, labelled, children }: Props) {
  const id = useId();
  const button = useRef<HTMLButtonElement>(null);
  const menu = useRef<HTMLDivElement>(null);
  const place = () => {
    if (!button.current || !menu.current) return;
    const box = button.current.getBoundingClientRect();
    const above = innerHeight - box.bottom < menu.current.childElementCount * 32 + 20;
    Object.assign(menu.current.style, {
      right: `${Math.min(innerWidth - box.right, innerWidth - 260)}px`,
      top: above ? "auto" : `${box.bottom + 4}px`,
      bottom: above ? `${innerHeight - box.top + 4}px` : "auto",
    });
  };
  const trigger = { ref: button, popoverTarget: id, onClick: place };
  return (
    <>
      {labelled ? (
        <Button icon={icon} {...trigger}>
          {label} <ChevronDown />
        </Button>
      ) : (
        <IconButton label={label} icon={icon ?? Ellipsis} {...trigger} />
      )}
      <div ref={menu} id={id} popover="auto" className="menu" onClick={() => menu.current?.hidePopover()}>
        {children}
      </div>
    </>
  );
}
