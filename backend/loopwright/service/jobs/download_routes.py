"""A job's files. On each, `front` picks a design of the trade-off front in place of the best."""

from collections.abc import Awaitable, Callable

from anyio import to_thread
from fastapi import Request, Response

from loopwright.network.copies import cleaned_copy
from loopwright.network.reader import read_network
from loopwright.reports.units import UnitSystem
from loopwright.service.database.connection import Database
from loopwright.service.database.tables import DesignRow, JobRow, NetworkRow, RevisionRow, ShardRow
from loopwright.service.errors import ConflictError
from loopwright.service.jobs.designs import find_design
from loopwright.service.jobs.rendering import Material, render_apart
from loopwright.service.jobs.scheduling import shard_budget, shard_seed
from loopwright.service.jobs.store import find_job
from loopwright.service.schemas import FrontIndex, Id
from loopwright.service.web.dependencies import Db, Owner, new_router
from loopwright.service.web.files import attachment, documented, json_attachment

router = new_router("downloads")
RENDERED = ("report.pdf", "report.html", "schedule.xlsx", "schedule.csv", "network.geojson")


@router.get("/jobs/{job_id}/network.inp", **documented("inp"))
def download_job_network_inp(
    job_id: Id, database: Db, owner: Owner, front: FrontIndex | None = None
) -> Response:
    """The design. While the job runs, the best so far."""
    return attachment(*_design(database, owner, job_id, front), "inp")


@router.get("/jobs/{job_id}/cleaned.inp", **documented("inp"))
def download_job_cleaned_inp(
    job_id: Id, database: Db, owner: Owner, front: FrontIndex | None = None
) -> Response:
    """The design without the spellings that desktop EPANET rejects."""
    design, title = _design(database, owner, job_id, front)
    return attachment(cleaned_copy(read_network(design)), f"{title} cleaned", "inp")


@router.get("/jobs/{job_id}/criteria.json", **documented("json"))
def download_job_criteria_json(job_id: Id, database: Db, owner: Owner) -> Response:
    with database.read() as session:
        job = find_job(session, owner, job_id)
        return json_attachment(job.criteria, f"{session.get_one(NetworkRow, job.network_id).name} criteria")


def _rendered_route(file: str) -> Callable[..., Awaitable[Response]]:
    async def download(
        job_id: Id,
        request: Request,
        database: Db,
        owner: Owner,
        front: FrontIndex | None = None,
        units: UnitSystem = "file",
    ) -> Response:
        # A limiter of their own, so that downloads that wait use up no thread of other requests.
        arguments = (file.partition(".")[2], database, owner, job_id, front, units)
        return await to_thread.run_sync(_render, *arguments, limiter=request.state.renderers)

    return download


for _file in RENDERED:
    router.add_api_route(
        f"/jobs/{{job_id}}/{_file}",
        _rendered_route(_file),
        name=f"download_job_{_file.replace('.', '_')}",
        **documented(_file.partition(".")[2]),
    )


def _design(database: Database, owner: str | None, job_id: str, front: int | None) -> tuple[bytes, str]:
    with database.read() as session:
        job = find_job(session, owner, job_id)
        design = find_design(session, job.id, front)
        title = _title(session.get_one(NetworkRow, job.network_id), job, design, front)
        return design.inp, title


def _title(network: NetworkRow, job: JobRow, design: DesignRow, front: int | None) -> str:
    words = [network.name[:60], job.name[:30]]
    if front is not None:
        words.append(f"design {front + 1}")
    return " - ".join(words if design.feasible else [*words, "INFEASIBLE"])


def _render(
    kind: str, database: Database, owner: str | None, job_id: str, front: int | None, units: UnitSystem
) -> Response:
    with database.read() as session:
        job = find_job(session, owner, job_id)
        if job.result is None:
            raise ConflictError(f"This job has no result: it is {job.state}.")
        network = session.get_one(NetworkRow, job.network_id)
        if kind == "geojson" and network.crs is None:
            raise ConflictError("GeoJSON needs the network's coordinate system. Name it first.")
        design = find_design(session, job.id, front)
        # The command that repeats the run is that of the shard that found the design.
        shard = session.get_one(ShardRow, (job.id, design.shard))
        budget = shard_budget(job, shard)
        # Without a time limit of its own, a run may still have met the server's.
        unspent = shard.evaluations < (budget or 0) and not job.time_limit_s
        cut_short = unspent and not (job.proven_infeasible or job.findings.get("proven_optimal"))
        material = Material(
            name=network.name,
            inp=session.get_one(RevisionRow, (network.id, job.revision)).inp,
            criteria=job.criteria,
            result=job.result,
            front_assessment=None if front is None else design.assessment,
            overrides={"seed": shard_seed(job, shard, attempt=1), "workers": 1},
            design=design.inp,
            time_limit_s=job.time_limit_s,
            max_evaluations=budget,
            units=units,
            interrupted=job.state != "finished" or shard.claims > 1 or cut_short,
            searches=job.workers,
        )
    content = render_apart(kind, material, *([network.crs] if kind == "geojson" else []))
    return attachment(content, _title(network, job, design, front), kind)
