"""The fixtures `mailyard` and `inbox`. pytest finds them once the package is installed."""

import pytest

from mailyard import Inbox, Mailyard


@pytest.fixture(scope="session")
def mailyard() -> Mailyard:
    """The server of MAILYARD_URL and MAILYARD_TOKEN. To name another, override this fixture."""
    return Mailyard()


@pytest.fixture
def inbox(mailyard: Mailyard) -> Inbox:
    """A fresh inbox."""
    return mailyard.new_inbox()
