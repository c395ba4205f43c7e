package dev.whither.deploy;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.whither.job.kafka.Broker;
import dev.whither.job.kafka.Publisher;
import dev.whither.job.settings.KafkaSettings;
import dev.whither.job.settings.SettingsSource;
import dev.whither.job.sink.Results;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;

/** Commands for the scripts. Each takes the broker's address first. */
public final class Tools {
    private static final List<String> COMPARED =
            Stream.concat(KafkaSettings.STREAMS.stream(), Stream.of("joins")).toList();

    private Tools() {}

    public static void main(String[] args) throws Exception {
        KafkaSettings kafka = SettingsSource.of("kafka.servers=" + args[1], "kafka.timeout=1min")
                .live()
                .kafka();
        switch (args[0]) {
            case "topic" -> Broker.prepare(kafka, List.of(), List.of(args[2]));
            case "send" -> send(kafka, args[2], Path.of(args[3]), Double.parseDouble(args[4]));
            case "await" -> awaitRecords(kafka, args[2], Long.parseLong(args[3]));
            case "consumed" -> awaitConsumed(kafka, args[2], args[3]);
            case "compare" -> System.exit(compare(kafka, args[2], Path.of(args[3])) ? 0 : 1);
            default -> throw new IllegalArgumentException("There is no command " + args[0]);
        }
    }

    /** Sends a file's lines in their own order, which {@code whither feed} would sort. Each is a key, a tab and a value. */
    private static void send(KafkaSettings kafka, String topic, Path file, double perSecond) throws Exception {
        try (Publisher publisher = new Publisher(kafka, kafka.format(), topic)) {
            for (String line : Files.readAllLines(file)) {
                String[] parts = line.split("\t", 2);
                publisher.send(new ProducerRecord<>(topic, parts[0].getBytes(UTF_8), parts[1].getBytes(UTF_8)));
                TimeUnit.MICROSECONDS.sleep(Math.round(1e6 / perSecond));
            }
        }
    }

    private static void awaitRecords(KafkaSettings kafka, String topic, long count) throws Exception {
        try (KafkaConsumer<byte[], byte[]> consumer = Topics.consumer(kafka, topic)) {
            Patience.await(
                    count + " records in " + topic,
                    () -> consumer.endOffsets(consumer.assignment()).values().stream()
                                    .mapToLong(Long::longValue)
                                    .sum()
                            >= count);
        }
    }

    /** Flink commits a group's offsets when a checkpoint that covers them is complete. */
    private static void awaitConsumed(KafkaSettings kafka, String topic, String group) throws Exception {
        try (KafkaConsumer<byte[], byte[]> consumer = Topics.consumer(kafka, topic);
                Admin admin = Admin.create(kafka.properties())) {
            Map<TopicPartition, Long> ends = consumer.endOffsets(consumer.assignment());
            Patience.await(group + " to read all of " + topic, () -> {
                Map<TopicPartition, OffsetAndMetadata> done = admin.listConsumerGroupOffsets(group)
                        .partitionsToOffsetAndMetadata()
                        .get();
                return ends.entrySet().stream()
                        .allMatch(end -> done.getOrDefault(end.getKey(), new OffsetAndMetadata(0))
                                        .offset()
                                >= end.getValue());
            });
        }
    }

    private static boolean compare(KafkaSettings kafka, String prefix, Path replay) throws IOException {
        Comparison comparison = new Comparison();
        ObjectMapper json = new ObjectMapper();
        for (String stream : COMPARED) {
            List<JsonNode> expected = new ArrayList<>();
            Results.each(replay, stream, expected::add);
            List<JsonNode> actual = new ArrayList<>();
            for (byte[] message : Topics.committed(kafka, prefix + "." + stream)) {
                actual.add(json.readTree(message));
            }
            System.out.printf("%s: %d in the replay, %d in Kafka%n", stream, expected.size(), actual.size());
            if (stream.equals("rejected")) {
                // A replay names a file and a line where a live job names a partition and an offset.
                Stream.concat(expected.stream(), actual.stream())
                        .forEach(record -> ((ObjectNode) record).remove(List.of("source", "line")));
            }
            comparison.add(expected, actual);
        }
        comparison.examples().forEach(System.out::println);
        System.out.println(comparison);
        return comparison.agrees();
    }
}
