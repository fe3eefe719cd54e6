import { unwrap } from "./client";

export function saveBlob(blob: Blob, filename: string) {
  const link = Object.assign(document.createElement("a"), {
    href: URL.createObjectURL(blob),
    download: filename,
  });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

export function filenameIn(disposition: string): string | undefined {
  const encoded = /filename\*=utf-8''([^;]+)/i.exec(disposition)?.[1];
  return encoded ? decodeURIComponent(encoded) : /filename="([^"]+)"/.exec(disposition)?.[1];
}

/** Fetches a file under /api/v1 and saves it, so that a slow report can show progress and a failure its reason. */
export async function download(path: string, query: Record<string, string | number | null | undefined> = {}) {
  const given = Object.entries(query).flatMap(([key, value]) =>
    value == null ? [] : [[key, String(value)]],
  );
  const request = fetch(`/api/v1${path}?${new URLSearchParams(given)}`).then(async (response) =>
    response.ok
      ? { response, data: { blob: await response.blob(), headers: response.headers } }
      : { response, error: (await response.json().catch(() => null)) as unknown },
  );
  const { blob, headers } = await unwrap(request);
  saveBlob(blob, filenameIn(headers.get("content-disposition") ?? "") ?? path.split("/").at(-1)!);
}
