"""Calls to one server."""

import base64
import http.client
import json
import random
import time
import urllib.error
import urllib.parse
import urllib.request
from typing import Any, Optional

_WORTH_RETRYING = {429, 502, 503, 504}


class MailyardError(Exception):
    """Mailyard refused a call, or could not be reached."""


class Connection:
    def __init__(self, url: str, token: str) -> None:
        parts = urllib.parse.urlsplit(url.strip())
        if parts.scheme not in ("http", "https"):
            raise MailyardError("Mailyard's URL must begin with http:// or https://.")
        login, _, host = parts.netloc.rpartition("@")
        self.url = f"{parts.scheme}://{host}{parts.path.rstrip('/')}"
        # A proxy from the environment could not reach this machine's loopback.
        local = parts.hostname in ("localhost", "127.0.0.1", "::1")
        self._opener = urllib.request.build_opener(urllib.request.ProxyHandler({} if local else None))
        self._headers: dict[str, str] = {}
        if login:
            self._headers["Authorization"] = "Basic " + base64.b64encode(urllib.parse.unquote_to_bytes(login)).decode()
        elif token.strip():
            self._headers["Authorization"] = "Bearer " + token.strip()

    def call(self, path: str, retry_for: float, body: Optional[dict[str, str]] = None) -> Any:
        """Gives the answer's JSON, or None. It goes on across a rate limit or a restart for so many seconds."""
        deadline = time.monotonic() + retry_for
        request = urllib.request.Request(self.url + path, json.dumps(body).encode() if body else None, self._headers)
        while True:
            try:
                with self._opener.open(request, timeout=30) as answer:
                    return json.loads(answer.read() or "null")
            except urllib.error.HTTPError as refusal:
                text = refusal.read().decode(errors="replace")
                failure = MailyardError(f"{self.url} answered {refusal.code}: {text}")
                if refusal.code not in _WORTH_RETRYING or "ops_quota_exceeded" in text:
                    raise failure from None
            except (OSError, http.client.HTTPException) as cause:
                failure = MailyardError(f"Mailyard cannot be reached at {self.url}: {cause}")
            if time.monotonic() > deadline:
                raise failure
            # Spread out, so that tests which were refused together do not come back together.
            time.sleep(random.uniform(0.25, 1))
