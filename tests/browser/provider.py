"""A mock OpenID Connect provider on loopback, which signs in whoever `email` says."""

import json
import threading
import time
from contextlib import contextmanager
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import parse_qsl, urlencode, urlsplit

from joserfc import jwt
from joserfc.jwk import RSAKey

KEY = RSAKey.generate_key(2048, auto_kid=True)


class Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        base, asked = self.server.address, urlsplit(self.path)
        if asked.path == "/authorize":
            query = dict(parse_qsl(asked.query))
            back = urlencode({"code": query["nonce"], "state": query["state"]})
            self.send_response(302)
            self.send_header("Location", f"{query['redirect_uri']}?{back}")
            self.end_headers()
        elif asked.path == "/keys":
            self.reply({"keys": [KEY.as_dict(private=False)]})
        else:
            places = {
                "authorization_endpoint": "authorize",
                "token_endpoint": "token",
                "jwks_uri": "keys",
            }
            self.reply({"issuer": base} | {name: f"{base}/{path}" for name, path in places.items()})

    def do_POST(self):
        form = dict(parse_qsl(self.rfile.read(int(self.headers["Content-Length"])).decode()))
        now = int(time.time())
        claims = {
            "iss": self.server.address,
            "sub": "1",
            "aud": "wearout",
            "iat": now,
            "exp": now + 600,
        }
        claims |= {"nonce": form["code"], "email": self.server.email, "email_verified": True}
        token = jwt.encode({"alg": "RS256", "kid": KEY.kid}, claims, KEY)
        self.reply({"access_token": "none", "token_type": "Bearer", "id_token": token})

    def reply(self, document):
        self.send_response(200)
        self.send_header("Content-Type", "application/json")
        self.end_headers()
        self.wfile.write(json.dumps(document).encode())

    def log_message(self, *_):
        pass


@contextmanager
def provider():
    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        server.address = f"http://127.0.0.1:{server.server_port}"
        threading.Thread(target=server.serve_forever, daemon=True).start()
        try:
            yield server
        finally:
            server.shutdown()
