"""Records of arrays that kernels receive as a single pointer.

Numba's tuples and structrefs copy or reference-count every array on every call, which takes longer
than solving a small network. In a kernel, an array field of a `Record` is a bare pointer, so it has
no length or slices. Setting NUMBA_BOUNDSCHECK=1 makes it a checked array instead.
"""

import operator
from typing import Any, ClassVar, dataclass_transform, get_args, get_origin, get_type_hints

import numba
import numpy as np
from llvmlite import ir
from numba.core import cgutils, types
from numba.core.types.misc import CPointer
from numba.core.typing.templates import AttributeTemplate
from numba.extending import (
    NativeValue,
    infer_getattr,
    lower_getattr_generic,
    lower_setattr_generic,
    models,
    register_model,
    unbox,
)
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Singles = NDArray[np.float32]
Ints = NDArray[np.int32]
_DTYPES: dict[Any, Any] = {Floats: np.float64, Singles: np.float32, Ints: np.int32}
_FIELDS: dict[type, dict[str, tuple[int, Any]]] = {}
_WORD = ir.IntType(64)


def floats(size: int, value: float = 0.0) -> Floats:
    return np.full(size, value, np.float64)


def ints(size: int, value: int = 0) -> Ints:
    return np.full(size, value, np.int32)


def as_ints(values: Any) -> Ints:
    return np.ascontiguousarray(values, np.int32)


def _fields(record: type) -> dict[str, tuple[int, Any]]:
    """Each field's slot in the table and its annotation. A slot holds a value and a length."""
    if record not in _FIELDS:
        hints = {name: hint for name, hint in get_type_hints(record).items() if not name.startswith("_")}
        _FIELDS[record] = {name: (2 * number, hint) for number, (name, hint) in enumerate(hints.items())}
    return _FIELDS[record]


def _number(slot: int, kind: type) -> property:
    """A number lives in the table, so that Python and a running kernel see the same one."""
    table = operator.attrgetter("_table" if kind is int else "_reals")
    return property(lambda self: kind(table(self)[slot]), lambda self, v: table(self).__setitem__(slot, v))


class RecordType(types.Type):
    def __init__(self, record: type) -> None:
        self.record = record
        super().__init__(f"{record.__module__}.{record.__name__}")


@dataclass_transform(kw_only_default=True, eq_default=False)
class Record:
    """Fields are arrays, numbers, records or lists of records. Only numbers can be reassigned."""

    _numba_type_: ClassVar[RecordType]
    _defaults: ClassVar[dict[str, Any]]

    def __init_subclass__(cls) -> None:
        cls._numba_type_ = RecordType(cls)
        cls._defaults = {name: vars(cls)[name] for name in _fields(cls) if name in vars(cls)}
        for name, (slot, hint) in _fields(cls).items():
            if hint in (int, float):
                setattr(cls, name, _number(slot, hint))

    def __init__(self, **values: Any) -> None:
        fields, values = _fields(type(self)), self._defaults | values
        if values.keys() != fields.keys():
            raise TypeError(f"{type(self).__name__}: wrong fields {sorted(values.keys() ^ fields.keys())}")
        self._table = table = np.zeros(2 * len(fields), np.int64)
        self._reals = table.view(np.float64)
        self._address = table.ctypes.data
        self._lists = []
        for name, (slot, hint) in fields.items():
            value = values[name]
            if hint in _DTYPES:
                value = np.ascontiguousarray(value, _DTYPES[hint]).reshape(-1)
                table[slot : slot + 2] = value.ctypes.data, value.size
            elif get_origin(hint) is list:
                self._lists.append(np.array([item._address for item in value], np.int64))
                table[slot] = self._lists[-1].ctypes.data
            elif hint not in (int, float):
                table[slot] = value._address
            setattr(self, name, value)


def compiled_type(hint: Any) -> Any:
    """The numba type that an annotation stands for."""
    if hint in _DTYPES:
        element = numba.from_dtype(_DTYPES[hint])
        return types.Array(element, 1, "C") if numba.config.BOUNDSCHECK else CPointer(element)
    if get_origin(hint) is list:
        return CPointer(get_args(hint)[0]._numba_type_)
    return {int: types.int64, float: types.float64, bool: types.boolean}.get(hint) or hint._numba_type_


register_model(RecordType)(models.OpaqueModel)


@unbox(RecordType)  # type: ignore[untyped-decorator]
def _unbox(_: RecordType, record: Any, unboxer: Any) -> Any:
    address = unboxer.pyapi.object_getattr_string(record, "_address")
    pointer = unboxer.pyapi.long_as_voidptr(address)
    unboxer.pyapi.decref(address)
    return NativeValue(pointer)


@infer_getattr
class _FieldTypes(AttributeTemplate):  # type: ignore[misc]
    key = RecordType

    def generic_resolve(self, record_type: RecordType, name: str) -> Any:
        field = _fields(record_type.record).get(name)
        return compiled_type(field[1]) if field else None


def _slot(builder: Any, record: Any, slot: int, value_type: Any) -> Any:
    word = builder.gep(builder.bitcast(record, _WORD.as_pointer()), [_WORD(slot)], inbounds=True)
    return builder.bitcast(word, value_type.as_pointer())


@lower_getattr_generic(RecordType)  # type: ignore[untyped-decorator]
def _get(context: Any, builder: Any, record_type: RecordType, record: Any, name: str) -> Any:
    slot, hint = _fields(record_type.record)[name]
    field_type = compiled_type(hint)
    if isinstance(field_type, types.Array):
        array = context.make_array(field_type)(context, builder)
        itemsize = _WORD(field_type.dtype.bitwidth // 8)
        length = builder.load(_slot(builder, record, slot + 1, _WORD))
        data = builder.load(_slot(builder, record, slot, array.data.type))
        shape, strides = cgutils.pack_array(builder, [length]), cgutils.pack_array(builder, [itemsize])
        context.populate_array(
            array, data=data, shape=shape, strides=strides, itemsize=itemsize, meminfo=None
        )
        return array._getvalue()
    value = builder.load(_slot(builder, record, slot, context.get_value_type(field_type)))
    if hint not in (int, float):
        # Tells the compiler that it may hoist the pointer out of loops.
        value.set_metadata("invariant.load", builder.module.add_metadata([]))
    return value


@lower_setattr_generic(RecordType)  # type: ignore[untyped-decorator]
def _set(context: Any, builder: Any, signature: Any, arguments: Any, name: str) -> None:
    slot, hint = _fields(signature.args[0].record)[name]
    if hint not in (int, float):
        raise TypeError(f"{name} is not a number, and cannot be reassigned")
    value = context.cast(builder, arguments[1], signature.args[1], compiled_type(hint))
    builder.store(value, _slot(builder, arguments[0], slot, value.type))
