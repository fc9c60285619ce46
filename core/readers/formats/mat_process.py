"""Write out the numeric arrays of a MATLAB file. `apart` runs this as a process of its own.

Each array is saved under its number. The printed JSON describes them, and names the objects.
"""

import io
import json
import re
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np

_TIME = r"(?i)t|time\w*|tout"
# A structure with one of these fields is a signal, as Simulink, dSPACE and oscilloscopes save it.
_SAMPLES, _LABELS, _UNITS = ("values", "Data"), ("label", "Name", "name"), ("Unit", "unit", "units")
_PLAIN = rb"double|single|u?int\d+|logical|char|cell|struct|canonical empty"
_DEEPEST = 8
_OBJECT = object()


def _from_scipy(value: Any, depth: int = 0) -> Any:
    """Return structures as dicts, and cells and arrays of structures as lists."""
    if depth > _DEEPEST or not isinstance(value, np.ndarray):
        return None
    if type(value) is not np.ndarray:  # SciPy has subclasses for what only MATLAB can open.
        return None if type(value).__name__ == "MatlabFunction" else _OBJECT
    if fields := value.dtype.names:
        return [{f: _from_scipy(item[f], depth + 1) for f in fields} for item in value.flat]
    if value.dtype.kind == "O":
        return [_from_scipy(item, depth + 1) for item in value.flat]
    return "".join(value.flat[:1]) if value.dtype.kind == "U" else value


def _from_hdf5(node: Any, depth: int = 0) -> Any:
    """Return the same of a v7.3 file, which stores each array transposed."""
    kind = node.attrs.get("MATLAB_class", b"cell")
    kind = kind.encode() if isinstance(kind, str) else bytes(kind)
    if not re.fullmatch(_PLAIN, kind):
        return _OBJECT
    if depth > _DEEPEST or node.attrs.get("MATLAB_empty") or "MATLAB_sparse" in node.attrs:
        return None
    if hasattr(node, "keys"):
        # Links and outside storage would lead to other files.
        own = [k for k in node if k[0] != "#" and "Hard" in str(node.get(k, getlink=True))]
        fields = {key: _from_hdf5(node[key], depth + 1) for key in own}
        if own and all("MATLAB_class" not in node[key].attrs for key in own):  # an array of them
            return [dict(zip(own, row, strict=True)) for row in zip(*fields.values(), strict=True)]
        return fields
    if node.external or node.is_virtual:
        return None
    values = node[()]
    if values.dtype.kind == "O":
        return [_from_hdf5(node.file[reference], depth + 1) for reference in values.flat]
    return "".join(map(chr, values.flat[:200])) if kind == b"char" else values.T


def _variables(data: bytes) -> dict[str, Any]:
    if data[512:516] == b"\x89HDF":
        import h5py  # noqa: PLC0415

        with h5py.File(io.BytesIO(data)) as file:
            return dict(_from_hdf5(file))
    import scipy.io  # noqa: PLC0415

    found = scipy.io.loadmat(io.BytesIO(data))  # type: ignore[arg-type]
    return {name: _from_scipy(value) for name, value in found.items() if name[:2] != "__"}


def _text(fields: dict[str, Any], keys: tuple[str, ...]) -> str:
    return next((fields[key] for key in keys if isinstance(fields.get(key), str)), "")


def _leaves(node: Any, group: str, name: str, unit: str = "") -> Iterator[tuple[Any, ...]]:
    """Yield each array with its group, name and unit. A structure with a time is a group."""
    if isinstance(node, list):
        for number, item in enumerate(node, 1):
            yield from _leaves(item, group, f"{name}({number})" if len(node) > 1 else name)
    elif isinstance(node, dict):
        samples = next((k for k in _SAMPLES if isinstance(node.get(k), np.ndarray)), None)
        own_name = _text(node, _LABELS) or name
        if name and any(re.fullmatch(_TIME, key) for key in node):
            group, name = f"{group}.{name}".lstrip("."), ""
            if isinstance(signals := node.get("signals"), list | dict):  # Simulink's
                node = {**node, "signals": None}
                yield from _leaves(signals, group, group)
        for key, item in node.items():
            if key == samples and own_name:
                yield from _leaves(item, group, own_name, _text(node, _UNITS))
            else:
                yield from _leaves(item, group, f"{name}.{key}".lstrip("."))
    elif node is _OBJECT or (isinstance(node, np.ndarray) and node.dtype.kind in "biuf"):
        yield node, group, name, unit


def main(folder: Path, most: int) -> None:
    arrays: list[dict[str, str]] = []
    objects = []
    for values, group, name, unit in _leaves(_variables(sys.stdin.buffer.read()), "", ""):
        if values is _OBJECT:
            objects.append(name)
        elif values.size and values.squeeze().ndim <= 2 and len(arrays) <= most:
            np.save(folder / str(len(arrays)), values.squeeze())
            arrays.append({"group": group, "name": name, "unit": unit})
    print(json.dumps({"arrays": arrays, "objects": objects}))


if __name__ == "__main__":
    main(Path(sys.argv[-2]), **json.loads(sys.argv[-1]))
