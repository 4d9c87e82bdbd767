package io.mailyard.mime.html;

import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;

/** What becomes of a document's links as it is rendered. */
interface LinkListener {
    /** Called before anything is rendered. */
    default void parsed(Document document) {}

    /** An anchor that a person can see has ended. Its label runs from {@code labelStart} to the layout's end. */
    void shown(Element anchor, int labelStart, TextLayout layout);

    /** A comment stands at this offset of the text, in a part of the page that shows. */
    default void comment(String data, int at) {}
}
