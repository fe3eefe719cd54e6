"""Rewrites the figures in docs/benchmarks.md: `python -m benchmarks [PART ...]`."""

import re
import subprocess
import sys
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from pathlib import Path

from benchmarks import costs
from benchmarks.corpus import corpus

PAGE = Path(__file__).parent.parent / "docs" / "benchmarks.md"


def printed_by(module: str) -> Iterator[str]:
    done = subprocess.run(
        [sys.executable, "-m", f"benchmarks.{module}"], stdout=subprocess.PIPE, text=True, check=False
    )
    yield from ("```", *done.stdout.rstrip().splitlines(), "```")
    if done.returncode:
        yield f"`benchmarks.{module}` failed, or missed a target."


SCRIPTS = ("speed", "scaling", "large_model", "files", "reports", "live_edit", "big_map", "service_load")
PARTS: dict[str, Callable[[], Iterable[str]]] = {
    "records": partial(costs.records, PAGE.parent / "images" / "cost-against-time.svg"),
    "utilities": costs.utilities,
    "trade_off": lambda: (f"- {line}" for line in costs.trade_off()),
    **{module: partial(printed_by, module) for module in SCRIPTS},
}


def main() -> None:
    corpus()
    if unknown := set(sys.argv[1:]) - set(PARTS):
        sys.exit(f"No benchmark is called {', '.join(sorted(unknown))}. Choose from {', '.join(PARTS)}.")
    for name in sys.argv[1:] or PARTS:
        lines = []
        for line in PARTS[name]():
            print(line, flush=True)
            lines.append(line)
        before, _, after = re.split(
            rf"(?s)(?<=<!-- {name} -->\n)(.*?)(?=<!-- end -->)", PAGE.read_text(), maxsplit=1
        )
        PAGE.write_text(before + "\n".join(lines) + "\n" + after)


if __name__ == "__main__":
    main()
