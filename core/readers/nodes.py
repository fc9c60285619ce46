"""Voltages between the nodes of a simulation, which stores each node's voltage to ground."""

import re
from collections.abc import Iterable
from dataclasses import replace

import numpy as np

from .table import Column, Table

_ONE_NODE = r"(?i)v\(\s*([^,()]+?)\s*\)"
_TWO_NODES = r"(?i)v\(\s*([^,()]+?)\s*,\s*([^,()]+?)\s*\)"
_TERMINALS = {"gate": "v?g|gate", "drain": "v?d|drain"}
_SOURCES = ("s", "vs", "src", "source")
_THERMAL = r"(?i)(?:.*[:.])?(t_?(?:v?j|c(?![a-z])|case|hs|sink|heatsink|amb|emp)\w*|junction\w*)"


def _nodes(table: Table) -> dict[str, Column]:
    matches = ((re.fullmatch(_ONE_NODE, c.name), c) for c in table.columns if c.numeric)
    return {match[1].lower(): column for match, column in matches if match}


def is_to_ground(column: Column) -> bool:
    """Whether it is one node's voltage, and not named as that across a transistor."""
    match = re.fullmatch(_ONE_NODE, column.name)
    return bool(match and not re.search(r"(?i)[gd]_?s", match[1]))


def to_source(table: Table, column: str, terminal: str) -> str:
    """Return ``V(g1,s1)`` for ``V(g1)`` if the circuit has a node ``s1``, else the same name."""
    node, nodes = re.fullmatch(_ONE_NODE, column), _nodes(table)
    own = node and re.fullmatch(rf"(?i)(?:{_TERMINALS[terminal]})(_?\d*)", node[1])
    sources = [source + own[1] for source in _SOURCES if source + own[1] in nodes] if own else []
    return f"V({own[0]},{sources[0]})" if own and sources else column


def with_differences(table: Table, names: Iterable[str | None]) -> Table:
    """Add a column for each name such as ``V(a,b)`` of which the table has only the two nodes."""
    nodes, columns = _nodes(table), list(table.columns)
    for name in dict.fromkeys(filter(None, names)):
        pair = re.fullmatch(_TWO_NODES, name)
        if pair and name not in table.names and {pair[1].lower(), pair[2].lower()} <= nodes.keys():
            first, second = (nodes[node.lower()] for node in pair.groups())
            with np.errstate(invalid="ignore", over="ignore"):
                columns.append(Column(name, first.numbers() - second.numbers(), first.unit))
    return replace(table, columns=tuple(columns))


def with_thermal_nodes(table: Table) -> Table:
    """In a thermal network, the voltage of a node such as ``tj`` stands for its temperature."""

    def read(column: Column) -> Column:
        node = re.fullmatch(_ONE_NODE, column.name)
        if not (node and column.numeric and (place := re.fullmatch(_THERMAL, node[1]))):
            return column
        return replace(column, unit=None, meaning=f"{place[1]} temperature")

    return replace(table, columns=tuple(map(read, table.columns)))
