"""Optional sign-in through Streamlit's OpenID Connect."""

import streamlit as st

from core.sharing.access import allowed_entries, is_allowed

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
    entries = allowed_entries()
    has_provider = st.secrets.load_if_toml_exists() and "auth" in st.secrets
    if not entries and not has_provider:
        return
    if not entries or not has_provider:  # Half a set-up must lock the door, not leave it open.
        st.title("Sign in", anchor=False)
        st.error(
            "Sign-in needs both `[auth]` in the secrets and `WEAROUT_ALLOWED_USERS`. Tell the host."
        )
    elif not st.user.get("is_logged_in"):
        st.title("Sign in", anchor=False)
        st.button("Sign in to Wearout", on_click=st.login, type="primary")
        st.html(_KEEP_ADDRESS, unsafe_allow_javascript=True)
    elif not is_allowed(st.user.get("email"), st.user.get("email_verified"), entries):
        st.title("No access", anchor=False)
        who = st.user.get("email") or "Your account"
        st.error(plain(f"{who} is not a verified address on this server's list. Ask the host."))
        st.button("Sign out", on_click=st.logout)
    else:
        st.html(_RETURN_TO_ADDRESS, unsafe_allow_javascript=True)
        return
    st.stop()


def offer_sign_out() -> None:
    if st.user.get("is_logged_in"):
        st.button("Sign out", on_click=st.logout, type="tertiary")
