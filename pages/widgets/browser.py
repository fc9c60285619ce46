"""Keeping a page's uploads across a reload, for this browser alone.

A cookie names the browser. It holds a random key and nothing else, and the address never has it.
"""

import copy
import re
import secrets
from collections.abc import Iterable, Mapping
from typing import Any

import streamlit as st

from core.readers import File
from core.sharing.kept import Kept, Place, Work

_COOKIE = "wearout_browser"
_KEY = "browser.key"
_HELD = "browser.held"  # by analysis: the checksums of the files that this tab last had
_SHARED = "browser.shared"  # the checksums of the files that came in a share


@st.cache_resource
def _kept() -> Kept:
    return Kept.from_environment()


def _key() -> str:
    if _KEY not in st.session_state:
        sent = str(st.context.cookies.get(_COOKIE, ""))
        st.session_state[_KEY] = (
            sent if re.fullmatch("[0-9a-f]{32}", sent) else secrets.token_hex(16)
        )
    key: str = st.session_state[_KEY]
    return key


def _browser() -> str:
    """Two accounts that share a browser do not share their uploads."""
    return f"{_key()} {st.user.get('email') or ''}"


def _place(analysis: str) -> Place:
    return Place(_browser(), analysis)


def set_cookie(page: str) -> None:
    """Name the browser before its first upload, so that tabs opened until then get the same key."""
    # Only the browser knows the path, of which a proxy may have taken a part.
    path = f"(location.pathname.replace(/[/]({page}[/]?)?$/, '') || '/')"
    secure = "(location.protocol === 'https:' ? '; Secure' : '')"
    cookie = f"'{_COOKIE}={_key()}; SameSite=Strict; Path=' + {path} + {secure}"
    st.html(f"<script>document.cookie = {cookie}</script>", unsafe_allow_javascript=True)


def keep(analysis: str, values: Mapping[str, Any], files: Mapping[str, File]) -> None:
    """Keep a page's inputs with its uploads."""
    forget_removed(analysis, files)
    held, now = _held(analysis), _checksums(files.values())
    shared = now & st.session_state.get(_SHARED, set())
    own = [file for file in files.values() if file.sha256 not in shared]
    _kept().use(_place(analysis), own, new=now - held)
    if own and not shared:
        _kept().set_latest(_place(analysis), Work(copy.deepcopy(values), dict(files)))
    st.session_state[_HELD][analysis] = now


def forget_removed(analysis: str, files: Mapping[str, File]) -> None:
    """Forget the files that this tab has removed. One that it replaced may be open in another."""
    held, now = _held(analysis), _checksums(files.values())
    if now < held:
        _kept().remove(_place(analysis), held - now)
        st.session_state[_HELD][analysis] = now


def set_aside(analysis: str) -> None:
    """Note that a page's files give way to those of a study, which does not remove them."""
    _held(analysis).clear()


def never_keep(files: Iterable[File]) -> None:
    """Leave a share's files to the store alone, so that deleting the share leaves no copy."""
    st.session_state.setdefault(_SHARED, set()).update(_checksums(files))


def kept_work(analysis: str) -> Work | None:
    """Return what this browser last had on a page, if that held an upload."""
    work = _kept().latest(_place(analysis))
    return Work(copy.deepcopy(work.values), dict(work.files)) if work else None


def kept_files(analysis: str) -> list[File]:
    return _kept().files(_place(analysis))


def _held(analysis: str) -> set[str]:
    held: set[str] = st.session_state.setdefault(_HELD, {}).setdefault(analysis, set())
    return held


def _checksums(files: Iterable[File]) -> set[str]:
    return {file.sha256 for file in files}


def forget_this_browser() -> None:
    _kept().drop(_browser())
