"""A client for tests that wait for mail."""

from mailyard.client import Mailyard
from mailyard.connection import MailyardError
from mailyard.inbox import Email, Inbox

__all__ = ["Email", "Inbox", "Mailyard", "MailyardError"]
