"""Poses an instance to the solver, and reads its answer."""

import contextlib
import json
import operator
import os
import re
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import IO, Any

from . import _child
from ._as_read import AsRead
from ._blame import Blame
from ._errors import SolverError, warn
from ._instances import File, RandomInstance
from ._results import Stats, Status
from ._start import Start, text_of

Progress = Callable[[Stats], object]

STATUSES = {
    "SATISFIABLE": Status.SATISFIABLE,
    "UNSATISFIABLE": Status.UNSATISFIABLE,
    "OPTIMUM FOUND": Status.OPTIMAL,
    "UNKNOWN": Status.UNKNOWN,
}

# Once it is settled whether a file's weights count, these warn of no slip.
NEEDLESS_FOR_FILES = {"no-weights", "skipped-weights"}

# Text that this package wrote has one reading.
NEEDLESS_FOR_TEXT = {*NEEDLESS_FOR_FILES, "loops", "diagonal"}


@dataclass(frozen=True)
class Source:
    """The solver's input: a file, or text. `nodes` are what the text's numbers stand for, if not themselves."""

    content: File | Iterable[bytes]
    nodes: Sequence[Hashable] | None = None
    first_number: int = 1
    doubts_weights: bool = False

    @property
    def needless_warnings(self) -> set[str]:
        if not isinstance(self.content, File):
            return NEEDLESS_FOR_TEXT
        return set() if self.doubts_weights else NEEDLESS_FOR_FILES


@dataclass(frozen=True)
class Controls:
    """The keywords that steer a search. Every function takes the first four."""

    timeout: float | None
    seed: int
    threads: int
    on_progress: Progress | None
    algorithm: str | None = None
    work: float | None = None
    start: Start | None = None
    solutions: int | None = None
    proof: str | os.PathLike[str] | None = None
    core: bool = False

    def options(self) -> list[str]:
        if self.core not in (True, False):
            raise TypeError("core must be True or False; the result's core holds it")
        has_limit = self.timeout is not None and self.timeout != float("inf")
        return options_of(
            timeout=self.timeout if has_limit else None,
            seed=operator.index(self.seed),
            threads=operator.index(self.threads),
            algorithm=self.algorithm,
            work=self.work,
            solutions=None if self.solutions is None else operator.index(self.solutions),
            proof=None if self.proof is None else os.fspath(self.proof),
        )


@dataclass(frozen=True)
class Answer:
    """A block has a literal or a color for each of `nodes`. `read` is None if time ran out while reading."""

    status: Status
    stats: Stats
    blocks: list[list[int]]
    nodes: Sequence[Hashable]
    read: AsRead | None
    blame: Blame

    @property
    def values(self) -> list[int] | None:
        return self.blocks[0] if self.blocks else None

    @property
    def as_graph(self) -> str:
        return "nothing" if self.read is None else self.read.as_graph()

    @property
    def as_formula(self) -> str:
        return "nothing" if self.read is None else self.read.as_formula()

    @property
    def format(self) -> str | None:
        return None if self.read is None else self.read.format


def options_of(**values: object) -> list[str]:
    """True gives a switch, and None and False give nothing. The `=` keeps a value from being read as an option."""
    given = {name.replace("_", "-"): value for name, value in values.items() if value is not None}
    return [
        f"--{name}" if value is True else f"--{name}={value}" for name, value in given.items() if value is not False
    ]


def ready_source(instance: object, columns: Any = None, group: Any = None) -> Source | None:
    """None for an object that has to be converted."""
    file = File(os.fsdecode(instance)) if isinstance(instance, (str, bytes, os.PathLike)) else instance
    choices = {name: value for name, value in {"columns": columns, "group": group}.items() if value is not None}
    if isinstance(file, File):
        return Source(replace(file, **choices))
    return Source([instance.dimacs]) if isinstance(instance, RandomInstance) and not choices else None


