import { type RefObject, useEffect, useEffectEvent } from "react";

/** Copies and pastes for an element with the focus. Browsers send these events to the document. */
export function useClipboard(
  target: RefObject<HTMLElement | null>,
  copy: () => string,
  paste: (text: string) => void,
) {
  const handle = useEffectEvent((event: Event) => {
    if (document.activeElement !== target.current) return;
    event.preventDefault();
    const data = (event as ClipboardEvent).clipboardData;
    if (event.type === "copy") data?.setData("text/plain", copy());
    if (event.type === "paste" && data?.getData("text/plain")) paste(data.getData("text/plain"));
  });
  useEffect(() => {
    const listening = new AbortController();
    // Safari copies without selected text only when "beforecopy" is cancelled.
    for (const type of ["beforecopy", "copy", "paste"])
      document.addEventListener(type, (event) => handle(event), { signal: listening.signal });
    return () => listening.abort();
  }, []);
}
