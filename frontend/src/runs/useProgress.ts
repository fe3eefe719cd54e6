import { useEffect, useState } from "react";
import { api, queryClient, unwrap } from "@/api/client";
import { jobPath, refreshRuns } from "@/api/jobs";
import type { Schemas } from "@/api/types";

type JobEvent = Schemas["JobEvent"];
export type ProgressEvent = Schemas["ProgressEvent"];

export interface Progress {
  events: ProgressEvent[];
  reconnecting: boolean;
}

const NONE: Progress = { events: [], reconnecting: false };
const RETRY_MS = 1000;
const BATCH_MS = 80;

/** Streams a job's events from the first to the last, picking up where it was after any break. */
function watch(jobId: string, onEvent: (event: JobEvent) => void, onConnection: (up: boolean) => void) {
  let seen = 0;
  let done = false;
  let socket: WebSocket;
  let timer: ReturnType<typeof setTimeout>;

  const take = (event: JobEvent) => {
    if (done || event.seq <= seen) return;
    seen = event.seq;
    done = event.type === "end";
    onEvent(event);
  };
  // Between tries, plain requests keep the page moving behind a proxy that blocks WebSockets.
  const poll = async () => {
    const params = { ...jobPath(jobId), query: { after: seen } };
    const events = await unwrap(api.GET("/api/v1/jobs/{job_id}/events", { params })).catch(() => null);
    events?.forEach(take);
    if (done) return;
    onConnection(events !== null);
    timer = setTimeout(connect, RETRY_MS);
  };
  const connect = () => {
    socket = new WebSocket(
      `${location.origin.replace("http", "ws")}/api/v1/jobs/${jobId}/events?after=${seen}`,
    );
    socket.onopen = () => onConnection(true);
    socket.onmessage = ({ data }) => take(JSON.parse(data as string) as JobEvent);
    socket.onclose = () => done || void poll();
  };
  connect();
  return () => {
    done = true;
    clearTimeout(timer);
    socket.close();
  };
}

export function useProgress(jobId: string | undefined, networkId: string): Progress {
  const [shown, setShown] = useState({ jobId, progress: NONE });
  useEffect(() => {
    if (!jobId) return;
    const progress: Progress = { ...NONE, events: [] };
    let timer: ReturnType<typeof setTimeout> | undefined;
    const publish = () => {
      timer ??= setTimeout(() => {
        timer = undefined;
        setShown({ jobId, progress: { ...progress, events: [...progress.events] } });
      }, BATCH_MS);
    };
    const stop = watch(
      jobId,
      (event) => {
        if (event.type === "progress") progress.events.push(event);
        // A finished job's events are only a replay.
        const known = queryClient.getQueryData<Schemas["JobView"]>(["job", jobId]);
        if (event.type !== "progress" && !known?.ended_at) {
          void queryClient.invalidateQueries({ queryKey: ["job", jobId] });
          void refreshRuns(networkId);
        }
        publish();
      },
      (up) => {
        progress.reconnecting = !up;
        publish();
      },
    );
    return () => {
      stop();
      clearTimeout(timer);
    };
  }, [jobId, networkId]);
  return shown.jobId === jobId ? shown.progress : NONE;
}
