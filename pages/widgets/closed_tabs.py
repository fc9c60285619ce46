"""Ending the sessions of closed tabs, with their uploads.

Streamlit frees an expired session only when another tab is closed, so an idle server never would.
"""

import threading
import time

import streamlit as st
from streamlit.runtime import Runtime
from streamlit.runtime.scriptrunner import get_script_run_ctx

from .memory import collect_soon

_LOOK_EVERY_S = 2
_SHARE_OF_ITS_TIME = 0.9  # Once all of it has passed, Streamlit no longer finds the session.


class Sessions:
    """When each session was last connected."""

    def __init__(self, runtime: Runtime, reconnect_s: float) -> None:
        self._runtime, self._wait_s = runtime, _SHARE_OF_ITS_TIME * reconnect_s
        self.connected: dict[str, float] = {}

    def end_closed(self, now_s: float) -> None:
        for session_id, last_s in self.connected.copy().items():
            if self._runtime.is_active_session(session_id):
                self.connected[session_id] = now_s
            elif now_s - last_s >= self._wait_s:
                del self.connected[session_id]
                # Unlike `close_session`, this way to end one may be called from any thread.
                self._runtime.clear_user_info_for_session(session_id)
                collect_soon()

    def watch(self) -> None:
        while True:
            time.sleep(_LOOK_EVERY_S)
            self.end_closed(time.monotonic())


@st.cache_resource(show_spinner=False)
def _sessions() -> Sessions:
    sessions = Sessions(Runtime.instance(), st.get_option("server.disconnectedSessionTTL"))
    threading.Thread(target=sessions.watch, name="closed tabs", daemon=True).start()
    return sessions


def free_when_closed() -> None:
    """Have this session ended once its tab can no longer reconnect."""
    if context := get_script_run_ctx():
        _sessions().connected[context.session_id] = time.monotonic()
