"""Reading the files that a command is given, and writing its outputs without losing anything."""

import os
import shutil
from collections.abc import Iterable
from itertools import count
from pathlib import Path

from loopwright.errors import InputError

MAX_INPUT_BYTES = 64 * 2**20


def read_file(path: Path, what: str) -> bytes:
    try:
        with path.open("rb") as file:
            data = file.read(MAX_INPUT_BYTES + 1)
    except OSError as error:
        raise InputError(f"cannot read the {what} {path}: {error.strerror}") from None
    if len(data) > MAX_INPUT_BYTES:
        raise InputError(f"the {what} {path} is over the limit of {MAX_INPUT_BYTES // 2**20} MB")
    return data


def free_path(stem: str, suffix: str) -> Path:
    """A name in the current folder that no file has yet."""
    names = (Path(f"{stem}{suffix}" if n == 1 else f"{stem}-{n}{suffix}") for n in count(1))
    return next(path for path in names if not os.path.lexists(path))


def check_suffix(flag: str, path: Path | None, suffixes: Iterable[str]) -> None:
    if path is not None and path.suffix.lower() not in suffixes:
        raise InputError(f"{flag} {path}: the name must end in {' or '.join(suffixes)}")


def check_outputs(outputs: Iterable[tuple[str, Path | None]], inputs: Iterable[Path | None]) -> None:
    """Refuses, by flag, an output that cannot be written or would replace another file of this run."""
    taken = [(path, "an input of this command") for path in inputs if path is not None]
    for flag, path in outputs:
        if path is None:
            continue
        for other, role in taken:
            if same_file(path, other):
                raise InputError(f"{flag} {path}: that file is {role}; choose another name")
        if obstacle := _obstacle(path):
            raise InputError(f"{flag} {path}: cannot be written, because {obstacle}")
        taken.append((path, f"also given to {flag}"))


def check_folder(flag: str, folder: Path) -> None:
    """Refuses a folder that cannot be made or written in."""
    existing = next(path for path in (folder.absolute(), *folder.absolute().parents) if os.path.lexists(path))
    if not existing.is_dir():
        raise InputError(f"{flag} {folder}: {existing} is not a folder")
    if not os.access(existing, os.W_OK | os.X_OK):
        raise InputError(f"{flag} {folder}: there is no permission to write in {existing}")


def write_file(path: Path, data: bytes) -> None:
    """Replaces the file in one step, so that a failure leaves the old one whole."""
    if path.exists() and not path.is_file():
        path.write_bytes(data)
        return
    target = Path(os.path.realpath(path))
    draft = _draft(target)
    try:
        draft.write_bytes(data)
        if target.exists():
            shutil.copymode(target, draft)
        draft.replace(target)
    except OSError as error:
        raise OSError(f"cannot write {path}: {error.strerror}") from None
    finally:
        draft.unlink(missing_ok=True)


def _draft(target: Path) -> Path:
    return target.with_name(f".loopwright-{os.getpid()}.tmp")


def same_file(one: Path, other: Path) -> bool:
    try:
        return one.samefile(other)
    except OSError:
        return os.path.realpath(one) == os.path.realpath(other)


def _obstacle(path: Path) -> str | None:
    try:
        if path.is_dir():
            return "it is a folder"
        if path.exists() and not os.access(path, os.W_OK):
            return "it is read-only"
        if path.exists() and not path.is_file():
            return None
        target = Path(os.path.realpath(path))
        if not target.parent.is_dir():
            return f"there is no folder {path.parent}"
        _draft(target).touch()
        _draft(target).unlink()
    except OSError as error:
        return f"the system says: {error.strerror}"
    return None
