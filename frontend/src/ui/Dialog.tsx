import { X } from "lucide-react";
import { type MouseEvent, type ReactNode, useId, useLayoutEffect, useRef } from "react";
import { Button, IconButton } from "./Button";
import { focusInvalidField } from "./invalid";

interface Props {
  title: string;
  onClose: () => void;
  actions?: ReactNode;
  wide?: boolean;
  children: ReactNode;
}

/** A modal dialog, open for as long as it is mounted. */
export function Dialog({ title, onClose, actions, wide, children }: Props) {
  const ref = useRef<HTMLDialogElement>(null);
  const titleId = useId();
  useLayoutEffect(() => {
    const dialog = ref.current;
    dialog?.showModal();
    dialog?.querySelector<HTMLElement>("input:not([hidden]), select, textarea")?.focus();
    // Closing before removal returns the focus to the control that opened the dialog.
    return () => dialog?.close();
  }, []);
  const guard = (event: MouseEvent) => {
    if (!(event.target as Element).closest(".primary") || !focusInvalidField(ref.current)) return;
    event.preventDefault();
    event.stopPropagation();
  };
  return (
    <dialog
      ref={ref}
      className={wide ? "dialog wide" : "dialog"}
      aria-labelledby={titleId}
      onCancel={(event) => event.target === ref.current && onClose()}
      onKeyDown={(event) => event.stopPropagation()}
    >
      <div className="dialog-head row spread">
        <h2 id={titleId} className="clip">
          {title}
        </h2>
        <IconButton label="Close" icon={X} onClick={onClose} />
      </div>
      <div className="stack">{children}</div>
      {actions && (
        <div className="dialog-actions row" onClickCapture={guard}>
          {actions}
        </div>
      )}
    </dialog>
  );
}

interface ConfirmProps extends Pick<Props, "title" | "onClose" | "children"> {
  verb: string;
  onConfirm: () => void;
}

export function Confirm({ verb, onConfirm, ...rest }: ConfirmProps) {
  const confirm = () => {
    onConfirm();
    rest.onClose();
  };
  const actions = (
    <>
      <Button onClick={rest.onClose}>Cancel</Button>
      <Button variant="danger" onClick={confirm}>
        {verb}
      </Button>
    </>
  );
  return <Dialog {...rest} actions={actions} />;
}
