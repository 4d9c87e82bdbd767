#!/usr/bin/env python3
"""Signs up on a site with a disposable address, and confirms it with the mailed code."""

import json
import os
import sys
from urllib.parse import urlencode
from urllib.request import Request, urlopen

API = os.environ.get("API", "http://127.0.0.1:8080")
SITE = os.environ.get("SITE", "http://127.0.0.1:8000")


def mailyard(method, path, token=""):
    with urlopen(Request(API + path, method=method, headers={"x-api-token": token})) as answer:
        return None if answer.status == 204 else json.load(answer)


def submit(path, **form):
    with urlopen(SITE + path, urlencode(form).encode()) as answer:
        return answer.read().decode()


token = mailyard("POST", "/v1/sessions/anon")["token"]
address = mailyard("POST", "/v1/inbox", token)["address"]

submit("/signup", email=address)

# The request is held until the mail is there. After 25 seconds without it, the answer is 204.
arrived = mailyard("GET", f"/v1/inbox/{address}", token)
if not arrived or not arrived["emails"][0]["codes"]:
    sys.exit(f"No code came to {address}.")

print(submit("/verify", email=address, code=arrived["emails"][0]["codes"][0]))
