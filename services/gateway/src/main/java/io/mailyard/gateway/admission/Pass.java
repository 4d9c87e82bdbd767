package io.mailyard.gateway.admission;

import io.mailyard.proto.common.Caller;

/** An admitted caller, and what it takes to check their token again. */
public record Pass(Caller caller, String tokenHash) {}
