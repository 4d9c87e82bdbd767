import time
from dataclasses import dataclass
from typing import Optional, TypedDict
from urllib.parse import quote, urlencode

from mailyard.connection import Connection

_LONGEST_POLL = 20
# For a call that does not wait, which may still have to outlast a restart.
_LAST_CALL = 10


class _Summary(TypedDict):
    id: str
    subject: str
    from_email: str


@dataclass(frozen=True)
class ActionLink:
    """The one link that a mail asks its reader to open. Its kind is verify, reset, login, invite or other."""

    url: str
    text: str
    kind: str


@dataclass(frozen=True)
class Email:
    """A received email. Its one-time codes have the likeliest first, and its links are URLs."""

    id: str
    sender: str
    subject: str
    text: str
    html: str
    codes: list[str]
    links: list[str]
    action_link: Optional[ActionLink]

    @property
    def code(self) -> str:
        """The likeliest code. It fails the test if the mail has none."""
        if not self.codes:
            raise AssertionError(f'The mail "{self.subject}" has no code.')
        return self.codes[0]

    def link(self, containing: Optional[str] = None) -> str:
        """The action link's URL, or the first URL that contains the text. It fails the test if the mail has none."""
        if containing is None:
            if self.action_link is None:
                raise AssertionError(f'The mail "{self.subject}" has no action link. Its links: {self.links}')
            return self.action_link.url
        for url in self.links:
            if containing in url:
                return url
        raise AssertionError(f'The mail "{self.subject}" has no link with "{containing}". Its links: {self.links}')


class Inbox:
    """The mail of one address. Each mail is handed out once, in whatever order a test asks for them.

    Each text of a wait matches as a substring, in any case, but smtp_user is a whole name. A time-out is in seconds.
    """

    def __init__(self, connection: Connection, address: str) -> None:
        self.address = address
        self._connection = connection
        self._path = "/v1/inbox/" + quote(address, safe="")
        self._cursors: dict[str, str] = {}
        self._taken: set[str] = set()

    def wait_for(
        self,
        subject: str = "",
        *,
        sender: str = "",
        to: str = "",
        body: str = "",
        smtp_user: str = "",
        timeout: float = 30,
    ) -> Email:
        """Gives the next such mail. If none comes in time, it fails the test and says what did come."""
        __tracebackhide__ = True
        wanted = _filter(subject, sender, to, body, smtp_user)
        summary = self._next(wanted, timeout)
        if summary is None:
            words = ",".join(f' with {name} "{text}"' for name, text in wanted.items())
            raise AssertionError(f"No mail{words} came to {self.address} within {timeout} s. {self._arrivals()}")
        email = self._connection.call(f"/v1/email/{summary['id']}", _LAST_CALL)
        action = email["action_link"]
        return Email(
            email["id"],
            email["from_email"],
            email["subject"],
            email["text_body"],
            email["html_body"],
            email["codes"],
            [link["url"] for link in email["links"]],
            ActionLink(action["url"], action["text"], action["kind"]) if action else None,
        )

    def assert_no_mail(
        self,
        subject: str = "",
        *,
        sender: str = "",
        to: str = "",
        body: str = "",
        smtp_user: str = "",
        timeout: float = 2,
    ) -> None:
        """Fails the test if such a mail has come and was not handed out, or comes within the time-out."""
        __tracebackhide__ = True
        unwanted = self._next(_filter(subject, sender, to, body, smtp_user), timeout)
        if unwanted is not None:
            raise AssertionError(f"A mail came to {self.address}: {_describe(unwanted)}")

    # It gives None only after the server has said so at the deadline, so an outage never passes for "no mail".
    def _next(self, wanted: dict[str, str], timeout: float) -> Optional[_Summary]:
        query = urlencode(wanted)
        deadline = time.monotonic() + timeout
        while True:
            left = max(0, deadline - time.monotonic())
            since = self._cursors.get(query, "0")
            page = self._connection.call(
                f"{self._path}?limit=1&timeout={min(left, _LONGEST_POLL):.3f}&since={since}&{query}", left + _LAST_CALL
            )
            if page:
                summary: _Summary = page["emails"][0]
                self._cursors[query] = page["next_since"]
                if summary["id"] not in self._taken:
                    self._taken.add(summary["id"])
                    return summary
            elif time.monotonic() >= deadline:
                return None

    def _arrivals(self) -> str:
        emails: list[_Summary] = self._connection.call(f"{self._path}/emails?limit=10", _LAST_CALL)["emails"]
        return "\n  ".join(["The newest that came:", *map(_describe, emails)]) if emails else "Nothing came at all."


def _filter(subject: str, sender: str, to: str, body: str, smtp_user: str) -> dict[str, str]:
    given = {"subject": subject, "from": sender, "to": to, "body": body, "smtp_user": smtp_user}
    return {name: text for name, text in given.items() if text}


def _describe(email: _Summary) -> str:
    return f'"{email["subject"]}" from {email["from_email"]}'
