"""Data frames, which are read by their titles."""

from collections.abc import Collection, Hashable, Sequence
from dataclasses import replace
from numbers import Integral
from typing import Any

from ._doubts import check_diagonal, check_rows
from ._errors import InputError, warn
from ._matrices import of_entries
from ._numbering import Graph, Reading, doubt_skipped_weights, is_missing, numbered, of_array
from ._rows import of_array_rows
from ._text import numpy

# As in ColumnTitles.cs.
USUAL_ENDS = [
    ("source", "target"),
    ("from", "to"),
    ("src", "dst"),
    ("node1", "node2"),
    ("node_1", "node_2"),
    ("fromnodeid", "tonodeid"),
]


def is_table(given: Any) -> bool:
    """Of pandas, polars or Arrow."""
    return hasattr(type(given), "columns") and hasattr(type(given), "shape")


class Table:
    def __init__(self, frame: Any) -> None:
        self.titles: list[Any] = list(frame.column_names if hasattr(type(frame), "column_names") else frame.columns)
        self.index = frame.index if hasattr(type(frame), "iloc") else None
        self._frame = frame
        if len(set(self.titles)) < len(self.titles):
            raise InputError(f"two columns have one title: {self.titles!r}")

    def array(self, title: Hashable) -> Any:
        return self._frame[title].to_numpy()

    def values(self, title: Hashable) -> list[Any]:
        """A column of whole numbers turns into floats if it has a missing value. Empty text is missing too."""
        column = self._frame[title]
        values = column.to_pylist() if hasattr(type(column), "to_pylist") else column.to_list()
        whole = (int(value) if type(value) is float and value.is_integer() else value for value in values)
        return [None if type(value) is str and not value else value for value in whole]

    def filled_rows(self, titles: Sequence[Hashable]) -> list[tuple[Any, ...]]:
        """As in a file, a shorter hyperedge leaves cells empty."""
        return [tuple(cell for cell in row if not is_missing(cell)) for row in zip(*map(self.values, titles))]

    def find(self, name: Hashable) -> Any:
        """The title, in any case, or None."""
        alike = (title for title in self.titles if str(title).casefold() == str(name).casefold())
        return name if name in self.titles else next(alike, None)

    def called(self, name: Hashable) -> Any:
        """By its title, or else by its number from 1, unless titles are numbers too."""
        if (title := self.find(name)) is not None:
            return title
        has_words = not any(isinstance(title, Integral) for title in self.titles)
        if has_words and isinstance(name, Integral) and 1 <= int(name) <= len(self.titles):
            return self.titles[int(name) - 1]
        raise InputError(f"the table has no column {name!r}; its columns are {self.titles!r}")


def of_table(frame: Any, reading: Reading) -> Graph:
    graph = _of_titles(Table(frame), reading)
    _doubt_look_alikes(graph.nodes, "nodes")
    return graph


def _doubt_look_alikes(names: Collection[Hashable], what: str) -> None:
    """One word among numbers makes text of a whole column, and typed names get stray spaces."""
    first_of: dict[str, Hashable] = {}
    for name in names if str in set(map(type, names)) else ():
        if (first := first_of.setdefault(str(name).strip().casefold(), name)) is not name:
            warn("names", f"{first!r} and {name!r} are two {what}, and differ only in type, case or outer spaces")
            return


def _of_titles(table: Table, reading: Reading) -> Graph:
    asked = None if reading.columns is None else [table.called(name) for name in reading.columns]
    if reading.group is not None:
        return _of_memberships(table, table.called(reading.group), asked)
    if asked is not None:
        if len(set(asked)) < max(2, len(asked)) or (reading.for_cut and len(asked) > 2):
            raise InputError(f"columns must name {'two' if reading.for_cut else 'two or more'} different columns")
        return _of_columns(table, asked, reading)
    if _is_adjacency(table):
        return _of_adjacency(table, reading)
    if (ends := _usual_ends(table)) is not None:
        graph = _of_columns(table, ends, reading)
        _doubt_further_nodes(table, ends, graph)
        return graph
    return _of_unknown_titles(table, reading)


def _doubt_further_nodes(table: Table, ends: Sequence[Any], graph: Graph) -> None:
    """Numbers in another column may be anything."""
    names = {node for node in graph.nodes if isinstance(node, str)}
    for title in table.titles if names else ():
        if title not in ends and any(isinstance(cell, str) and cell in names for cell in table.values(title)):
            warn("format", f"the column {title!r} is skipped; columns= names all that hold nodes")
            return


def _usual_ends(table: Table) -> list[Any] | None:
    for pair in USUAL_ENDS:
        if None not in (ends := [table.find(name) for name in pair]):
            return ends
    runs = _numbered_runs(table.titles)
    is_pair = len(runs) == 1 and len(runs[0]) == 2

    # x1 and x2 are more often measurements.
    return runs[0] if is_pair and len(runs[0][0]) > 2 else None


def _numbered_runs(titles: Sequence[Any]) -> list[list[str]]:
    """Such as id_1 and id_2, or city_a and city_b."""
    runs = []
    for first in titles:
        if isinstance(first, str) and len(first) > 1 and first.endswith(("1", "A", "_a", " a")):
            run = [first]
            while (following := first[:-1] + chr(ord(run[-1][-1]) + 1)) in titles:
                run.append(following)
            runs.append(run)
    return [run for run in runs if len(run) > 1]


