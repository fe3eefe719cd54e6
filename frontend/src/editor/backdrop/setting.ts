import { api, multipart, unwrap } from "@/api/client";
import { networkPath, storeNetwork } from "@/api/networks";
import type { Network } from "@/api/types";
import { toast } from "@/ui/toasts";
import type { Editor } from "../Editor";
import type { Extent } from "./placing";

/** What lies behind the network. A key that is left out stays as it is. */
interface Setting extends Partial<Pick<Network, "crs" | "backdrop">> {
  image?: Blob | null;
}

export const backdropUrl = ({ id, backdrop_sha256 }: Network) =>
  `/api/v1/networks/${id}/backdrop?v=${backdrop_sha256}`;

// One after another, so that quick undos arrive in order.
let last: Promise<unknown> = Promise.resolve();

function save(id: string, { image, ...body }: Setting): Promise<void> {
  const params = networkPath(id);
  const saving = last.then(async () => {
    const path = "/api/v1/networks/{network_id}/backdrop";
    if (image) await unwrap(api.PUT(path, { params, ...multipart(new File([image], "backdrop")) }));
    if (image === null) await unwrap(api.DELETE(path, { params }));
    storeNetwork(await unwrap(api.PATCH("/api/v1/networks/{network_id}", { params, body })));
  });
  last = saving.catch(() => {});
  return saving;
}

function imageOf(network: Network): Promise<Blob> | null {
  if (!network.backdrop_sha256) return null;
  return unwrap(
    fetch(backdropUrl(network)).then(async (response) => ({ response, data: await response.blob() })),
  );
}

export const report = (error: Error) => toast(`The backdrop was not changed. ${error.message}`, "bad");

/** Saves a change of the backdrop or the coordinate system, and makes it undoable. */
export async function changeSetting(editor: Editor, label: string, after: Setting) {
  const { network } = editor.workspace;
  const before: Setting = { crs: network.crs, backdrop: network.backdrop };
  if (after.image !== undefined) before.image = await imageOf(network);
  await save(network.id, after);
  const goTo = (setting: Setting) => () => void save(network.id, setting).catch(report);
  editor.history.push({ label, undo: goTo(before), redo: goTo(after) });
}

export async function placeBackdrop(editor: Editor, label: string, place: (extent: Extent) => Extent) {
  const { backdrop } = editor.workspace.network;
  if (!backdrop) return undefined;
  const extent = place(backdrop.extent);
  if (!extent.every(Number.isFinite) || extent[0]! >= extent[2]!)
    throw new Error("The two points must be apart.");
  await changeSetting(editor, label, { backdrop: { ...backdrop, extent } });
  return extent;
}
