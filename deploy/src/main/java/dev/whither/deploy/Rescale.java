package dev.whither.deploy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;

/**
 * Gives each vertex of a running job a parallelism of its own, as the Kubernetes autoscaler does in place, and fails unless
 * the job then runs so from a checkpoint. The cluster must use the adaptive scheduler.
 */
public final class Rescale {
    private static final int MOST_TASKS = 3;
    private static final Duration TIMEOUT = Duration.ofSeconds(30);
    private static final ObjectMapper JSON = new ObjectMapper();

    private final HttpClient http =
            HttpClient.newBuilder().proxy(HttpClient.Builder.NO_PROXY).build();
    private final String job;

    private Rescale(String job) {
        this.job = job;
    }

    /** Takes the job's URL in Flink's REST API. */
    public static void main(String[] args) throws Exception {
        new Rescale(args[0]).run();
    }

    private void run() throws Exception {
        Map<String, Integer> wanted = plan(get(""));
        long before = restoredCheckpoint();
        ObjectNode requirements = JSON.createObjectNode();
        wanted.forEach((vertex, tasks) -> requirements
                .putObject(vertex)
                .putObject("parallelism")
                .put("lowerBound", 1)
                .put("upperBound", tasks));
        send(request("/resource-requirements").PUT(HttpRequest.BodyPublishers.ofString(requirements.toString())));

        Patience.await(
                "the vertices to run with " + wanted, () -> running(get("")).equals(wanted));
        Patience.await("a restore from a newer checkpoint", () -> restoredCheckpoint() > before);
        for (JsonNode vertex : get("").path("vertices")) {
            System.out.printf(
                    "%9d  %s%n",
                    vertex.path("parallelism").asInt(), vertex.path("name").asText());
        }
    }

    /** By vertex ID: 2, 3 and 1 in turn, as far as each vertex allows. */
    static Map<String, Integer> plan(JsonNode details) {
        Map<String, Integer> plan = new HashMap<>();
        for (JsonNode vertex : details.path("vertices")) {
            int turn = 1 + (plan.size() + 1) % MOST_TASKS;
            plan.put(
                    vertex.path("id").asText(),
                    Math.min(turn, vertex.path("maxParallelism").asInt()));
        }
        if (Set.copyOf(plan.values()).size() < MOST_TASKS) {
            throw new IllegalStateException("The job's vertices allow too few different parallelisms: " + plan);
        }
        return plan;
    }

    /** By vertex ID: how many of its tasks are running. */
    static Map<String, Integer> running(JsonNode details) {
        Map<String, Integer> running = new HashMap<>();
        for (JsonNode vertex : details.path("vertices")) {
            running.put(vertex.path("id").asText(), vertex.at("/tasks/RUNNING").asInt());
        }
        return running;
    }

    private long restoredCheckpoint() throws IOException, InterruptedException {
        return get("/checkpoints").at("/latest/restored/id").asLong();
    }

    private JsonNode get(String path) throws IOException, InterruptedException {
        return JSON.readTree(send(request(path)));
    }

    private HttpRequest.Builder request(String path) {
        return HttpRequest.newBuilder(URI.create(job + path))
                .version(HttpClient.Version.HTTP_1_1)
                .timeout(TIMEOUT);
    }

    private String send(HttpRequest.Builder request) throws IOException, InterruptedException {
        HttpResponse<String> response = http.send(request.build(), HttpResponse.BodyHandlers.ofString());
        if (response.statusCode() != 200) {
            throw new IOException(response.uri() + " answered " + response.statusCode() + ": " + response.body());
        }
        return response.body();
    }
}
