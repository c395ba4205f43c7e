package dev.whither.deploy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Map;
import org.junit.jupiter.api.Test;

class RescaleTest {
    @Test
    void aJobThatIgnoredTheRequestIsNotTakenToRunAsPlanned() {
        assertThat(Rescale.plan(job(128, 1, 1, 1)))
                .isEqualTo(Map.of("v0", 2, "v1", 3, "v2", 1))
                .isEqualTo(Rescale.running(job(128, 2, 3, 1)))
                .isNotEqualTo(Rescale.running(job(128, 1, 1, 1)));
    }

    @Test
    void aJobWhoseVerticesCannotDifferIsRefused() {
        assertThatThrownBy(() -> Rescale.plan(job(1, 1, 1, 1))).hasMessageContaining("too few");
    }

    private static JsonNode job(int maxParallelism, int... running) {
        ObjectNode job = JsonNodeFactory.instance.objectNode();
        for (int i = 0; i < running.length; i++) {
            job.withArray("vertices")
                    .addObject()
                    .put("id", "v" + i)
                    .put("maxParallelism", maxParallelism)
                    .putObject("tasks")
                    .put("RUNNING", running[i]);
        }
        return job;
    }
}
