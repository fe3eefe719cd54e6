"""Catalogs. `head_loss` picks the roughness of a bundled one; a user's own is given as it was saved."""

from typing import Annotated

from fastapi import Form, Response, UploadFile
from pydantic import TypeAdapter, ValidationError
from sqlalchemy import Select, select
from sqlalchemy.orm import Session

from loopwright.criteria.catalogs import BUNDLED, bundled_sizes
from loopwright.criteria.catalogs.exporting import catalog_csv, catalog_xlsx
from loopwright.criteria.catalogs.importing import read_price_list
from loopwright.criteria.catalogs.reading import Reading
from loopwright.errors import Fault, InputError
from loopwright.network.model import HeadLossFormula
from loopwright.service.catalogs.schemas import CatalogBody, CatalogView
from loopwright.service.database.tables import CatalogRow
from loopwright.service.errors import ForbiddenError, NotFoundError
from loopwright.service.schemas import Id
from loopwright.service.web.dependencies import Db, Owner, new_router
from loopwright.service.web.files import attachment, documented

router = new_router("catalogs")
Hints = Annotated[str, Form(description="A JSON object of answers to the reading's questions.")]


@router.get("/catalogs")
def list_catalogs(database: Db, owner: Owner, head_loss: HeadLossFormula = "H-W") -> list[CatalogView]:
    """The user's own, then the bundled ones."""
    with database.read() as session:
        own = [CatalogView.model_validate(row) for row in session.scalars(_owned(owner))]
    return own + [_bundled(key, head_loss) for key in BUNDLED]


@router.post("/catalogs", status_code=201)
def create_catalog(body: CatalogBody, database: Db, owner: Owner) -> CatalogView:
    _check_names(body)
    with database.write() as session:
        catalog = CatalogRow(owner_id=owner, **body.model_dump(mode="json"))
        session.add(catalog)
        session.flush()
        return CatalogView.model_validate(catalog)


@router.post("/catalogs/import")
def import_catalog(file: UploadFile, hints: Hints = "{}") -> Reading:
    """Shows how a price list is read, or asks about it. Nothing is saved."""
    try:
        answers = TypeAdapter(dict[str, str]).validate_json(hints)
    except ValidationError:
        raise InputError("hints: must be a JSON object whose values are strings") from None
    return read_price_list(file.file.read(), file.filename or "", answers)


@router.get("/catalogs/{catalog_id}")
def read_catalog(
    catalog_id: Id, database: Db, owner: Owner, head_loss: HeadLossFormula = "H-W"
) -> CatalogView:
    if catalog_id in BUNDLED:
        return _bundled(catalog_id, head_loss)
    with database.read() as session:
        return CatalogView.model_validate(_find_own(session, owner, catalog_id))


@router.put("/catalogs/{catalog_id}")
def change_catalog(catalog_id: Id, body: CatalogBody, database: Db, owner: Owner) -> CatalogView:
    """Criteria and jobs hold their own copy of the sizes, and stay as they are."""
    _check_names(body)
    with database.write() as session:
        catalog = _find_own(session, owner, catalog_id)
        for column, value in body.model_dump(mode="json").items():
            setattr(catalog, column, value)
        return CatalogView.model_validate(catalog)


@router.delete("/catalogs/{catalog_id}", status_code=204)
def delete_catalog(catalog_id: Id, database: Db, owner: Owner) -> None:
    with database.write() as session:
        session.delete(_find_own(session, owner, catalog_id))


@router.post("/catalogs/{catalog_id}/copy", status_code=201)
def copy_catalog(
    catalog_id: Id, database: Db, owner: Owner, head_loss: HeadLossFormula = "H-W"
) -> CatalogView:
    original = read_catalog(catalog_id, database, owner, head_loss)
    fields = original.model_dump(include={"description", "currency", "sizes"})
    return create_catalog(CatalogBody(name=f"{original.name[:190]} (copy)", **fields), database, owner)


@router.get("/catalogs/{catalog_id}/catalog.csv", **documented("csv"))
def download_catalog_csv(
    catalog_id: Id, database: Db, owner: Owner, head_loss: HeadLossFormula = "H-W"
) -> Response:
    catalog = read_catalog(catalog_id, database, owner, head_loss)
    return attachment(catalog_csv(catalog.sizes, catalog.currency), catalog.name, "csv")


@router.get("/catalogs/{catalog_id}/catalog.xlsx", **documented("xlsx"))
def download_catalog_xlsx(
    catalog_id: Id, database: Db, owner: Owner, head_loss: HeadLossFormula = "H-W"
) -> Response:
    catalog = read_catalog(catalog_id, database, owner, head_loss)
    return attachment(catalog_xlsx(catalog.sizes, catalog.currency), catalog.name, "xlsx")


def _owned(owner: str | None) -> Select[CatalogRow]:
    return select(CatalogRow).filter_by(owner_id=owner).order_by(CatalogRow.created_at.desc())


def _find_own(session: Session, owner: str | None, catalog_id: str) -> CatalogRow:
    if catalog_id in BUNDLED:
        raise ForbiddenError("A bundled catalog cannot be changed. Copy it, and change the copy.")
    catalog = session.scalar(_owned(owner).filter_by(id=catalog_id))
    if catalog is None:
        raise NotFoundError("There is no such catalog.")
    return catalog


def _bundled(key: str, head_loss: HeadLossFormula) -> CatalogView:
    catalog, sizes = BUNDLED[key], bundled_sizes(key, head_loss)
    return CatalogView(
        id=key, name=catalog.name, description=catalog.description, currency="", bundled=True, sizes=sizes
    )


def _check_names(catalog: CatalogBody) -> None:
    names = [size.name for size in catalog.sizes]
    faults = [
        Fault(f"sizes.{row}: another size is already named {name!r}", element=f"sizes.{row}.name")
        for row, name in enumerate(names)
        if name in names[:row]
    ]
    if faults:
        raise InputError(faults)
