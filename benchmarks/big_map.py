"""How soon a large model shows, and how it pans, selects and scrolls: python -m benchmarks.big_map"""

import os
import shutil
import statistics
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

from loopwright.examples.town import generate_town
from playwright.sync_api import Page, sync_playwright

from tests.support.server import Server

FRAMES = """() => {
    window.frames_ms = [];
    let last = performance.now();
    requestAnimationFrame(function tick(now) {
        window.frames_ms.push(now - last);
        last = now;
        requestAnimationFrame(tick);
    });
}"""
PAINTED = "new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)))"


def largest_model() -> tuple[str, bytes]:
    public = Path(os.environ.get("LOOPWRIGHT_CORPUS", ""), "networks/utilities/vitens-benchmark.inp")
    return (public.stem, public.read_bytes()) if public.is_file() else ("town", generate_town(27_000, 1))


def measure(page: Page, address: str) -> dict[str, float]:
    started = time.perf_counter()
    page.goto(address)

    def painted(selector: str) -> float:
        page.wait_for_function("selector => document.querySelector(selector)", arg=selector, timeout=120_000)
        page.evaluate(PAINTED)
        return 1000 * (time.perf_counter() - started)

    figures = {"drawn": painted(".map-network"), "solved and coloured": painted(".legend-entry")}
    page.wait_for_load_state("networkidle")
    page.mouse.move(400, 300)
    page.mouse.down()
    page.evaluate(FRAMES)
    page.mouse.move(700, 400, steps=60)
    frames: list[float] = page.evaluate("window.frames_ms")
    page.mouse.up()
    figures |= {"median frame in a pan": statistics.median(frames), "longest frame": max(frames)}
    return figures | select_and_scroll(page)


def select_and_scroll(page: Page) -> dict[str, float]:
    def frames_during(act: Callable[[], object]) -> list[float]:
        page.wait_for_timeout(1000)
        page.evaluate("window.frames_ms.length = 0")
        act()
        page.evaluate(PAINTED)
        frames: list[float] = page.evaluate("window.frames_ms")
        return frames

    page.keyboard.press("f")
    figures = {"selecting everything": max(frames_during(lambda: page.keyboard.press("Control+a")))}
    page.keyboard.press("Escape")
    figures["opening the table"] = max(frames_during(lambda: page.keyboard.press("1")))
    figures["selecting a row"] = max(frames_during(lambda: page.mouse.click(300, 620)))
    frames = frames_during(lambda: [page.mouse.wheel(0, 400) for _ in range(60)])
    return figures | {"median frame in a scroll": statistics.median(frames), "longest in it": max(frames)}


def main() -> None:
    name, inp = largest_model()
    with tempfile.TemporaryDirectory() as folder, sync_playwright() as playwright:
        server = Server(Path(folder), worker=False)
        try:
            network = server.start().api.post("/networks", files={"file": (f"{name}.inp", inp)}).json()
            browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
            page = browser.new_page(viewport={"width": 1280, "height": 720})
            figures = measure(page, f"{server.url}/networks/{network['id']}")
        finally:
            server.close()
    print(f"{name}: {network['outline']['junctions']:,} junctions, {network['outline']['pipes']:,} pipes")
    for label, milliseconds in figures.items():
        print(f"{label:26}{milliseconds:8,.0f} ms")


if __name__ == "__main__":
    main()
