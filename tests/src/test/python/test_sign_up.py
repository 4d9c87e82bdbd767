"""A user's pytest tests. ClientsIT runs them with the client's wheel."""

import urllib.request

import pytest


@pytest.fixture(autouse=True)
def sign_up(mailyard, inbox):
    urllib.request.urlopen(mailyard.url + "/sign-up", inbox.address.encode()).close()


def test_a_sign_up(inbox):
    confirm = inbox.wait_for("Confirm")
    assert (confirm.code, confirm.link()) == ("482913", "https://shop.test/verify?token=Xq7Lm2Zp9RtK")
    with pytest.raises(AssertionError, match='(?s)"Reset".*"Confirm".*"Welcome & grüße"'):
        inbox.wait_for("Reset", timeout=0.1)
    assert inbox.wait_for("& grüße", sender="shop.test", body="hello").codes == []
    inbox.assert_no_mail(timeout=0.1)


def test_a_mail_that_should_not_have_come(inbox):
    inbox.assert_no_mail(smtp_user="another", timeout=0.1)
    with pytest.raises(AssertionError, match="Welcome"):
        inbox.assert_no_mail(timeout=20)
