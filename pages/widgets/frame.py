"""Telling a visitor in another site's frame, as on Hugging Face, where uploads work."""

import streamlit as st

# There a browser withholds SameSite cookies, without which Streamlit refuses uploads with a 403.
# Only the browser can tell. A host may have let Streamlit's own cookie into frames.
_NOTICE = """<style>
    .stElementContainer:has(#wearout-framed[hidden]) { display: none }
    #wearout-framed { padding: 1rem; border-radius: 0.5rem; background: rgba(255, 200, 0, 0.18) }
    #wearout-framed a { color: inherit }
</style>
<div id="wearout-framed" role="alert" hidden>
    Uploads and sign-in do not work while Wearout is shown inside another site.
    <a>Open Wearout at its own address.</a>
</div>
<script>if (top !== window) {
    document.cookie = 'wearout_probe=1; SameSite=Lax; Max-Age=5';
    const notice = document.getElementById('wearout-framed'), link = notice.querySelector('a');
    notice.hidden = /(^|; )(wearout_probe|_streamlit_xsrf)=/.test(document.cookie);
    link.target = '_blank';
    link.href = location.href;
    link.onpointerdown = link.onfocus = () => { link.href = location.href };
}</script>"""


def offer_own_address() -> None:
    """Draw a notice that shows only in a frame which gets no cookies."""
    if st.get_option("server.enableXsrfProtection"):
        st.html(_NOTICE, unsafe_allow_javascript=True)
