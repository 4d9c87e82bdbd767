package io.mailyard.gateway.api.v1.inbox;

import io.mailyard.gateway.core.admission.Admits;
import io.mailyard.gateway.core.admission.Permission;
import io.mailyard.gateway.core.transfer.ImportResult;
import io.mailyard.gateway.core.transfer.Transfers;
import io.mailyard.gateway.input.Params;
import io.mailyard.gateway.input.StreamsBody;
import io.smallrye.mutiny.Uni;
import io.vertx.core.http.HttpServerRequest;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** An inbox as a file. */
@Path("/v1/inbox/{address}")
public class TransferResource {
    private final Transfers transfers;

    TransferResource(Transfers transfers) {
        this.transfers = transfers;
    }

    @GET
    @Path("/export")
    @Admits(value = Permission.READ_MAIL, op = true)
    public Uni<Void> export(@RestPath String address, @RestQuery @Nullable String blocked, HttpServerRequest request) {
        return transfers.export(Params.withPlusRestored(address), Params.flag("blocked", blocked), request);
    }

    @POST
    @Path("/import")
    @Admits(value = Permission.CHANGE_MAIL, op = true)
    @StreamsBody
    public Uni<ImportResult> importFile(@RestPath String address, HttpServerRequest request) {
        return transfers.importInto(Params.withPlusRestored(address), request);
    }
}
