import { useMutation } from "@tanstack/react-query";
import { useState } from "react";
import { api, queryClient, SHOWN_INLINE, unwrap } from "@/api/client";
import { Button } from "@/ui/Button";
import { Callout } from "@/ui/Callout";
import { TextField } from "@/ui/fields";
import { Logo } from "./Page";

/** Stands in for whatever page was asked for, so that signing in leads there. */
export function SignIn() {
  const [name, setName] = useState("");
  const [password, setPassword] = useState("");
  const signIn = useMutation({
    mutationFn: () => unwrap(api.POST("/api/v1/session", { body: { name, password } })),
    onSuccess: () => queryClient.resetQueries(),
    meta: SHOWN_INLINE,
  });
  return (
    <main className="sign-in">
      <title>Sign in · Loopwright</title>
      <form
        className="card stack"
        onSubmit={(event) => {
          event.preventDefault();
          signIn.mutate();
        }}
      >
        <Logo size={40} />
        <h1>Sign in to Loopwright</h1>
        <TextField label="Name" autoComplete="username" autoFocus required value={name} onChange={setName} />
        <TextField
          label="Password"
          type="password"
          autoComplete="current-password"
          required
          value={password}
          onChange={setPassword}
        />
        {signIn.error && <Callout tone="bad">{signIn.error.message}</Callout>}
        <Button type="submit" variant="primary" busy={signIn.isPending}>
          Sign in
        </Button>
        <p className="hint">No account, or a forgotten password? Ask your administrator.</p>
      </form>
    </main>
  );
}
