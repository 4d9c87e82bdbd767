#!/usr/bin/env python3
"""A site to sign up on: it mails a code, and then checks it."""

import argparse
import secrets
import smtplib
from email.message import EmailMessage
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import parse_qsl

parser = argparse.ArgumentParser(description=__doc__)
parser.add_argument("--port", type=int, default=8000, help="0 takes a free one")
parser.add_argument("--smtp", type=int, default=2525, help="Mailyard's SMTP port")
options = parser.parse_args()
codes = {}


def sign_up(email):
    codes[email] = f"{secrets.randbelow(1_000_000):06}"
    mail = EmailMessage()
    mail["From"] = "Demo Site <welcome@demo.test>"
    mail["Subject"] = "Confirm your address"
    mail.set_content(f"Your verification code is {codes[email]}.")
    try:
        mail["To"] = email
        with smtplib.SMTP("127.0.0.1", options.smtp, "demo.test", timeout=30) as smtp:
            smtp.send_message(mail)
    except (OSError, ValueError) as failure:
        return 502, f"The mail was not sent: {failure}"
    return 202, "We have mailed you a code."


def verify(email, code):
    if codes.pop(email, None) != code:
        return 403, "That is not the code. Sign up again."
    return 200, f"Welcome, {email}!"


class Site(BaseHTTPRequestHandler):
    def do_POST(self):
        form = dict(parse_qsl(self.rfile.read(int(self.headers.get("Content-Length", 0))).decode()))
        if self.path == "/signup" and "email" in form:
            status, text = sign_up(form["email"])
        elif self.path == "/verify" and "email" in form and "code" in form:
            status, text = verify(form["email"], form["code"])
        else:
            status, text = 400, "Post email to /signup, then email and code to /verify."
        self.send_response(status)
        self.send_header("Content-Type", "text/plain; charset=utf-8")
        self.send_header("Connection", "close")
        self.end_headers()
        self.wfile.write(text.encode())


server = ThreadingHTTPServer(("127.0.0.1", options.port), Site)
print(f"http://127.0.0.1:{server.server_port}", flush=True)
try:
    server.serve_forever()
except KeyboardInterrupt:
    pass
