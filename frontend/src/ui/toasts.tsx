import { X } from "lucide-react";
import { useEffect, useRef } from "react";
import { create } from "zustand";
import { IconButton } from "./Button";
import { Callout, type Tone } from "./Callout";

interface Toast {
  message: string;
  tone: Tone;
}

const useToasts = create<{ toasts: Toast[] }>(() => ({ toasts: [] }));

function dismiss(gone: Toast) {
  useToasts.setState(({ toasts }) => ({ toasts: toasts.filter((toast) => toast !== gone) }));
}

/** Shows a passing message. One about a failure stays long enough to be read twice. */
export function toast(message: string, tone: Tone = "info") {
  const added = { message, tone };
  useToasts.setState(({ toasts }) => ({
    toasts: [...toasts.filter((other) => other.message !== message).slice(-2), added],
  }));
  setTimeout(() => dismiss(added), tone === "bad" ? 15_000 : 5_000);
}

export function Toasts() {
  const { toasts } = useToasts();
  const box = useRef<HTMLDivElement>(null);
  useEffect(() => {
    // Shown anew, the box rises above any dialog that has opened since.
    box.current?.hidePopover();
    box.current?.showPopover();
  }, [toasts]);
  return (
    <div ref={box} popover="manual" className="toasts stack" aria-live="polite">
      {toasts.map((item) => (
        <Callout key={item.message} tone={item.tone}>
          <div className="row spread">
            {item.message}
            <IconButton small label="Dismiss" icon={X} onClick={() => dismiss(item)} />
          </div>
        </Callout>
      ))}
    </div>
  );
}
