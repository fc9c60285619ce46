"""Uploads that outlast a reload: in memory, for one browser, and bounded in size and time."""

import threading
import time
from collections.abc import Callable, Collection, Iterable, Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple

from ..host import memory_mb
from ..readers import File
from ..readers.limits import MB, from_environment

_SHARE_OF_MEMORY = 10  # The default is a tenth.
_MINUTES = 120
_LEAST_BYTES = 100_000  # that an upload counts as, which bounds their number too
_LONGEST_SLEEP_S = 3600


class Place(NamedTuple):
    """One page in one browser, with all its tabs."""

    browser: str
    page: str


class Work(NamedTuple):
    """What a visitor had on one page."""

    values: Mapping[str, Any]
    files: Mapping[str, File]


@dataclass
class _Upload:
    file: File
    used: float

    @property
    def size(self) -> int:
        source = self.file.source
        return max(len(source) if isinstance(source, bytes) else 0, _LEAST_BYTES)


class Kept:
    """The uploads of all browsers. When it is full, that which was used longest ago goes first."""

    def __init__(
        self, most_mb: float, minutes: float, clock: Callable[[], float] = time.monotonic
    ) -> None:
        self._most_bytes, self._seconds, self._clock = most_mb * MB, 60 * minutes, clock
        self._uploads: dict[tuple[Place, str], _Upload] = {}  # by checksum, the oldest first
        self._latest: dict[Place, Work] = {}  # only while all its files are among the uploads
        self._timer: threading.Timer | None = None
        self._lock = threading.Lock()

    @classmethod
    def from_environment(cls) -> "Kept":
        return cls(
            from_environment("WEAROUT_KEPT_UPLOADS_MB", memory_mb() // _SHARE_OF_MEMORY, least=0),
            from_environment("WEAROUT_KEPT_UPLOADS_MINUTES", _MINUTES, least=0),
        )

    def use(self, place: Place, files: Iterable[File], new: Collection[str]) -> None:
        """Start the time of a tab's files again, and add those whose checksums are in `new`.

        No other is added, so that no tab brings back what another has removed.
        """
        uploads = {file.sha256: file for file in files}
        with self._lock:
            for sha256, file in uploads.items():
                upload = _Upload(file, self._clock())
                is_wanted = self._uploads.pop((place, sha256), None) or sha256 in new
                if is_wanted and upload.size <= self._most_bytes:
                    self._uploads[place, sha256] = upload
                elif is_wanted:  # An earlier upload must not pass for this one after a reload.
                    self._latest.pop(place, None)
            self._trim()

    def set_latest(self, place: Place, work: Work) -> None:
        """Note what a page opens on when its address names no study."""
        with self._lock:
            if self._is_whole(place, work):
                self._latest[place] = work

    def latest(self, place: Place) -> Work | None:
        """Return the work of the tab that was used last, if its files are all still here."""
        with self._lock:
            self._trim()
            return self._latest.get(place)

    def files(self, place: Place) -> list[File]:
        """Return the uploads of all tabs."""
        with self._lock:
            self._trim()
            return [upload.file for (its, _), upload in self._uploads.items() if its == place]

    def remove(self, place: Place, checksums: Collection[str]) -> None:
        with self._lock:
            for sha256 in checksums:
                self._uploads.pop((place, sha256), None)
            self._trim()

    def drop(self, browser: str) -> None:
        with self._lock:
            self._uploads = {k: u for k, u in self._uploads.items() if k[0].browser != browser}
            self._trim()

    def _is_whole(self, place: Place, work: Work) -> bool:
        return all((place, file.sha256) in self._uploads for file in work.files.values())

    def _trim(self) -> None:
        """Drop what is too old or too much, and come back when the next upload's time is up."""
        size, oldest = sum(u.size for u in self._uploads.values()), self._clock() - self._seconds
        for key, upload in list(self._uploads.items()):
            if size > self._most_bytes or upload.used <= oldest:
                size -= upload.size
                del self._uploads[key]
        self._latest = {p: work for p, work in self._latest.items() if self._is_whole(p, work)}
        if self._uploads and self._timer is None:
            left_s = next(iter(self._uploads.values())).used - oldest
            self._timer = threading.Timer(min(left_s, _LONGEST_SLEEP_S), self._wake)
            self._timer.daemon = True
            self._timer.start()

    def _wake(self) -> None:
        with self._lock:
            self._timer = None
            self._trim()
