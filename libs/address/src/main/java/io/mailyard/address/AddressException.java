package io.mailyard.address;

/** Text that is not an address or a domain name. The message says why, for the person who typed it. */
public final class AddressException extends IllegalArgumentException {
    public AddressException(String message) {
        super(message);
    }

    @Override
    public String getMessage() {
        return String.valueOf(super.getMessage());
    }
}
