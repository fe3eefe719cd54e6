"""Compiles kernels, and caches them on disk."""

import functools
import hashlib
import os
import re
import threading
from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar, cast, get_type_hints

import numba
from numba.core.ccallback import CFunc
from numba.core.runtime import rtsys

from loopwright.hydraulics.solver.record import compiled_type

Function = TypeVar("Function", bound=Callable[..., object])

_SOURCE_ROOT = Path(__file__).parents[3]
_IMPORT = re.compile(rb"^from (loopwright\.(?:hydraulics\.solver|search)[\w.]*) import", re.MULTILINE)
# NaN and infinity keep their meaning: they are how a failed solve and an absent limit show.
_ARITHMETIC = {"fastmath": {"contract", "reassoc", "arcp", "nsz"}, "error_model": "numpy"}
_kernels: list[tuple[Any, Callable[..., object]]] = []
_loading = threading.Lock()


@functools.cache
def _fingerprint(module: str) -> str:
    """Numba watches only a kernel's own file, and would run stale code after a callee changed."""
    path = _SOURCE_ROOT.joinpath(*module.split(".")).with_suffix(".py")
    source = path.read_bytes() if path.is_file() else b""
    imported = "".join(_fingerprint(name.decode()) for name in _IMPORT.findall(source))
    return hashlib.sha256(source + f"{imported}{numba.config.BOUNDSCHECK}".encode()).hexdigest()[:16]


def _cache_root() -> Path:
    if folder := os.environ.get("LOOPWRIGHT_CACHE_DIR"):
        return Path(folder)
    base = (
        os.environ.get("XDG_CACHE_HOME") or os.environ.get("LOCALAPPDATA") or os.path.expanduser("~/.cache")
    )
    return Path(base, "loopwright")


def _enable_cache(compiled: Any, function: Callable[..., object]) -> None:
    usual = numba.config.CACHE_DIR
    numba.config.CACHE_DIR = str(_cache_root() / "kernels" / _fingerprint(function.__module__))
    try:
        compiled.enable_caching()
    except RuntimeError:
        return  # No folder is writable, so each process compiles for itself.
    finally:
        numba.config.CACHE_DIR = usual
    cache = compiled._cache
    if not hasattr(cache, "_load_overload"):
        return

    def load(signature: Any, context: Any) -> Any:
        # Numba's own loader first imports its whole compiler and scipy, which doubles a short run's time.
        rtsys.initialize(context)
        with cache._guard_against_spurious_io_errors():
            return cache._load_overload(signature, context)

    cache.load_overload = load


def _argument_types(function: Callable[..., object]) -> tuple[Any, ...]:
    return tuple(compiled_type(hint) for name, hint in get_type_hints(function).items() if name != "return")


def _compile(function: Function, *, cache: bool, **options: bool) -> Function:
    compiled = numba.njit(nogil=True, no_cfunc_wrapper=True, **_ARITHMETIC, **options)(function)
    # Left alone, numba compiles a function again for each width of integer and each constant passed.
    template = compiled.get_call_template
    compiled.get_call_template = lambda *_: template(_argument_types(function), {})
    if cache:
        _enable_cache(compiled, function)
    return cast(Function, compiled)


@functools.cache
def c_function(function: Callable[..., int]) -> Any:
    """Compiles a function to be called by address. Numba would otherwise copy it into every caller."""
    compiled = CFunc(function, (_argument_types(function), numba.int64), {}, _ARITHMETIC)
    _enable_cache(compiled, function)
    compiled.compile()
    return compiled


def kernel(function: Function) -> Function:
    """A compiled function that Python may call. It releases the interpreter lock."""
    _kernels.append((compiled := _compile(function, cache=True), function))
    return compiled


def load_kernels() -> None:
    """Compiles every kernel imported so far, or reads it from the cache."""
    with _loading:
        while _kernels:
            compiled, function = _kernels[0]
            compiled.compile(_argument_types(function))
            compiled.disable_compile()
            del _kernels[0]


def inner(function: Function) -> Function:
    """A compiled function that only other compiled functions call."""
    return _compile(function, cache=False)


def inlined(function: Function) -> Function:
    """As `inner`, and always inlined, so that the loop around it can use vector instructions."""
    return _compile(function, cache=False, forceinline=True)
