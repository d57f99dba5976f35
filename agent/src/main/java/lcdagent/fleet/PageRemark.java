package lcdagent.fleet;

import lcdagent.protocol.Status;

/** Why a page takes no turn, as far as its display's status tells. */
public final class PageRemark {
    private PageRemark() {}

    /** Empty if the status shows no reason for the page to be off the glass. */
    public static String of(Status status, Status.Page page) {
        if (!page.equals(status.pageNamed(page.name()))) {
            return "covered by the published one";
        }
        Status.Page current = status.pageNamed(status.page());
        if (current != null && page.priority() < current.priority()) {
            return "hidden by a higher priority";
        }
        boolean wouldShow = current == null || page.priority() > current.priority();
        return wouldShow && page.source().equals(Status.Page.CONFIGURED) ? "its condition is false" : "";
    }
}
