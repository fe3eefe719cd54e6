"""From an edit in the browser to the recoloured map, on Balerma: python -m benchmarks.live_edit"""

import os
import shutil
import statistics
import sys
import tempfile
from pathlib import Path

from loopwright.examples.town import generate_town
from loopwright.hydraulics.analysis import analyze
from loopwright.network.reader import read_network
from playwright.sync_api import Page, sync_playwright

from tests.support.server import Server

EDITS = 30
TARGET_MS = 300

# Times Enter to the frame after the legend's counts change. The map is painted in the frame before.
STOPWATCH = """() => {
    const legend = () => document.querySelector(".legend").textContent;
    const before = legend();
    window.lap = new Promise((done) => {
        addEventListener("keydown", ({ timeStamp }) => {
            const stop = () => setTimeout(() => done(performance.now() - timeStamp));
            requestAnimationFrame(function look() {
                requestAnimationFrame(legend() === before ? look : stop);
            });
        }, { once: true, capture: true });
        setTimeout(() => done(null), 30_000);
    });
}"""


def model() -> tuple[str, bytes]:
    public = Path(os.environ.get("LOOPWRIGHT_CORPUS", ""), "networks/benchmarks/balerma.inp")
    return (public.stem, public.read_bytes()) if public.is_file() else ("town", generate_town(454, 1))


def measure(page: Page, pipe: str, diameter_mm: float) -> list[float]:
    """Narrows and widens a pipe in turn. No diameter comes twice, so no answer comes from a cache."""
    page.locator(".legend-entry").first.wait_for()
    page.get_by_role("combobox", name="Find").fill(pipe)
    page.get_by_role("listbox").get_by_role("option", name=f"{pipe} pipe").first.click()
    field, laps = page.get_by_label("Diameter", exact=True), []
    for edit in range(EDITS):
        page.wait_for_timeout(1000)
        field.fill(f"{diameter_mm * (1 if edit % 2 else 0.4) + 0.01 * (edit + 1):.2f}")
        page.evaluate(STOPWATCH)
        page.keyboard.press("Enter")
        lap = page.evaluate("window.lap")
        if lap is None:
            raise RuntimeError(f"Resizing pipe {pipe} changed no colour.")
        laps.append(lap)
    return laps


def main() -> None:
    name, inp = model()
    network = read_network(inp)
    within_limits = {
        pipe: row for pipe, row in analyze(network).pipes.items() if 0.5 < row.velocity_m_s < 1.9
    }
    pipe = max(within_limits, key=lambda pipe: within_limits[pipe].velocity_m_s)
    with tempfile.TemporaryDirectory() as folder, sync_playwright() as playwright:
        server = Server(Path(folder), worker=False)
        try:
            uploaded = server.start().api.post("/networks", files={"file": (f"{name}.inp", inp)}).json()
            browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
            page = browser.new_page(viewport={"width": 1280, "height": 720})
            page.goto(f"{server.url}/networks/{uploaded['id']}")
            laps = measure(page, pipe, network.pipes[pipe].diameter_mm)
        finally:
            server.close()
    print(f"{name}, {len(network.pipes):,} pipes: {EDITS} edits, each saved, solved and recoloured")
    figures = {"median": statistics.median(laps), "slowest": max(laps), "target": TARGET_MS}
    for label, milliseconds in figures.items():
        print(f"{label:10}{milliseconds:6,.0f} ms")
    if figures["median"] > TARGET_MS:
        sys.exit(1)


if __name__ == "__main__":
    main()
