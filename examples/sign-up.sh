#!/bin/sh
# Signs up on a site with a disposable address, and confirms it with the mailed code.
set -eu
API=${API:-http://127.0.0.1:8080}
SITE=${SITE:-http://127.0.0.1:8000}

# The first string under a key of the JSON in $2. With jq at hand, use that.
field() {
  printf '%s' "$2" | grep -o "\"$1\":\[\{0,1\}\"[^\"]*" | head -n 1 | cut -d'"' -f4
}

session=$(curl -fsS -X POST "$API/v1/sessions/anon")
token=$(field token "$session")
inbox=$(curl -fsS -X POST -H "x-api-token: $token" "$API/v1/inbox")
address=$(field address "$inbox")

curl -fsS "$SITE/signup" --data-urlencode "email=$address" >/dev/null

# The request is held until the mail is there. After 25 seconds without it, the answer is empty.
arrived=$(curl -fsS -H "x-api-token: $token" "$API/v1/inbox/$address")
code=$(field codes "$arrived")
[ -n "$code" ] || { echo "No code came to $address." >&2 && exit 1; }

curl -fsS "$SITE/verify" --data-urlencode "email=$address" --data-urlencode "code=$code"
echo
