"""The service's settings, each read from an environment variable named LOOPWRIGHT_*."""

import os
from ipaddress import ip_address
from pathlib import Path
from typing import Any, Literal

from pydantic import Field, ValidationError
from pydantic_settings import BaseSettings, SettingsConfigDict

from loopwright.errors import Fault, InputError

PREFIX = "LOOPWRIGHT_"


class Settings(BaseSettings):
    model_config = SettingsConfigDict(env_prefix=PREFIX, env_ignore_empty=True, frozen=True)

    host: str = "127.0.0.1"
    port: int = Field(default=8000, ge=1, le=65535)
    allowed_hosts: str = ""
    data_dir: Path = Path("loopwright-data")
    pages_dir: Path = Path(__file__).parent / "pages"
    database_url: str | None = None
    broker_url: str | None = Field(default=None, pattern=r"^(rediss?|amqps?|sentinel)://")
    serve_worker: bool | None = None
    worker_slots: int = Field(default=min(os.cpu_count() or 1, 8), ge=1, le=256)
    silence_s: float = Field(default=12, ge=2)
    max_attempts: int = Field(default=3, ge=1)
    max_body_mb: float = Field(default=65, gt=0)
    max_run_time_s: float = Field(default=14_400, gt=0)
    max_queued_jobs: int = Field(default=100, ge=1)
    session_days: float = Field(default=14, gt=0)
    basemap_url: str | None = Field(default=None, pattern=r"^https?://[\w.{}:-]+/[!-~]*$")
    basemap_attribution: str = ""
    log_level: Literal["DEBUG", "INFO", "WARNING", "ERROR"] = "INFO"

    @property
    def max_body_bytes(self) -> int:
        return int(self.max_body_mb * 2**20)

    @property
    def serve_runs_jobs(self) -> bool:
        return self.broker_url is None if self.serve_worker is None else self.serve_worker

    @property
    def host_names(self) -> set[str]:
        """The names under which the server may be asked for, besides loopback."""
        return {name.strip().lower() for name in [self.host, *self.allowed_hosts.split(",")] if name.strip()}

    @property
    def exposed(self) -> bool:
        """Whether other machines can reach the server, directly or through a proxy."""
        return not self.host or not all(map(is_loopback, self.host_names))

    def as_environment(self) -> dict[str, str]:
        """The variables that give a child process these same settings."""
        given = self.model_dump(exclude_none=True) | {"data_dir": self.data_dir.resolve()}
        return {PREFIX + key.upper(): str(value) for key, value in given.items()}


def load_settings(**flags: Any) -> Settings:
    """The environment's settings, overridden by the flags that were given."""
    try:
        return Settings(**{key: value for key, value in flags.items() if value is not None})
    except ValidationError as error:
        faults = [Fault(f"{PREFIX}{str(e['loc'][0]).upper()}: {e['msg']}") for e in error.errors()]
        raise InputError(faults) from None


def is_loopback(host: str) -> bool:
    try:
        return ip_address(host).is_loopback
    except ValueError:
        return host == "localhost"
