"""How the design was checked, and how to check it again."""

import hashlib
from importlib.metadata import version

from loopwright.reports import wording
from loopwright.reports.content import Run
from loopwright.reports.document import Block, Bullets, Facts, Paragraph, Section
from loopwright.reports.sections.summary import margins_table

_STEPS = (
    "Open the design's .inp file in EPANET, and set the demand model to demand-driven.",
    "For each load case, add its time to the Pattern Start Time, multiply the Demand Multiplier by its "
    "factor, add its extra demands as constant flows (divided by that multiplier), and close its links.",
    "Run the model and read the results at time 0:00. Pressure here is head less elevation.",
)
_SAVE = "Save the uploaded file as network.inp, and the criteria.json that this report carries beside it."
_DAY_STEP = "For the whole day, undo the load cases and run the file's own simulation to its end."


def repeat_command(run: Run) -> str:
    result = run.result
    words = ["loopwright optimize network.inp --criteria criteria.json"]
    words.append(f"--method {result.method} --seed {result.seed} --workers {result.workers}")
    if run.max_evaluations:
        words.append(f"--max-evaluations {run.max_evaluations}")
    if run.time_limit_s:
        words.append(f"--time-limit {run.time_limit_s:.10g}")
    if result.front:
        words.append("--trade-off front")
    return " ".join([*words, "--output design.inp"])


def repeat_note(run: Run) -> str:
    """What the command can promise."""
    if run.interrupted:
        promise = "This run was stopped or interrupted, so the command may reach another design."
    elif not run.max_evaluations or run.time_limit_s or any(reason.proven for reason in run.result.reasons):
        promise = "The clock can end this search, so the command may reach another design."
    elif run.result.front:
        promise = "The command reaches this same design, among those that it writes to the folder front."
    else:
        promise = "The command reaches this same design."
    if run.searches > 1:
        promise += f" Of the run's {run.searches} searches, it repeats the one that found this design."
    return promise


def checksums(run: Run) -> list[tuple[str, str]]:
    return [
        ("Uploaded file, SHA-256", hashlib.sha256(run.network.source).hexdigest()),
        ("Design file, SHA-256", hashlib.sha256(run.design).hexdigest()),
    ]


def programs(run: Run) -> list[tuple[str, str]]:
    return [
        ("Checked with", f"EPANET {run.result.verification.epanet_version}"),
        ("Designed with", f"Loopwright {version('loopwright')}"),
        ("Seed", str(run.result.seed)),
    ]


def verification(run: Run) -> Section:
    found = run.result.verification
    blocks: list[Block] = [
        Paragraph(
            "EPANET solved the written design file at an accuracy of 0.000001 with 200 trials. A design is "
            "feasible when it then misses no limit by more than 0.1 mm, or 0.1 mm/s."
        ),
        Facts(programs(run)),
        Facts(checksums(run), "checksums"),
    ]
    if found.margins:
        blocks += [Paragraph("Margins at tight accuracy", "subheading"), margins_table(run, found.margins, 2)]
    if own := found.margins_with_file_options:
        note = "These are the figures that your own EPANET will show."
        if run.feasible and any(map(wording.is_miss, own)):
            note += " The file's looser accuracy causes the miss; set Accuracy to its least value to confirm."
        blocks += [
            Paragraph("Margins under the file's own options", "subheading"),
            margins_table(run, own, 2),
        ]
        blocks.append(Paragraph(note, "note"))
    blocks += [
        Paragraph("To confirm it with EPANET alone", "subheading"),
        Bullets([*_STEPS, _DAY_STEP] if run.criteria.extended_period else _STEPS, "steps"),
        Paragraph("To repeat the run", "subheading"),
        Paragraph(f"{_SAVE} {repeat_note(run)}"),
        Paragraph(repeat_command(run), "command"),
    ]
    return Section("Verification", blocks, unbroken=True)
