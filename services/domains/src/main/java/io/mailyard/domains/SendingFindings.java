package io.mailyard.domains;

/** What DNS showed in the place of each of the {@link SendingRecords}. */
record SendingFindings(Finding dkim, Finding spf, Finding dmarc) {
    static SendingFindings all(Finding finding) {
        return new SendingFindings(finding, finding, finding);
    }
}