def ask(
    source: Source,
    options: Sequence[str],
    controls: Controls,
    files: Mapping[str, IO[bytes]] | None = None,
    restate: Callable[[Stats], None] = lambda stats: None,
) -> Answer:
    """`files` are the values of further options. `restate` puts statistics into the caller's units."""
    files = dict(files or {})
    transcript = _Transcript(controls.on_progress, restate, source.needless_warnings)
    with contextlib.ExitStack() as stack:
        if controls.start is not None:
            files["start"] = stack.enter_context(
                _child.scratch_file([text_of(controls.start, source.nodes, source.first_number)])
            )
        if controls.core:
            files["core"] = stack.enter_context(_child.scratch_file())
        paths = {option: _child.path_of(file) for option, file in files.items()}
        arguments = ["solve", *options, *controls.options(), *options_of(**paths)]
        if isinstance(source.content, File):
            text = None
            arguments += _file_arguments(source.content)
        else:
            text = stack.enter_context(_child.scratch_file(source.content))
        _child.run(arguments, transcript.add, text, list(files.values()))

    if transcript.status is None:
        raise SolverError("the solver ended without an answer")
    nodes = source.nodes if source.nodes is not None else _nodes_of(source, transcript)
    return Answer(transcript.status, transcript.stats, transcript.blocks(), nodes, transcript.read, transcript.blame)


def _file_arguments(file: File) -> list[str]:
    # This raises FileNotFoundError and its like.
    os.stat(file.path)
    columns = (
        file.columns if file.columns is None or isinstance(file.columns, str) else ",".join(map(str, file.columns))
    )
    options = options_of(
        format=file.format, labels=bool(file.labels), columns=columns, group=file.group, relaxed=bool(file.relaxed)
    )
    path = os.fspath(file.path)
    return [*options, os.path.join(".", path) if path.startswith("-") else path]


def _nodes_of(source: Source, transcript: "_Transcript") -> Sequence[Hashable]:
    numbers = range(1, (transcript.stats["variables"] or 0) + 1)
    has_labels = isinstance(source.content, File) and source.content.labels
    names = transcript.names
    if names is None:
        return [str(number) for number in numbers] if has_labels else numbers
    if not has_labels and all(re.fullmatch("0|-?[1-9][0-9]*", name) for name in names):
        return [int(name) for name in names]
    return names


class _Transcript:
    """The solver's output, taken in as it comes. ClientLines.cs writes the lines that have JSON."""

    def __init__(self, on_progress: Progress | None, restate: Callable[[Stats], None], needless: set[str]) -> None:
        self.status: Status | None = None
        self.stats: dict[str, Any] = {}
        self.names: list[str] | None = None
        self.read: AsRead | None = None
        self.blame = Blame()
        self._needless = needless
        self._on_progress = on_progress
        self._restate = restate
        self._unread = bytearray()

    def add(self, output: bytes) -> None:
        searched = len(self._unread)
        self._unread += output
        # Only the model follows the status, and it is read in one piece.
        while self.status is None and (end := self._unread.find(b"\n", searched)) >= 0:
            keyword, _, rest = self._unread[:end].decode(errors="replace").partition(" ")
            del self._unread[: end + 1]
            searched = 0
            self._take(keyword, rest)

    def blocks(self) -> list[list[int]]:
        if self._unread and self.read is not None and self.read.format == "wcnf":
            bits = self._unread.replace(b"v", b"").strip()
            return [[variable if bit == ord("1") else -variable for variable, bit in enumerate(bits, 1)]]
        return [list(map(int, block.replace(b"v", b"").split())) for block in self._unread.split(b" 0\n")[:-1]]

    def _take(self, keyword: str, rest: str) -> None:
        if keyword == "s":
            self.status = STATUSES[rest]
        elif keyword == "read":
            self.read = AsRead(**json.loads(rest))
        elif keyword == "blame":
            self.blame = Blame(**json.loads(rest))
        elif keyword == "names":
            self.names = json.loads(rest)
        elif keyword == "stats":
            self.stats = json.loads(rest)
            self._restate(self.stats)
            if self._on_progress is not None:
                self._on_progress(dict(self.stats))
        elif keyword == "warning":
            code, text = json.loads(rest)
            if code not in self._needless:
                warn(code, _child.without_scratch_line(text))
