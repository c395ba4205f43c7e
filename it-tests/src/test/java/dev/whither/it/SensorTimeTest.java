package dev.whither.it;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.whither.deploy.Comparison;
import dev.whither.job.run.Embedded;
import dev.whither.job.run.LiveJob;
import dev.whither.job.settings.KafkaSettings;
import dev.whither.job.settings.Settings;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.PipelineOptions;
import org.apache.flink.metrics.prometheus.LoopbackReporter;
import org.apache.flink.runtime.executiongraph.AccessExecutionJobVertex;
import org.apache.flink.runtime.jobgraph.JobGraph;
import org.apache.flink.runtime.jobgraph.JobVertex;
import org.apache.flink.runtime.minicluster.MiniCluster;
import org.apache.flink.runtime.minicluster.MiniClusterConfiguration;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.junit.jupiter.api.Test;

/** Sensors whose clocks and delays differ, through a real broker. */
class SensorTimeTest extends KafkaCase {
    private static final long MINUTE = 60_000;
    private static final long START = Instant.parse("2024-05-01T08:00:00Z").toEpochMilli();
    private static final String OPERATOR = "flink_taskmanager_job_task_operator_";

    /** A ship that sails east at 5 m/s, reported by a sensor that dates it {@code dated} and delivers it at {@code sent}. */
    private record Report(String ship, String sensor, long dated, long sent) {
        String json() {
            return JSON.createObjectNode()
                    .put("trackId", ship)
                    .put("sensorId", sensor)
                    .put("time", Instant.ofEpochMilli(dated).toString())
                    .put("x", Math.floorMod(dated - START + 60 * MINUTE, 10 * 86_400_000L) / 200.0)
                    .put("y", 0)
                    .toString();
        }
    }

    @Test
    void aBacklogOfFastSlowAndDelayedSensorsGivesTheReplaysRecordsAtAnyParallelismOfEachVertex() throws Exception {
        List<Report> reports = new ArrayList<>();
        SplittableRandom random = new SplittableRandom(1);
        for (long t = START; t < START + 90 * MINUTE; t += 20_000) {
            for (int ship = 0; ship < 4; ship++) {
                reports.add(new Report("coast" + ship, "coast", t + ship, t + random.nextLong(8000)));
            }
            reports.add(new Report("ahead", "fast", t + 2 * MINUTE, t));
            reports.add(new Report("behind", "slow", t - 3 * MINUTE, t));
            reports.add(new Report("coast0", "fast", t + 2 * MINUTE + 7000, t + 7000));
            for (int ship = 0; ship < 5 && t % (5 * MINUTE) == 0; ship++) {
                reports.add(new Report("far" + ship, "satellite", t, t + (20 + 10 * ship) * MINUTE));
            }
        }
        reports.sort(Comparator.comparingLong(Report::sent));
        Path file = Files.write(
                folder.resolve("all.jsonl"), reports.stream().map(Report::json).toList());
        Path yaml = Files.writeString(
                folder.resolve("settings.yaml"),
                "preset: vessel\ndestinations: ports.csv\nalerts: [{when: lost}]\nreport: false\n");
        Files.writeString(folder.resolve("ports.csv"), "id,x,y,radius\neast,90000,0,500\nwest,-90000,0,500\n");
        Cli.succeed("run", "--config", yaml, "--input", file, "--out", folder.resolve("replay"));

        // With no key, and one sensor in a topic of its own for half of its ships.
        broker.create(name + "2");
        for (int i = 0; i < reports.size(); i++) {
            broker.send(
                    reports.get(i).ship().matches("far[01]") ? name + "2" : name,
                    reports.get(i).ship().matches("far[01]") ? 0 : random.nextInt(3),
                    reports.get(i).json().getBytes(UTF_8));
        }
        broker.flush();
        Settings settings = source(
                        "kafka={format: json, until: latest, guarantee: at-least-once}",
                        "kafka.input=[" + name + ", " + name + "2]",
                        "kafka.places=" + name + ".places")
                .load(yaml);
        LiveJob.check(settings);
        assertThat(runWithAParallelismForEachVertex(settings)).contains(1, 2, 3);

        assertThat(values(settings, "rejected", "original")).isEmpty();
        Comparison comparison = new Comparison();
        for (String stream : KafkaSettings.STREAMS) {
            comparison.add(Cli.records(folder.resolve("replay"), stream), records(settings, stream));
        }
        assertThat(comparison).hasToString("lost 0, duplicated 0, differing 0");
        assertThat(records(settings, "estimates")).hasSameSizeAs(reports);
    }

    @Test
    void asTheyComeNoSensorMakesAnotherLateOrHoldsItUpAndOnlyAFixBehindItsOwnTrackIsLate() throws Exception {
        broker.create(name + "2");
        Settings settings =
                start("kafka.input=[" + name + ", " + name + "2]", "tracks.outOfOrder=2s", "intents.window=2s");
        long begun = System.currentTimeMillis();
        for (int i = 0; i < 24; i++) {
            long now = System.currentTimeMillis();
            for (int ship = 0; ship < 5; ship++) {
                send(name, ship % 3, new Report("coast" + ship, "coast", now, now));
            }
            send(name, 0, new Report("coast0", "fast", now + 2 * MINUTE, now));
            send(name, 0, new Report("far0", "satellite", begun - 60 * MINUTE + i * MINUTE, now));
            send(name + "2", 1, new Report("far1", "satellite", begun - 45 * MINUTE + i * MINUTE, now));
            Thread.sleep(150);
        }
        // The feed goes on, as a real one does.
        Callable<Boolean> tick = () -> {
            long now = System.currentTimeMillis();
            send(name, 2, new Report("other", "coast", now, now));
            return true;
        };
        Await.until(
                "every estimate that is due",
                () -> tick.call()
                        && records(settings, "estimates").stream()
                                                .filter(estimate -> !estimate.path("trackId")
                                                                .asText()
                                                                .equals("other")
                                                        && !estimate.path("sensorId")
                                                                .asText()
                                                                .equals("fast"))
                                                .count()
                                        + records(settings, "rejected").size()
                                >= 24 * 7);
        assertThat(records(settings, "rejected")).isEmpty();
        Await.until(
                "everyone's intents",
                () -> tick.call()
                        && values(settings, "intents", "trackId")
                                .containsAll(List.of("coast0", "coast4", "far0", "far1")));

        send(name, 1, new Report("coast1", "satellite", begun - 20 * MINUTE, begun));
        Await.until(
                "the late record",
                () -> tick.call() && values(settings, "rejected", "code").equals(List.of("late")));
    }

