"""Makes a network's next revision, unless the change is stale or has been made already."""

from collections.abc import Callable
from dataclasses import asdict, dataclass

from sqlalchemy import select
from sqlalchemy.orm import Session

from loopwright.criteria.schema import Criteria
from loopwright.network.edits import Changes
from loopwright.service.database.columns import now
from loopwright.service.database.connection import Database
from loopwright.service.database.tables import NetworkRow, RevisionRow
from loopwright.service.errors import ConflictError
from loopwright.service.networks.following import suited_to_formula
from loopwright.service.networks.models import Model
from loopwright.service.networks.outline import outline_of
from loopwright.service.networks.schemas import Change, NetworkView, Saved
from loopwright.service.networks.store import find_network, find_revision, model_at, set_criteria


@dataclass(frozen=True, slots=True)
class Revised:
    model: Model
    label: str
    follow: Callable[[Criteria], Criteria]
    changes: Changes | None = None


def revise(
    database: Database, owner: str | None, network_id: str, change: Change, make: Callable[[Model], Revised]
) -> Saved:
    """`make` may be slow, so it runs without a lock, and the base is checked again afterwards."""
    with database.read() as session:
        network = find_network(session, owner, network_id)
        if saved := _already_saved(session, network, change):
            return saved
        base = model_at(find_revision(session, network))
    revised = make(base)
    before, after = base.draft.network, revised.model.draft.network
    outline = outline_of(revised.model).model_dump()
    with database.write() as session:
        network = find_network(session, owner, network_id, lock=True)
        if saved := _already_saved(session, network, change):
            return saved
        network.revision, network.outline, network.updated_at = network.revision + 1, outline, now()
        revision = RevisionRow(
            network_id=network.id,
            number=network.revision,
            key=change.key,
            label=change.label or revised.label,
            changes=asdict(revised.changes) if revised.changes else None,
            sha256=revised.model.sha256,
            inp=revised.model.inp,
            criteria=network.criteria,
        )
        session.add(revision)
        criteria = revised.follow(Criteria.model_validate(network.criteria))
        set_criteria(session, network, suited_to_formula(criteria, before, after))
        return _saved(network, revision)


def _already_saved(session: Session, network: NetworkRow, change: Change) -> Saved | None:
    same = select(RevisionRow).filter_by(network_id=network.id, key=change.key)
    if change.key is not None and (revision := session.scalar(same)):
        return _saved(network, revision)
    if change.base_revision != network.revision:
        raise ConflictError(
            f"The network was changed elsewhere, perhaps in another tab. It is at revision "
            f"{network.revision}, and this change was made to revision {change.base_revision}."
        )
    return None


def _saved(network: NetworkRow, revision: RevisionRow) -> Saved:
    return Saved(
        revision=revision.number, network=NetworkView.model_validate(network), changes=revision.changes
    )
