"""A client for tests that wait for mail."""

from mailyard.client import Mailyard
from mailyard.connection import MailyardError
from mailyard.inbox import ActionLink, Email, Inbox

__all__ = ["ActionLink", "Email", "Inbox", "Mailyard", "MailyardError"]
