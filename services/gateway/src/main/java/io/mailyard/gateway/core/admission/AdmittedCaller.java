package io.mailyard.gateway.core.admission;

import io.mailyard.proto.common.Caller;

/** An admitted caller, and what it takes to check their token again. */
public record AdmittedCaller(Caller caller, String tokenHash) {}
