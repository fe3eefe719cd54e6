"""What the status routes give."""

from pydantic import BaseModel, Field

from loopwright.service.accounts.schemas import UserView


class Health(BaseModel):
    status: str = "ok"


class Limits(BaseModel):
    body_bytes: int
    run_time_s: float
    queued_jobs: int


class Basemap(BaseModel):
    url: str = Field(description="A tile address with {z}, {x} and {y}.")
    attribution: str = Field(description="Plain text.")


class Status(BaseModel):
    """Open to everyone. With `sign_in_required` and no `user`, every other route answers 401."""

    version: str
    sign_in_required: bool
    user: UserView | None
    workers: int = Field(description="How many shards can run at once. At 0, jobs wait.")
    basemap: Basemap | None
    limits: Limits
