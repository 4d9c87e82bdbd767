package io.mailyard.gateway.core.admission;

import io.mailyard.model.TestAccount;
import io.mailyard.proto.common.Caller;

/** An admitted caller, and what it takes to check their token again. */
public record AdmittedCaller(Caller caller, String tokenHash) {
    /** No token's hash is empty. */
    public static final AdmittedCaller ON_TEST_PORT = new AdmittedCaller(TestAccount.CALLER, "");
}
