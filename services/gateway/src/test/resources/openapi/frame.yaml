# The parts of the document that are plain OpenAPI. The rest is added to this.
openapi: 3.1.0
info:
  title: Mailyard
  version: "1"
  summary: Self-hosted email for AI agents and automated tests
  description: |
    Make an address, wait for mail, read it with its code or link already found, and answer it.
    `/v1` is Mailyard's own API, a superset of mail.cx's. The last five sections are other vendors' APIs on the same mailboxes.

    To try it, get a token from `POST /v1/sessions/anon`, and give it under **Authorize**.

    The schemas show the plain form of a request. Mailyard also takes one string for a list, words in any case, and
    unknown fields. Answers may gain fields.
  license: {name: Apache-2.0, identifier: Apache-2.0}
servers:
  - url: /
components:
  securitySchemes:
    bearer: {type: http, scheme: bearer, description: Any Mailyard token. The three headers mean the same.}
    apiToken: {type: apiKey, in: header, name: x-api-token}
    apiKey: {type: apiKey, in: header, name: X-API-Key}
    session:
      type: apiKey
      in: cookie
      name: mailyard_session
      description: Set by a login. A write that relies on it needs this server's own `Origin`.
    queryToken: {type: apiKey, in: query, name: token, description: For streams only.}
  headers:
    X-Ops-Limit: {description: "The account's Ops a month, or `unlimited`.", schema: {type: string}}
    X-Ops-Remaining: {description: "How many are left, or `unlimited`.", schema: {type: string}}
    Location: {description: Where the browser goes next., schema: {type: string}}
    Retry-After: {description: "Seconds to wait, where waiting helps.", schema: {type: integer}}
    Content-Disposition: {description: "Always `attachment`, with the file's name.", schema: {type: string}}
