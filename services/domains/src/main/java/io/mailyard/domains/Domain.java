package io.mailyard.domains;

import io.mailyard.address.DomainName;
import io.mailyard.database.outbox.Outbox;
import io.mailyard.model.Callers;
import io.mailyard.model.Ids;
import io.mailyard.model.Times;
import io.mailyard.proto.changes.Change;
import io.mailyard.proto.changes.ChangeType;
import io.mailyard.proto.common.Caller;
import io.mailyard.proto.domains.DnsRecord;
import io.mailyard.proto.domains.DomainInfo;
import io.mailyard.secrets.Secrets;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Duration;
import java.time.Instant;
import java.util.Locale;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** An account's claim on a name. */
@Entity
@Table(schema = "domains", name = "domains")
public class Domain {
    enum Status {
        PENDING,
        VERIFIED,
        FAILED
    }

    @Id
    UUID id;

    UUID accountId;

    @Nullable
    UUID workspaceId;

    boolean isDefault;
    String name;
    String token;

    @Enumerated(EnumType.STRING)
    Status status;

    Instant createdAt;

    @Nullable
    Instant verifiedAt;

    Instant nextCheckAt;

    @Enumerated(EnumType.STRING)
    Finding.Status txtStatus;

    String txtFound;

    @Enumerated(EnumType.STRING)
    Finding.Status mxStatus;

    String mxFound;

    @Enumerated(EnumType.STRING)
    Finding.Status dkimStatus;

    String dkimFound;

    @Enumerated(EnumType.STRING)
    Finding.Status spfStatus;

    String spfFound;

    @Enumerated(EnumType.STRING)
    Finding.Status dmarcStatus;

    String dmarcFound;

    protected Domain() {}

    Domain(UUID accountId, DomainName name, Instant now, DomainSettings settings) {
        this.id = Ids.next();
        this.accountId = accountId;
        this.name = name.ascii();
        this.token = Secrets.random(Secrets.LOWER_CASE_AND_DIGITS, 32);
        this.status = Status.PENDING;
        this.createdAt = now;
        this.nextCheckAt = now.plus(settings.verifyEvery());
        keep(new OwnershipRecords(Finding.NOT_LOOKED_YET, Finding.NOT_LOOKED_YET));
        keep(SendingFindings.all(Finding.NOT_LOOKED_YET));
    }

    /** Takes in a look at DNS, and says whether that verified the domain. Only a pending one changes its status. */
    boolean review(OwnershipRecords proof, Instant now, Duration verifyFor) {
        keep(proof);
        if (status != Status.PENDING) {
            return false;
        }
        if (proof.holds()) {
            status = Status.VERIFIED;
            verifiedAt = now;
            return true;
        }
        // A time-out is not a missing record, but a zone that never answers must not hold the name for ever.
        if (now.isAfter(createdAt.plus(verifyFor.multipliedBy(proof.isRefuted() ? 1 : 2)))) {
            status = Status.FAILED;
        }
        return false;
    }

    boolean isReachedBy(Caller caller) {
        return Callers.reaches(caller, accountId, workspaceId, null);
    }

    /** These never bear on the status. */
    void note(SendingFindings findings) {
        keep(findings);
    }

    DomainInfo describe(DomainName hostname, SigningKey key) {
        SendingFindings sending = new SendingFindings(
                Finding.stored(dkimStatus, dkimFound),
                Finding.stored(spfStatus, spfFound),
                Finding.stored(dmarcStatus, dmarcFound));
        DomainInfo.Builder info = DomainInfo.newBuilder()
                .setId(id.toString())
                .setName(name)
                .setWorkspaceId(Ids.orEmpty(workspaceId))
                .setIsDefault(isDefault)
                .setStatus(status.name().toLowerCase(Locale.ROOT))
                .setCreatedAt(Times.toProto(createdAt))
                .addRecords(required(txtStatus, txtFound)
                        .setType("TXT")
                        .setName(OwnershipRecords.txtName(name))
                        .setValue(OwnershipRecords.txtValue(token)))
                .addRecords(required(mxStatus, mxFound)
                        .setType("MX")
                        .setName(name)
                        .setValue(hostname.ascii())
                        .setPriority(OwnershipRecords.MX_PRIORITY))
                .addAllRecords(new SendingRecords(new DomainName(name), key, hostname).describe(sending));
        if (verifiedAt != null) {
            info.setVerifiedAt(Times.toProto(verifiedAt));
        }
        return info.build();
    }

    Change.Builder change(ChangeType type) {
        return Outbox.change(type, accountId).setSubjectId(id.toString()).setSubjectName(name);
    }

    private void keep(OwnershipRecords proof) {
        txtStatus = proof.txt().status();
        txtFound = proof.txt().lines();
        mxStatus = proof.mx().status();
        mxFound = proof.mx().lines();
    }

    private void keep(SendingFindings findings) {
        dkimStatus = findings.dkim().status();
        dkimFound = findings.dkim().lines();
        spfStatus = findings.spf().status();
        spfFound = findings.spf().lines();
        dmarcStatus = findings.dmarc().status();
        dmarcFound = findings.dmarc().lines();
    }

    private static DnsRecord.Builder required(Finding.Status status, String found) {
        return Finding.stored(status, found).describe().setRequired(true);
    }
}
