import { useMutation } from "@tanstack/react-query";
import { LogOut, Moon, Sun, UserRound } from "lucide-react";
import type { ReactNode } from "react";
import { Link, useLocation } from "wouter";
import { api, unwrap } from "@/api/client";
import { useStatus } from "@/api/status";
import { IconButton } from "@/ui/Button";
import { Menu } from "@/ui/Menu";
import { toggleTheme, useTheme } from "@/ui/theme";
import logo from "./logo.svg";

export function Logo({ size = 26 }: { size?: number }) {
  return <img src={logo} alt="" width={size} height={size} />;
}

/** The theme switch and, where there are accounts, the user's menu. */
export function Preferences() {
  const { dark } = useTheme();
  const user = useStatus().data?.user;
  const signOut = useMutation({
    mutationFn: () => unwrap(api.DELETE("/api/v1/session")),
    // A fresh page holds nothing of the last user's networks.
    onSuccess: () => location.assign("/"),
  });
  return (
    <>
      <IconButton
        label={dark ? "Light theme" : "Dark theme"}
        icon={dark ? Sun : Moon}
        onClick={toggleTheme}
      />
      {user && (
        <Menu label={`Signed in as ${user.name}`} icon={UserRound}>
          <button type="button" onClick={() => signOut.mutate()}>
            <LogOut /> Sign out {user.name}
          </button>
        </Menu>
      )}
    </>
  );
}

/** The frame of every page but the workspace. */
export function Page({ title, children }: { title: string; children: ReactNode }) {
  const [path] = useLocation();
  return (
    <>
      <title>{`${title} · Loopwright`}</title>
      <header className="top-bar">
        <Link href="/" className="brand">
          <Logo /> Loopwright
        </Link>
        <nav className="row grow" aria-label="Sections">
          <Link href="/" aria-current={path === "/" ? "page" : undefined}>
            Networks
          </Link>
          <Link href="/catalogs" aria-current={path.startsWith("/catalogs") ? "page" : undefined}>
            Catalogs
          </Link>
        </nav>
        <Preferences />
      </header>
      <main className="page">{children}</main>
    </>
  );
}
