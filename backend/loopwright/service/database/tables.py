"""Every table. A change here needs a migration.

Rows without an owner belong to a server that has no accounts. Times stored as numbers are
seconds on the database's clock, so that machines whose clocks differ agree on who is silent.
"""

from datetime import datetime
from typing import Annotated, Any

from sqlalchemy import JSON, BigInteger, Double, ForeignKey, MetaData, Text, UniqueConstraint
from sqlalchemy.orm import DeclarativeBase, Mapped, mapped_column

from loopwright.service.database.columns import Compressed, Moment, new_id, now

Document = dict[str, Any]
Key = Annotated[str, mapped_column(primary_key=True, default=new_id)]
Created = Annotated[datetime, mapped_column(default=now)]
Owner = Annotated[str | None, mapped_column(ForeignKey("users.id", ondelete="CASCADE"), index=True)]
OfNetwork = Annotated[str, mapped_column(ForeignKey("networks.id", ondelete="CASCADE"))]
OfJob = Annotated[str, mapped_column(ForeignKey("jobs.id", ondelete="CASCADE"), primary_key=True)]
Count = Annotated[int, mapped_column(BigInteger, default=0)]


class Row(DeclarativeBase):
    metadata = MetaData(
        naming_convention={
            "pk": "pk_%(table_name)s",
            "fk": "fk_%(table_name)s_%(column_0_name)s",
            "uq": "uq_%(table_name)s_%(column_0_N_name)s",
            "ix": "ix_%(table_name)s_%(column_0_name)s",
        }
    )
    type_annotation_map = {
        str: Text,
        float: Double,
        bytes: Compressed,
        datetime: Moment,
        Document: JSON(none_as_null=True),
        list[Document]: JSON,
        list[float]: JSON,
    }


class UserRow(Row):
    __tablename__ = "users"
    id: Mapped[Key]
    name: Mapped[str] = mapped_column(unique=True)
    password_hash: Mapped[str]
    admin: Mapped[bool]
    created_at: Mapped[Created]


class CredentialRow(Row):
    """A browser's session, which expires, or a script's token, which does not."""

    __tablename__ = "credentials"
    sha256: Mapped[str] = mapped_column(primary_key=True)
    user_id: Mapped[str] = mapped_column(ForeignKey("users.id", ondelete="CASCADE"), index=True)
    created_at: Mapped[Created]
    expires_at: Mapped[datetime | None]


class SignInAttemptRow(Row):
    __tablename__ = "sign_in_attempts"
    id: Mapped[Key]
    name: Mapped[str]
    address: Mapped[str]
    created_at: Mapped[Created]


class NetworkRow(Row):
    __tablename__ = "networks"
    id: Mapped[Key]
    owner_id: Mapped[Owner]
    name: Mapped[str]
    revision: Mapped[int]
    outline: Mapped[Document]
    criteria: Mapped[Document] = mapped_column(deferred=True)
    criteria_version: Mapped[int] = mapped_column(default=1)
    crs: Mapped[str | None]
    crs_definition: Mapped[str | None]
    backdrop: Mapped[Document | None]
    backdrop_sha256: Mapped[str | None]
    backdrop_image: Mapped[bytes | None] = mapped_column(deferred=True)
    created_at: Mapped[Created]
    updated_at: Mapped[Created]


class RevisionRow(Row):
    """`inp` never changes. `criteria` are the network's, as they last stood at this revision."""

    __tablename__ = "revisions"
    __table_args__ = (UniqueConstraint("network_id", "key"),)
    network_id: Mapped[OfNetwork] = mapped_column(primary_key=True)
    number: Mapped[int] = mapped_column(primary_key=True)
    key: Mapped[str | None]
    label: Mapped[str]
    changes: Mapped[Document | None] = mapped_column(deferred=True)
    sha256: Mapped[str]
    inp: Mapped[bytes] = mapped_column(deferred=True)
    criteria: Mapped[Document] = mapped_column(deferred=True)
    created_at: Mapped[Created]


