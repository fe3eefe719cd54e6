"""Logarithm and exponential in plain arithmetic, good to 1e-11.

A loop that calls the C library's versions cannot use vector instructions; one that calls these can.
"""

import math
from typing import TYPE_CHECKING, Any

from numba.core import types
from numba.extending import intrinsic

from loopwright.hydraulics.solver.compiling import inlined

LN2 = math.log(2.0)
_ROOT_HALF_BITS = 0x3FE6A09E667F3BCD


def _reinterpret(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
    return builder.bitcast(arguments[0], context.get_value_type(signature.return_type))


if TYPE_CHECKING:

    def _bits(value: float) -> int: ...
    def _from_bits(bits: int) -> float: ...

else:

    @intrinsic
    def _bits(_, value):
        return types.int64(types.float64), _reinterpret

    @intrinsic
    def _from_bits(_, bits):
        return types.float64(types.int64), _reinterpret


@inlined
def log(x: float) -> float:
    """For x > 0: split off a power of two, then sum the series of artanh."""
    bits = _bits(x)
    exponent = (bits - _ROOT_HALF_BITS) >> 52
    mantissa = _from_bits(bits - (exponent << 52))
    s = (mantissa - 1.0) / (mantissa + 1.0)
    z = s * s
    z2 = z * z
    series = (2 + z * (2 / 3)) + z2 * ((2 / 5 + z * (2 / 7)) + z2 * ((2 / 9 + z * (2 / 11)) + z2 * (2 / 13)))
    return exponent * LN2 + s * series


@inlined
def exp(x: float) -> float:
    """For |x| < 700: split off a power of two, then sum the Taylor series."""
    exponent = int(x * (1 / LN2) + 1024.5) - 1024
    r = x - exponent * LN2
    r2 = r * r
    r4 = r2 * r2
    low = (1 + r) + r2 * (1 / 2 + r * (1 / 6))
    middle = (1 / 24 + r * (1 / 120)) + r2 * (1 / 720 + r * (1 / 5040))
    high = 1 / 40320 + r * (1 / 362880)
    return (low + r4 * (middle + r4 * high)) * _from_bits((exponent + 1023) << 52)


@inlined
def larger(a: float, b: float) -> float:
    """One vector instruction, where the built-in `max` spends several on NaN."""
    return a if a > b else b


@inlined
def smaller(a: float, b: float) -> float:
    return a if a < b else b
