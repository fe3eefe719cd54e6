import { type ComponentProps, useRef } from "react";
import { Button } from "./Button";

interface Props extends ComponentProps<typeof Button> {
  accept: string;
  /** Names the hidden file input. */
  label: string;
  onFile: (file: File) => void;
}

export function FileButton({ accept, label, onFile, ...rest }: Props) {
  const input = useRef<HTMLInputElement>(null);
  return (
    <>
      <Button {...rest} onClick={() => input.current?.click()} />
      <input
        ref={input}
        type="file"
        hidden
        accept={accept}
        aria-label={label}
        onChange={({ target }) => {
          const file = target.files?.[0];
          if (file) onFile(file);
          // Lets the same file be chosen again once it has been mended.
          target.value = "";
        }}
      />
    </>
  );
}
