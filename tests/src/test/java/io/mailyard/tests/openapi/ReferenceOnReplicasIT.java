package io.mailyard.tests.openapi;

import io.mailyard.tests.rig.Installations;
import io.mailyard.tests.rig.OnReplicas;
import org.junit.jupiter.api.Test;

@OnReplicas
class ReferenceOnReplicasIT {
    @Test
    void aGatewayOnItsOwnServesTheCommittedFile() {
        ReferenceIT.assertServesTheCommittedFile(Installations.split());
    }
}
