# What each error status means. Every API gets a response of this name, with its own body.
400: {name: BadRequest, description: The request is malformed. The message names the cause.}
401: {name: Unauthorized, description: "The token or password is missing, wrong or expired."}
402: {name: StorageFull, description: The account's archive quota is used up. Nothing was sent.}
403: {name: Forbidden, description: "The token, the account or its plan may not do this."}
404: {name: NotFound, description: "There is no such thing in the token's scope."}
409: {name: Conflict, description: "It is taken, ambiguous or in the wrong state, or the Idempotency-Key was used for another request."}
410: {name: Gone, description: The email has expired. After a day it is 404.}
413: {name: TooLarge, description: The body is too large.}
422: {name: Unprocessable, description: "A field, the sender or a recipient cannot be used. Nothing was done."}
429: {name: TooManyRequests, description: A rate limit or a quota is reached., headers: [Retry-After]}
503: {name: Unavailable, description: A dependency is down., headers: [Retry-After]}
