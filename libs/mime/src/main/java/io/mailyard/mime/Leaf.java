package io.mailyard.mime;

import java.io.InputStream;

/**
 * A part that has no parts.
 *
 * @param group shared by the leaves under one multipart/alternative, which say the same thing in different forms
 * @param path its place in the tree, such as 1.2; 0 for a mail that has no parts
 * @param content the decoded bytes, readable until the next leaf is asked for
 */
record Leaf(int ordinal, String path, int group, PartHeader header, InputStream content) {}
