"""The files that `optimize` writes: checked before the search, and written after it."""

from collections.abc import Sequence
from dataclasses import dataclass
from importlib import import_module
from pathlib import Path

from loopwright.cli.files import check_folder, check_outputs, check_suffix, same_file, write_file
from loopwright.errors import InputError
from loopwright.network.model import Network
from loopwright.reports.content import Run
from loopwright.reports.verdict import with_verdict
from loopwright.search.results import Design

# Each renderer has its own heavy imports, so only those asked for are loaded.
_REPORTS = {".pdf": ("pdf", "render_pdf"), ".html": ("html", "render_html")}
_SCHEDULES = {".xlsx": ("workbook", "render_xlsx"), ".csv": ("schedule", "render_csv")}


@dataclass(frozen=True, slots=True)
class Outputs:
    design: Path | None
    reports: Sequence[Path]
    schedules: Sequence[Path]
    geojson: Path | None
    crs: str | None
    front_folder: Path | None

    def check(self, network_file: Path, inputs: Sequence[Path | None], overwrite_input: bool) -> None:
        for path in self.reports:
            check_suffix("--report", path, _REPORTS)
        for path in self.schedules:
            check_suffix("--schedule", path, _SCHEDULES)
        if (self.geojson is None) != (self.crs is None):
            raise InputError("--geojson and --crs go together, as in --geojson net.geojson --crs EPSG:25830")
        in_place = self.design is not None and same_file(self.design, network_file)
        if in_place and not overwrite_input:
            raise InputError(
                f"--output {self.design} is the network itself; choose another name, or add --overwrite-input"
            )
        files = [
            ("--output", self.design),
            *(("--report", path) for path in self.reports),
            *(("--schedule", path) for path in self.schedules),
            ("--geojson", self.geojson),
        ]
        check_outputs(files, inputs if in_place else [network_file, *inputs])
        if folder := self.front_folder:
            check_folder("--trade-off", folder)
            if (folder / "front.csv").exists() or any(folder.glob("design-[0-9]*.inp")):
                raise InputError(f"--trade-off {folder}: it holds an earlier front; choose another folder")

    def check_coordinates(self, network: Network) -> None:
        if self.crs is not None:
            from loopwright.reports.geojson import locate

            locate(network, self.crs)

    def write(self, run: Run, front: Sequence[Design]) -> list[Path]:
        """Designs go first, so that a report that fails cannot lose them."""
        written = []
        if self.design:
            write_file(self.design, run.design)
            written.append(self.design)
        if self.front_folder and front:
            _write_front(self.front_folder, front)
            written.append(self.front_folder)
        for path in (*self.reports, *self.schedules):
            module, renderer = (_REPORTS | _SCHEDULES)[path.suffix.lower()]
            write_file(path, getattr(import_module(f"loopwright.reports.{module}"), renderer)(run))
            written.append(path)
        if self.geojson and self.crs:
            from loopwright.reports.geojson import render_geojson

            write_file(self.geojson, render_geojson(run, self.crs))
            written.append(self.geojson)
        return written


def _write_front(folder: Path, front: Sequence[Design]) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    lines = ["file,cost,resilience"]
    for number, design in enumerate(front, 1):
        name, found = f"design-{number:03}.inp", design.assessment
        write_file(folder / name, with_verdict(design.inp, found.status == "feasible"))
        lines.append(f"{name},{found.cost:.2f},{found.resilience or 0:.6f}")
    write_file(folder / "front.csv", "\n".join([*lines, ""]).encode())
