package io.mailyard.mime;

import java.io.InputStream;

/**
 * A part that has no parts.
 *
 * @param group shared by the leaves under one multipart/alternative, which say the same thing in different forms
 * @param content the decoded bytes, readable until the next leaf is asked for
 */
record Leaf(int ordinal, int group, PartHeader header, InputStream content) {}