class CatalogRow(Row):
    __tablename__ = "catalogs"
    id: Mapped[Key]
    owner_id: Mapped[Owner]
    name: Mapped[str]
    description: Mapped[str]
    currency: Mapped[str]
    sizes: Mapped[list[Document]]
    created_at: Mapped[Created]


class SweepRow(Row):
    __tablename__ = "sweeps"
    id: Mapped[Key]
    network_id: Mapped[OfNetwork] = mapped_column(index=True)
    name: Mapped[str]
    limit: Mapped[str]
    created_at: Mapped[Created]


class JobRow(Row):
    """Whoever changes a job, its shards, designs or events locks this row first."""

    __tablename__ = "jobs"
    id: Mapped[Key]
    network_id: Mapped[OfNetwork] = mapped_column(index=True)
    revision: Mapped[int]
    sweep_id: Mapped[str | None] = mapped_column(ForeignKey("sweeps.id", ondelete="CASCADE"), index=True)
    sweep_value: Mapped[float | None]
    name: Mapped[str]
    criteria: Mapped[Document] = mapped_column(deferred=True)
    method: Mapped[str]
    seed: Mapped[int]
    time_limit_s: Mapped[float | None]
    max_evaluations: Mapped[int | None] = mapped_column(BigInteger)
    trade_off: Mapped[bool]
    workers: Mapped[int]
    may_split: Mapped[bool]

    state: Mapped[str] = mapped_column(default="queued", index=True)
    stop_requested: Mapped[bool] = mapped_column(default=False)
    last_seq: Mapped[Count]
    announced_s: Mapped[float] = mapped_column(default=-1.0)
    seconds: Mapped[float] = mapped_column(default=0.0)
    evaluations: Mapped[Count]
    best_cost: Mapped[float | None]
    original_cost: Mapped[float | None]

    status: Mapped[str | None]
    cost: Mapped[float | None]
    proven_infeasible: Mapped[bool] = mapped_column(default=False)
    # What shards have found besides designs: the fields that a Result adds to an Assessment.
    findings: Mapped[Document] = mapped_column(default=dict, deferred=True)
    result: Mapped[bytes | None] = mapped_column(deferred=True)
    error: Mapped[str | None]
    created_at: Mapped[Created]
    started_at: Mapped[datetime | None]
    ended_at: Mapped[datetime | None]


class ShardRow(Row):
    """One seeded search of a job: queued, running, pausing or done. Only the holder of `claim` reports."""

    __tablename__ = "shards"
    job_id: Mapped[OfJob]
    number: Mapped[int] = mapped_column(primary_key=True)
    state: Mapped[str] = mapped_column(default="queued", index=True)
    claim: Mapped[str | None]
    claims: Mapped[Count]
    crashes: Mapped[Count]
    # When it was queued, or while running when it last reported.
    touched_at: Mapped[float]
    iterations: Mapped[Count]
    evaluations: Mapped[Count]


class DesignRow(Row):
    """A job's best design, or one of its trade-off front. The lower `rank`, the better."""

    __tablename__ = "designs"
    id: Mapped[Key]
    job_id: Mapped[str] = mapped_column(ForeignKey("jobs.id", ondelete="CASCADE"), index=True)
    on_front: Mapped[bool]
    shard: Mapped[int]
    feasible: Mapped[bool]
    cost: Mapped[float]
    resilience: Mapped[float | None]
    rank: Mapped[list[float]]
    inp: Mapped[bytes] = mapped_column(deferred=True)
    assessment: Mapped[bytes] = mapped_column(deferred=True)


class EventRow(Row):
    __tablename__ = "events"
    job_id: Mapped[OfJob]
    seq: Mapped[int] = mapped_column(primary_key=True)
    body: Mapped[str]


class SlotRow(Row):
    """A worker process, which runs one shard at a time."""

    __tablename__ = "slots"
    id: Mapped[Key]
    machine: Mapped[str]
    heard_at: Mapped[float]
