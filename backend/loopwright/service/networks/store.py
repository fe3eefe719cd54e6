"""Finds and creates a user's networks."""

from sqlalchemy import Select, select, update
from sqlalchemy.orm import Session

from loopwright.criteria.catalogs import default_criteria
from loopwright.criteria.schema import Criteria
from loopwright.service.database.columns import now
from loopwright.service.database.connection import Database
from loopwright.service.database.tables import NetworkRow, RevisionRow
from loopwright.service.errors import NotFoundError
from loopwright.service.networks.models import Model, model_of, remembered
from loopwright.service.networks.outline import outline_of
from loopwright.service.networks.schemas import NetworkView


def owned_networks(owner: str | None) -> Select[NetworkRow]:
    return select(NetworkRow).filter_by(owner_id=owner).order_by(NetworkRow.updated_at.desc(), NetworkRow.id)


def find_network(session: Session, owner: str | None, network_id: str, *, lock: bool = False) -> NetworkRow:
    query = owned_networks(owner).filter_by(id=network_id)
    network = session.scalar(query.with_for_update() if lock else query)
    if network is None:
        raise NotFoundError("There is no such network.")
    return network


def find_revision(session: Session, network: NetworkRow, number: int | None = None) -> RevisionRow:
    revision = session.get(RevisionRow, (network.id, number or network.revision))
    if revision is None:
        raise NotFoundError(f"This network has no revision {number}.")
    return revision


def model_at(revision: RevisionRow) -> Model:
    """Call it while the row's session is open, and read the model after closing it."""
    return remembered(revision.sha256) or model_of(revision.inp)


def create_network(
    database: Database, owner: str | None, name: str, inp: bytes, label: str, criteria: Criteria | None = None
) -> NetworkView:
    model = model_of(inp)
    document = (criteria or default_criteria(model.network)).model_dump(mode="json")
    outline = outline_of(model).model_dump()
    with database.write() as session:
        network = NetworkRow(owner_id=owner, name=name, revision=1, outline=outline, criteria=document)
        session.add(network)
        session.flush()
        session.add(
            RevisionRow(
                network_id=network.id, number=1, label=label, sha256=model.sha256, inp=inp, criteria=document
            )
        )
        return NetworkView.model_validate(network)


def set_criteria(session: Session, network: NetworkRow, criteria: Criteria) -> None:
    document = criteria.model_dump(mode="json")
    if document != network.criteria:
        network.criteria, network.updated_at = document, now()
        network.criteria_version += 1
        current = update(RevisionRow).filter_by(network_id=network.id, number=network.revision)
        session.execute(current.values(criteria=document))
