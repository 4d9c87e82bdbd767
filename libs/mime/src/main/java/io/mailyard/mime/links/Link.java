package io.mailyard.mime.links;

/**
 * A link in a mail.
 *
 * @param text the label that a person sees, or "" for a bare URL
 */
public record Link(String url, String text) {}
