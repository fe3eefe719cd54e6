import { pickTool, type Question } from "../drawing/pickTool";
import type { Tool } from "../drawing/tool";
import type { Editor } from "../Editor";
import { type BackdropTool, setEditorState } from "../state";
import { carried, matched } from "./placing";
import { placeBackdrop, report } from "./setting";

const onImage = (hint: string): Question => ({ hint, node: "never" });
const WHERE: Question = { hint: "Click where that point belongs. It snaps to nodes.", node: "snap" };

export function backdropTool(editor: Editor, name: BackdropTool): Tool {
  if (name === "scaleBackdrop") {
    const questions = [
      onImage("Click one end of a known distance on the image."),
      onImage("Click its other end."),
    ];
    return pickTool(editor, questions, (places) => setEditorState({ measured: places.map(({ at }) => at) }));
  }
  const first = [onImage("Click a point on the image."), WHERE];
  if (name === "moveBackdrop") {
    return pickTool(editor, first, ([from, to]) => {
      placeBackdrop(editor, "Move the backdrop", (extent) => carried(extent, from!.at, to!.at, 1)).catch(
        report,
      );
    });
  }
  const second = [onImage("Click a second point on the image, far from the first."), WHERE];
  return pickTool(editor, [...first, ...second], ([a, toA, b, toB]) => {
    placeBackdrop(editor, "Match the backdrop", (extent) =>
      matched(extent, [a!.at, b!.at], [toA!.at, toB!.at]),
    ).catch(report);
  });
}
