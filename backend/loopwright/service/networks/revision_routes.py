"""Editing a network. Every change is a new revision, and none is ever altered."""

from collections.abc import Sequence

from sqlalchemy import select

from loopwright.criteria.schema import Criteria
from loopwright.network.edits import Changes, Edit, apply_edits, design_edit
from loopwright.network.reader import read_network
from loopwright.service.database.tables import RevisionRow
from loopwright.service.jobs.designs import find_design
from loopwright.service.jobs.store import find_job
from loopwright.service.networks.following import after_edits, after_restore
from loopwright.service.networks.models import Model, model_of
from loopwright.service.networks.revisions import Revised, revise
from loopwright.service.networks.schemas import ApplyRequest, EditRequest, Edits, Restore, RevisionView, Saved
from loopwright.service.networks.store import find_network, find_revision, model_at
from loopwright.service.schemas import Id, Page
from loopwright.service.web.dependencies import Db, Owner, Paging, new_router

router = new_router("revisions")


@router.get("/networks/{network_id}/revisions")
def list_revisions(network_id: Id, database: Db, owner: Owner, window: Paging) -> Page[RevisionView]:
    """The newest come first."""
    with database.read() as session:
        own = select(RevisionRow).filter_by(network_id=find_network(session, owner, network_id).id)
        rows, total = window.of(session, own.order_by(RevisionRow.number.desc()))
        return Page(items=[RevisionView.model_validate(row) for row in rows], total=total)


@router.post("/networks/{network_id}/edits")
def edit_network(network_id: Id, body: EditRequest, database: Db, owner: Owner) -> Saved:
    """Applies all of the edits or none. The criteria follow renames, splits and deletions."""
    return revise(database, owner, network_id, body, lambda base: _edited(base, body.edits, "Edited"))


@router.post("/networks/{network_id}/edits/preview")
def preview_edits(network_id: Id, body: Edits, database: Db, owner: Owner) -> Changes:
    """What the edits would do to the current revision, such as what else a deletion takes."""
    with database.read() as session:
        model = model_at(find_revision(session, find_network(session, owner, network_id)))
    return apply_edits(model.draft.network, body.edits).changes


@router.post("/networks/{network_id}/restore")
def restore_revision(network_id: Id, body: Restore, database: Db, owner: Owner) -> Saved:
    with database.read() as session:
        revision = find_revision(session, find_network(session, owner, network_id), body.revision)
        model, former = model_at(revision), Criteria.model_validate(revision.criteria)

    def restored(base: Model) -> Revised:
        def follow(criteria: Criteria) -> Criteria:
            return after_restore(criteria, base.draft.network, former, model.draft.network)

        return Revised(model, f"Restored revision {body.revision}", follow)

    return revise(database, owner, network_id, body, restored)


@router.post("/networks/{network_id}/apply")
def apply_design(network_id: Id, body: ApplyRequest, database: Db, owner: Owner) -> Saved:
    """Makes the changes of a job's design to the current revision, which may be later than the job's."""
    with database.read() as session:
        network = find_network(session, owner, network_id)
        job = find_job(session, owner, body.job_id, network_id=network.id)
        design = find_design(session, job.id, body.front).inp
        start = model_at(find_revision(session, network, job.revision))

    def applied(base: Model) -> Revised:
        return _edited(base, [design_edit(start.network, read_network(design))], f"Applied {job.name}")

    return revise(database, owner, network_id, body, applied)


def _edited(base: Model, edits: Sequence[Edit], label: str) -> Revised:
    edited = apply_edits(base.draft.network, edits)
    model = model_of(edited.source, edited.draft)
    return Revised(model, label, lambda criteria: after_edits(criteria, edited.changes), edited.changes)
