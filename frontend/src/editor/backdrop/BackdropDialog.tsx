import { useMutation } from "@tanstack/react-query";
import { Crosshair, Move, Ruler, Trash2, Upload } from "lucide-react";
import { SHOWN_INLINE } from "@/api/client";
import { useStatus } from "@/api/status";
import { Button } from "@/ui/Button";
import { ErrorCallout } from "@/ui/Callout";
import { Dialog } from "@/ui/Dialog";
import { Check, Segmented } from "@/ui/fields";
import { FileButton } from "@/ui/FileButton";
import { useWorkspace } from "@/workspace/context";
import { useEditor } from "../context";
import { EntryField } from "../properties/EntryField";
import { type BackdropTool, closeDialog, setEditorState } from "../state";
import { useBasemapOff } from "./Basemap";
import { fitted } from "./placing";
import { changeSetting } from "./setting";

const OPACITIES = [
  ["0.3", "Faint"],
  ["0.6", "Medium"],
  ["1", "Full"],
] as const;

const begin = (tool: BackdropTool) => setEditorState({ tool, dialog: null });

function ImageSection() {
  const editor = useEditor();
  const { network, map, model } = useWorkspace();
  const { backdrop } = network;
  const change = useMutation({
    mutationFn: (changing: () => Promise<void>) => changing(),
    meta: SHOWN_INLINE,
  });
  const upload = async (image: File) => {
    const { width, height } = await createImageBitmap(image).catch(() => {
      throw new Error(`${image.name} is not a PNG, JPEG or WebP image.`);
    });
    const extent = fitted(map.ol.getView().calculateExtent(), width, height);
    await changeSetting(editor, "Add a backdrop", { image, backdrop: { extent, opacity: 0.6 } });
    begin(model.scene.nodes.size > 1 ? "matchBackdrop" : "scaleBackdrop");
  };
  return (
    <section className="stack" aria-label="Image">
      <h3>Image</h3>
      {backdrop ? (
        <>
          <div className="row wrap">
            <Button icon={Ruler} onClick={() => begin("scaleBackdrop")}>
              Scale by a distance
            </Button>
            <Button icon={Crosshair} onClick={() => begin("matchBackdrop")}>
              Match two points
            </Button>
            <Button icon={Move} onClick={() => begin("moveBackdrop")}>
              Move
            </Button>
          </div>
          <Segmented
            label="Opacity"
            value={String(backdrop.opacity)}
            options={OPACITIES}
            onChange={(opacity) =>
              change.mutate(() =>
                changeSetting(editor, "Fade the backdrop", {
                  backdrop: { ...backdrop, opacity: Number(opacity) },
                }),
              )
            }
          />
        </>
      ) : (
        <p className="hint">A site plan or an aerial photograph to trace. You then scale it by two points.</p>
      )}
      <div className="row">
        <FileButton
          icon={Upload}
          accept="image/png,image/jpeg,image/webp"
          label="Backdrop image"
          busy={change.isPending}
          onFile={(image) => change.mutate(() => upload(image))}
        >
          {backdrop ? "Replace the image" : "Choose an image"}
        </FileButton>
        {backdrop && (
          <Button
            variant="quiet"
            icon={Trash2}
            onClick={() => change.mutate(() => changeSetting(editor, "Remove the backdrop", { image: null }))}
          >
            Remove
          </Button>
        )}
      </div>
      {change.error && <ErrorCallout title="The backdrop was not changed" error={change.error} />}
    </section>
  );
}

function BasemapSection() {
  const editor = useEditor();
  const { network } = useWorkspace();
  const configured = Boolean(useStatus().data?.basemap);
  const off = useBasemapOff((choices) => choices[network.id]);
  const naming = useMutation({
    mutationFn: (crs: string) => changeSetting(editor, "Set the coordinate system", { crs: crs || null }),
    meta: SHOWN_INLINE,
  });
  const name = (text: string) => {
    const code = text
      .replaceAll(" ", "")
      .toUpperCase()
      .replace(/^(?=\d)/, "EPSG:");
    if (!/^([A-Z]+:\w+)?$/.test(code)) return "Enter a code such as EPSG:25830.";
    naming.mutate(code);
  };
  return (
    <section className="stack divided" aria-label="Basemap">
      <h3>Basemap</h3>
      <EntryField
        label="Coordinate system of the file"
        placeholder="Such as EPSG:25830"
        value={naming.isPending ? naming.variables : (network.crs ?? "")}
        onEnter={name}
      />
      {naming.error && <ErrorCallout title="The coordinate system was not changed" error={naming.error} />}
      {configured ? (
        <Check
          label="Show the basemap"
          hint="The tile server sees which area you look at."
          disabled={!network.crs}
          checked={Boolean(network.crs) && !off}
          onChange={(on) => useBasemapOff.setState({ [network.id]: !on })}
        />
      ) : (
        <p className="hint">
          This server has no tile address. Start it with <code>LOOPWRIGHT_BASEMAP_URL</code> to see a basemap.
          The coordinate system also places GeoJSON downloads.
        </p>
      )}
    </section>
  );
}

export function BackdropDialog() {
  return (
    <Dialog title="Backdrop and basemap" onClose={closeDialog}>
      <ImageSection />
      <BasemapSection />
    </Dialog>
  );
}