    @Test
    void prometheusAnswersEveryPanelAndRuleAndNoticesAFastClock() throws Exception {
        int port = TestPrometheus.freePort();
        try (TestPrometheus prometheus = new TestPrometheus(folder, port)) {
            Settings settings = source(
                            "kafka={guarantee: at-least-once, idle: 200ms}",
                            "kafka.places=" + name + ".places",
                            "tracks.outOfOrder=1s",
                            "state.interval=1s",
                            "webhook.url=http://127.0.0.1:" + port + "/no-alert-is-raised")
                    .load(null);
            LiveJob.check(settings);
            job = environment(
                            settings,
                            Configuration.fromMap(Map.of(
                                    "metrics.reporter.test.factory.class",
                                    LoopbackReporter.class.getName(),

                                    // Without the thousands that Kafka's clients have, a scrape is quick.
                                    "metrics.reporter.test.filter.includes",
                                    "jobmanager.job;*.operator;*.operator.reason;*.operator.sensor",
                                    "metrics.reporter.test.port",
                                    "" + port)))
                    .executeAsync("watched");
            Await.until(
                    "counters at zero",
                    () -> prometheus.value("sum(" + OPERATOR + "accepted) + sum(" + OPERATOR
                                    + "reason_rejected{reason='late'}) + sum(" + OPERATOR + "failedIntents)")
                            == 0);

            Await.until("the rule on fast clocks", () -> {
                long now = System.currentTimeMillis();
                send(name, 0, new Report("near", "coast", now, now));
                send(name, 0, new Report("ahead", "fast", now + 2 * MINUTE, now));
                send(name, 0, new Report("far", "satellite", now - 30 * MINUTE, now));
                return !prometheus
                                .query("ALERTS{alertname='WhitherSensorClockFast'}")
                                .isEmpty()
                        && prometheus.value("sum(" + OPERATOR + "liveTracks)") >= 2;
            });
            assertThat(prometheus.query("last_over_time(ALERTS{sensor!=''}[5m])"))
                    .extracting(alert -> alert.at("/metric/sensor").asText())
                    .containsExactly("fast");
            assertThat(prometheus.value("last_over_time(" + OPERATOR + "sensor_clockOffset{sensor='fast'}[5m])"))
                    .isCloseTo(2 * MINUTE, within(20_000.0));
            assertThat(prometheus.value("last_over_time(" + OPERATOR + "sensor_delay{sensor='satellite'}[5m])"))
                    .isCloseTo(30 * MINUTE, within(20_000.0));
            for (JsonNode panel :
                    JSON.readTree(new File("../deploy/grafana/whither.json")).findValues("expr")) {
                Await.until(
                        "a series for " + panel,
                        () -> !prometheus
                                .query(panel.asText().replace("$job", "watched"))
                                .isEmpty());
            }
            assertThat(prometheus.rules())
                    .hasSizeGreaterThan(5)
                    .allMatch(rule -> rule.path("health").asText().equals("ok"));
            for (MatchResult metric : Pattern.compile("flink_\\w+")
                    .matcher(Files.readString(TestPrometheus.RULES))
                    .results()
                    .toList()) {
                Await.until(
                        metric.group(),
                        () -> !prometheus
                                .query(metric.group() + "{job_name='watched'}")
                                .isEmpty());
            }
        }
    }

    /**
     * Runs a bounded job, and returns the parallelism that each vertex had. Flink applies overrides only to a job graph,
     * which is not what an environment submits.
     */
    private static List<Integer> runWithAParallelismForEachVertex(Settings settings) throws Exception {
        JobGraph graph =
                environment(settings, new Configuration()).getStreamGraph().getJobGraph();
        Map<String, String> overrides = new HashMap<>();
        for (JobVertex vertex : graph.getVerticesSortedTopologicallyFromSources()) {
            overrides.put(vertex.getID().toString(), Integer.toString(1 + (overrides.size() + 1) % 3));
        }
        try (MiniCluster cluster = new MiniCluster(new MiniClusterConfiguration.Builder()
                .setConfiguration(Embedded.configuration().set(PipelineOptions.PARALLELISM_OVERRIDES, overrides))
                .setNumSlotsPerTaskManager(3)
                .build())) {
            cluster.start();
            cluster.executeJobBlocking(graph);
            return cluster.getArchivedExecutionGraph(graph.getJobID()).get().getAllVertices().values().stream()
                    .map(AccessExecutionJobVertex::getParallelism)
                    .toList();
        }
    }

    private static StreamExecutionEnvironment environment(Settings settings, Configuration more) {
        Configuration config = Embedded.configuration();
        config.addAll(LiveJob.configuration(settings.live()));
        config.addAll(more);
        StreamExecutionEnvironment env = Embedded.environment(2, config);
        LiveJob.build(env, settings);
        return env;
    }

    private static void send(String topic, int partition, Report report) {
        broker.send(topic, partition, report.json().getBytes(UTF_8));
    }
}
