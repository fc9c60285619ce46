"""Optional sign-in through Streamlit's OpenID Connect."""

import os

import streamlit as st

from core.host import ALLOWED_USERS, ineffective_settings, required_settings
from core.messages import InputError, listed
from core.readers.limits import Limits
from core.sharing.access import allowed_entries, is_allowed
from core.sharing.kept import Kept
from core.sharing.store import Store

from .browser import forget_this_browser
from .text import plain

# The provider sends everyone back to the root, so the browser keeps the address that was asked for.
_KEEP_ADDRESS = "<script>sessionStorage.setItem('wearout.next', location.href)</script>"
_RETURN_TO_ADDRESS = """<script>{
    const next = sessionStorage.getItem('wearout.next');
    sessionStorage.removeItem('wearout.next');
    if (next && next !== location.href) location.replace(next);
}</script>"""


def admit() -> None:
    """Stop the script, unless sign-in is off or the visitor is on the host's list."""
    if fault := _fault_in_the_settings():
        st.title("This server is locked", anchor=False)
        st.error(plain(f"{fault} Tell its host."))
    elif ALLOWED_USERS not in required_settings():
        return
    elif not st.user.get("is_logged_in"):
        st.title("Sign in", anchor=False)
        st.button("Sign in to Wearout", on_click=st.login, type="primary")
        st.html(_KEEP_ADDRESS, unsafe_allow_javascript=True)
    elif not is_allowed(st.user.get("email"), st.user.get("email_verified"), allowed_entries()):
        st.title("No access", anchor=False)
        who = st.user.get("email") or "Your account"
        st.error(plain(f"{who} is not a verified address on this server's list. Ask the host."))
        st.button("Sign out", on_click=st.logout)
    else:
        st.html(_RETURN_TO_ADDRESS, unsafe_allow_javascript=True)
        return
    st.stop()


def _fault_in_the_settings() -> str:
    """Settings that cannot be read, or half a set-up, must lock the door and not leave it open."""
    try:
        loaded = st.secrets.load_if_toml_exists()  # It is false for a typo too.
        unreadable = not loaded and any(map(os.path.lexists, st.get_option("secrets.files")))
    except (OSError, ValueError):  # no permission, or no UTF-8
        loaded, unreadable = False, True
    if unreadable:
        return "Its secrets file cannot be read. The server's log says why."
    secrets = st.secrets.to_dict() if loaded else {}
    if names := list(ineffective_settings(secrets)):
        return (
            f"In its secrets file, {listed(names)} would have no effect. A setting must be spelled "
            "as in the docs, be text or a number, and stand above the first table."
        )
    required = required_settings()
    if lost := [name for name in required if not os.environ.get(name)]:
        return f"It has lost {listed(lost)} from its settings, and needs that back or a restart."
    sign_in = ALLOWED_USERS in required, bool(allowed_entries()), "auth" in secrets
    if any(sign_in) and not all(sign_in):
        return "Sign-in needs both [auth] in the secrets and WEAROUT_ALLOWED_USERS."
    try:
        Limits.from_environment(), Store.from_environment(), Kept.from_environment()
    except InputError as error:
        return str(error)
    return ""


def _sign_out() -> None:
    forget_this_browser()
    st.logout()


def offer_sign_out() -> None:
    if st.user.get("is_logged_in"):
        st.button("Sign out", on_click=_sign_out, type="tertiary")
