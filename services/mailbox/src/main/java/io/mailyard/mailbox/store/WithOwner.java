package io.mailyard.mailbox.store;

/** Something of an email, and whose that email is. */
public record WithOwner<T>(Owner owner, T value) {}
