package io.mailyard.senders;

import io.mailyard.address.DomainName;

/** A domain that a mail claims, by its envelope or by a signature, and what became of the claim. */
public record Identifier(DomainName domain, Result result) {}
