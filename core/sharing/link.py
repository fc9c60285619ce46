"""A study as a token in an address. Files are named in it, but do not travel."""

import base64
import json
import re
import zlib

from ..messages import InputError
from .study import FORMAT, Study

# Proxies commonly refuse a request line of over 8 kB.
LONGEST = 6000
_LARGEST_UNPACKED = 2_000_000


def to_token(study: Study) -> str:
    text = json.dumps(study.to_document(), separators=(",", ":"), allow_nan=False)
    packed = base64.urlsafe_b64encode(zlib.compress(text.encode(), 9)).decode().rstrip("=")
    # Mail programs take a closing - or _ for punctuation, so the token ends on a letter.
    return f"{FORMAT}.{packed}z"


def from_token(token: str) -> Study:
    """Open a token. The checksum of its compression shows any damage."""
    try:
        parts = re.fullmatch(r"(\d{1,4})\.([\w-]+)z", token, re.ASCII)
        if parts and int(parts[1]) > FORMAT:
            raise InputError("The link was made by a newer Wearout. Update this one.")
        unpacker = zlib.decompressobj()
        packed = base64.urlsafe_b64decode(parts[2] + "==") if parts else b""
        text = unpacker.decompress(packed, _LARGEST_UNPACKED)
        document = json.loads(text if unpacker.eof else b"")
    except InputError:
        raise
    except (ValueError, zlib.error, RecursionError):
        raise InputError("The link is damaged or cut short. Copy it again, whole.") from None
    return Study.from_document(document)
