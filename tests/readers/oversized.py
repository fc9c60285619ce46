"""Small inputs that ask for much work or memory. Run as a module, this reads those it is named."""

import io
import json
import sys
import zipfile

from core.messages import InputError
from core.readers import File, read_table
from core.readers.devices import read_device
from core.readers.footprints import read_footprint


def serial_numbers(units):
    rows = (f"{n // 2},tc{n % 2},{50 + n % 7},SN{n}\n" for n in range(units))
    return f"time,sensor,value,unit\n{''.join(rows)}".encode()


def board(parts, filler=""):
    part = (
        '(footprint "R" (layer "F.Cu") (at {} {}) (property "Reference" "REF**") {}'
        '(pad "1" smd rect (at 0 0) (size 0.6 0.5) (layers "F.Cu" "F.Paste")))\n'
    )
    placed = (part.format(n % 200, n // 200, filler) for n in range(parts))
    return f"(kicad_pcb (version 20240108)\n{''.join(placed)})".encode()


def damaged_lzma():
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w", zipfile.ZIP_LZMA) as archive:
        archive.writestr("log.csv", serial_numbers(200))
    data = content.getvalue()
    return data[:60] + bytes(40) + data[100:]


_LINE = '(fp_line (start 0 0) (end 1 1) (stroke (width 0.12) (type solid)) (layer "F.SilkS"))'
CASES = {
    "40,000 serial numbers": lambda: read_table(serial_numbers(40_000)),
    "2,000 parts of one name": lambda: read_footprint(File("board", board(2000))),
    "60,000 parts": lambda: read_footprint(File("board", board(60_000))),
    "a board of 40 MB": lambda: read_footprint(File("board", board(200, _LINE * 2350))),
    "40,000 nested packages": lambda: read_device(
        File("part", b"<Package>" * 40_000 + b"</Package>" * 40_000)
    ),
    "a damaged LZMA member": lambda: read_table(damaged_lzma()),
}


def main(names, most_bytes=1_000_000_000):
    """Print for each whether it was read, under a cap on the memory that is allocated."""
    import resource

    resource.setrlimit(resource.RLIMIT_DATA, (most_bytes, most_bytes))
    was_read = {}
    for name in names:
        try:
            was_read[name] = bool(CASES[name]())
        except InputError:
            was_read[name] = False
    print(json.dumps(was_read))


if __name__ == "__main__":
    main(sys.argv[1:])
