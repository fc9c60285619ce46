"""Who may use a dashboard that asks for sign-in."""

import os
import re

from ..host import ALLOWED_USERS


def allowed_entries() -> list[str]:
    """Return the host's list of addresses and domains."""
    return re.findall(r"[^\s,;]+", os.environ.get(ALLOWED_USERS, "").lower())


def is_allowed(email: object, verified: object, entries: list[str]) -> bool:
    """Whether an address is listed, or its very domain is. Some providers omit `verified`."""
    if not isinstance(email, str) or not email.isascii() or email.count("@") != 1:
        return False
    if verified is not None and str(verified).lower() != "true":
        return False
    domain = email.lower().partition("@")[2]
    return not {email.lower(), domain, f"@{domain}"}.isdisjoint(entries)