def _of_unknown_titles(table: Table, reading: Reading) -> Graph:
    weight = table.find("weight" if reading.weight is None else reading.weight)
    others = [title for title in table.titles if weight is None or title != weight]
    if len(others) < 2:
        raise InputError(f"a table needs two columns of nodes, but has {others!r}; for an index, call reset_index()")
    if len(others) == 2:
        if reading.strong:
            warn("memberships", f"every edge is a pair; if each row is a membership, pass group={others[0]!r}")
        graph = _of_columns(table, others, reading)
        if all(isinstance(title, str) for title in others) and not set(others).isdisjoint(map(str, graph.nodes)):
            warn("titles", f"the titles {others!r} are no edge here; if they are one, read the file with header=None")
        return graph

    if weight is not None:
        raise InputError(f"the columns are {table.titles!r}; pass columns= with those that hold the nodes")
    has_titles = table.titles != list(range(len(others)))
    if has_titles and (reading.for_cut or _numbered_runs(others) != [others]):
        taken = "two nodes and a weight" if reading.for_cut else "nodes"
        warn("format", f"the columns {others!r} are read as {taken}; columns= names those that hold the nodes")
    if reading.for_cut:
        return of_array_rows(numpy().column_stack([table.array(title).astype(object) for title in others]), reading)
    rows = table.filled_rows(others)
    if not has_titles or set().union(*rows) <= {0, 1}:
        check_rows(rows, reading)
    return numbered(rows)


def _of_columns(table: Table, titles: Sequence[Any], reading: Reading) -> Graph:
    arrays = [table.array(title) for title in titles]
    if all(array.dtype.kind == "i" for array in arrays):
        graph = of_array(numpy().column_stack(arrays))
    else:
        graph = numbered(table.filled_rows(titles) if len(titles) > 2 else zip(*map(table.values, titles)))
    if reading.doubts_weights and len(titles) == 2:
        skipped = table.find("weight") or _numbers_after(table, titles)
        doubt_skipped_weights(() if skipped in (None, *titles) else table.array(skipped), reading)
    if not reading.for_cut:
        return graph
    if (title := _weight_column(table, titles, reading.weight)) is None:
        return replace(graph, weights=numpy().ones(len(graph.edges), int))
    return check_diagonal(replace(graph, weights=table.array(title)))


def _weight_column(table: Table, ends: Sequence[Any], name: Hashable | None) -> Any:
    title = None if name is None else table.find(name)
    if title is None and name not in (None, "weight"):
        raise InputError(f"the table has no column {name!r} for the weights; its columns are {table.titles!r}")
    if title is None and name is not None:
        title = _numbers_after(table, ends)
        if title is not None:
            warn("weights", f"the column {title!r} is read as the weights; say so with weight=, or pass weight=None")
    return title


def _numbers_after(table: Table, ends: Sequence[Any]) -> Any:
    """As in a file, weights under another title are in the column after the nodes."""
    later = table.titles[max(map(table.titles.index, ends)) + 1 :]
    following = [each for each in later if str(each).casefold() not in ("key", "id")][:1]
    return next((each for each in following if table.array(each).dtype.kind in "iuf"), None)


def _of_memberships(table: Table, group: Hashable, asked: Sequence[Any] | None) -> Graph:
    others = [title for title in table.titles if title != group] if asked is None else asked
    if len(others) != 1 or others[0] == group:
        raise InputError(f"with group, columns= names the one other column that holds the nodes, of {table.titles!r}")
    edges: dict[Hashable, dict[Hashable, None]] = {}
    for name, member in zip(table.values(group), table.values(others[0])):
        edges.setdefault(name, {})[member] = None
    if any(map(is_missing, edges)):
        raise InputError(f"the column {group!r} has a missing value, so a row belongs to no group; drop it")
    _doubt_look_alikes(edges, "groups")
    if len(edges) > 1 and all(len(members) == 1 for members in edges.values()):
        warn("format", "every group has one member; if a cell holds a list, give each member a row, as explode() does")
    return numbered(edges.values())


def _is_adjacency(table: Table) -> bool:
    """Whether the rows have the names of the columns. Where both only count from 0, the entries must tell."""
    titles = table.titles
    if table.index is None or len(table.index) != len(titles) or not titles:
        return False
    if set(map(str, table.index)) != set(map(str, titles)):
        return False
    if type(table.index).__name__ != "RangeIndex":
        return True
    entries = numpy().column_stack([table.array(title) for title in titles])
    return len(titles) > 2 and entries.dtype.kind in "biuf" and (not entries.diagonal().any() or (entries < 2).all())


def _of_adjacency(table: Table, reading: Reading) -> Graph:
    nodes = table.index.to_list()
    title_of = {str(title): title for title in table.titles}
    entries = numpy().column_stack([table.array(title_of[str(node)]) for node in nodes])
    if entries.dtype.kind not in "biuf":
        raise InputError("the rows and columns of this table have the same names, but its entries are not all numbers")
    rows, columns = entries.nonzero()
    return replace(of_entries(len(nodes), rows, columns, entries[rows, columns], reading), nodes=nodes)
