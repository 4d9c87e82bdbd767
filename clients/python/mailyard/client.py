import os
import secrets
from typing import Optional

from mailyard.connection import Connection
from mailyard.inbox import Inbox


class Mailyard:
    """A server: test mode's HTTP port, or the usual one with a token.

    The defaults are MAILYARD_URL, or else http://127.0.0.1:8025, and MAILYARD_TOKEN.
    """

    def __init__(self, url: Optional[str] = None, token: Optional[str] = None) -> None:
        self._connection = Connection(
            url or os.environ.get("MAILYARD_URL") or "http://127.0.0.1:8025",
            token or os.environ.get("MAILYARD_TOKEN") or "",
        )
        self.url = self._connection.url

    def new_inbox(self) -> Inbox:
        """With an address that no other test has."""
        return self.inbox(self._connection.call("/v1/inbox", 30, {"local_part": secrets.token_hex(10)})["address"])

    def inbox(self, address: str) -> Inbox:
        """For an address that exists already, or that the application under test chose."""
        return Inbox(self._connection, address)
