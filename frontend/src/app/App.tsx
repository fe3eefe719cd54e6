import "./app.css";
import { useQuery } from "@tanstack/react-query";
import { Compass, ServerOff, WifiOff } from "lucide-react";
import { useEffect } from "react";
import { Link, Redirect, Route, Switch } from "wouter";
import { isPassing, queryClient } from "@/api/client";
import { statusQuery } from "@/api/status";
import { CatalogsPage } from "@/catalogs/CatalogsPage";
import { HomePage } from "@/home/HomePage";
import { Empty, Loading } from "@/ui/Empty";
import { Toasts } from "@/ui/toasts";
import { WorkspacePage } from "@/workspace/WorkspacePage";
import { ErrorBoundary } from "./ErrorBoundary";
import { Page } from "./Page";
import { SignIn } from "./SignIn";

function Routes() {
  return (
    <Switch>
      <Route path="/" component={HomePage} />
      <Route path="/catalogs/:id?">{({ id }) => <CatalogsPage id={id} />}</Route>
      <Route path="/networks/:id/*?">{({ id }) => <WorkspacePage key={id} id={id} />}</Route>
      <Route path="/sign-in">
        <Redirect to="/" replace />
      </Route>
      <Route>
        <Page title="Not found">
          <Empty
            icon={Compass}
            title="There is no page at this address"
            action={<Link href="/">Go to your networks</Link>}
          />
        </Page>
      </Route>
    </Switch>
  );
}

export function App() {
  const status = useQuery({
    ...statusQuery,
    refetchInterval: ({ state }) => (state.data?.workers && !state.error ? 5000 : 1500),
  });
  const away = status.errorUpdatedAt > status.dataUpdatedAt;
  const signedOut = status.data?.sign_in_required && !status.data.user;

  useEffect(() => {
    if (!away)
      void queryClient.refetchQueries({ type: "active", predicate: ({ state }) => isPassing(state.error) });
  }, [away]);

  return (
    <div className="app">
      {away ? (
        <div className="banner tone-bad" role="status">
          <WifiOff />
          The server cannot be reached. Your changes are kept, and this page reconnects by itself.
        </div>
      ) : (
        status.data?.workers === 0 &&
        !signedOut && (
          <div className="banner tone-warn" role="status">
            <ServerOff />
            <span>
              No worker is running, so runs will wait. Start one with <code>loopwright worker</code>.
            </span>
          </div>
        )
      )}
      <ErrorBoundary>
        {!status.data ? <Loading>Connecting…</Loading> : signedOut ? <SignIn /> : <Routes />}
      </ErrorBoundary>
      <Toasts />
    </div>
  );
}
