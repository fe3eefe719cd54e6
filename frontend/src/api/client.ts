import { MutationCache, QueryClient } from "@tanstack/react-query";
import createClient from "openapi-fetch";
import { toast } from "@/ui/toasts";
import { ApiError, problemError } from "./errors";
import type { paths } from "./schema";

export const api = createClient<paths>();

export const isPassing = (error: unknown): boolean => error instanceof ApiError && error.passing;

export const queryClient = new QueryClient({
  defaultOptions: {
    // The server is often on this machine, where it answers whether or not the browser is "online".
    queries: { networkMode: "always", retry: (failures, error) => isPassing(error) && failures < 2 },
    mutations: { networkMode: "always" },
  },
  // A failure is never silent: a mutation that shows its own error says so with `meta: SHOWN_INLINE`.
  mutationCache: new MutationCache({
    onError: (error, _variables, _result, mutation) => {
      if (!mutation.meta?.inline) toast(error.message, "bad");
    },
  }),
});

export const SHOWN_INLINE = { inline: true };

/** The body of a successful answer. Anything else is thrown as an ApiError. */
export async function unwrap<T>(
  request: Promise<{ data?: T; error?: unknown; response: Response }>,
): Promise<T> {
  const { data, error, response } = await request.catch((cause: unknown) => {
    if (cause instanceof DOMException && cause.name === "AbortError") throw cause;
    throw new ApiError("The server cannot be reached. Check that it is running, then try again.", 0);
  });
  if (response.ok) return data as T;
  if (response.status === 401) void queryClient.invalidateQueries({ queryKey: ["status"] });
  throw problemError(error, response);
}

/** Request options that send a file, and any other fields, as a multipart form. */
export function multipart(file: File, fields: Record<string, string> = {}) {
  const form = new FormData();
  form.set("file", file);
  for (const [name, value] of Object.entries(fields)) form.set(name, value);
  return { body: { file: "" }, bodySerializer: () => form };
}

/** Every item of a paged list. */
export async function allPages<T>(page: (offset: number) => Promise<{ items: T[]; total: number }>) {
  const items: T[] = [];
  for (;;) {
    const next = await page(items.length);
    items.push(...next.items);
    if (items.length >= next.total || next.items.length === 0) return items;
  }
}
