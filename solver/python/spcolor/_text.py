"""Writes rows of numbers as the lines of a file. numpy is used only for what came as its arrays."""

import importlib
import itertools
import sys
from collections.abc import Iterable, Iterator, Sequence
from typing import Any

ROWS_PER_CHUNK = 1 << 15

# A list of lists, or a numpy array of two dimensions.
Rows = Any


def is_array(value: object) -> bool:
    return "numpy" in sys.modules and isinstance(value, numpy().ndarray)


def numpy() -> Any:
    return importlib.import_module("numpy")


def lines(rows: Rows, start: str = "", end: str = "0") -> Iterator[bytes]:
    for first in range(0, len(rows), ROWS_PER_CHUNK):
        chunk = rows[first : first + ROWS_PER_CHUNK]
        yield _array_lines(chunk, start, end) if is_array(chunk) else _list_lines(chunk, start, end)


def with_weights(chunks: Iterable[bytes], weights: Iterator[int]) -> Iterator[bytes]:
    """Fills the `%d` of each line with the next weight."""
    for chunk in chunks:
        yield chunk % tuple(itertools.islice(weights, chunk.count(b"\n")))


def as_lists(rows: Rows) -> Iterable[Sequence[int]]:
    lists: Iterable[Sequence[int]] = rows.tolist() if is_array(rows) else rows
    return lists


def _list_lines(rows: Sequence[Sequence[int]], start: str, end: str) -> bytes:
    start, end = start.replace("%", "%%"), end.replace("%", "%%")
    patterns = {size: f"{start}{'%d ' * size}{end}\n" for size in set(map(len, rows))}
    pattern = "".join([patterns[len(row)] for row in rows])
    return (pattern % tuple(itertools.chain.from_iterable(rows))).encode()


def _array_lines(rows: Any, start: str, end: str) -> bytes:
    """Fills a table with one decimal place of all numbers at a time, and then drops the cells that stayed empty."""
    np = numpy()
    rest = abs(rows)
    places = len(str(rest.max(initial=0)))
    cells = np.zeros((*rows.shape, places + 2), np.uint8)
    cells[..., 0] = (rows < 0) * ord("-")
    cells[..., -1] = ord(" ")
    for place in range(places, 0, -1):
        has_digit = (rest > 0) | (place == places)
        cells[..., place] = (rest % 10 + ord("0")) * has_digit
        rest = rest // 10

    def repeated(text: str) -> Any:
        return np.tile(np.array(list(text.encode()), np.uint8), (len(rows), 1))

    table = np.hstack([repeated(start), cells.reshape(len(rows), -1), repeated(f"{end}\n")])
    return bytes(table[table != 0].tobytes())
