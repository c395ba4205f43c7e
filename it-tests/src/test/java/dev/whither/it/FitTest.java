package dev.whither.it;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.whither.inference.geo.Place;
import dev.whither.inference.intent.Account;
import dev.whither.inference.intent.BayesPredictor;
import dev.whither.inference.intent.Outlook;
import dev.whither.inference.sensor.Observation;
import dev.whither.job.model.ModelFile;
import dev.whither.job.settings.Settings;
import dev.whither.job.settings.SettingsSource;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FitTest {
    private static Path model;
    private static Settings fitted;

    @TempDir
    Path folder;

    @BeforeAll
    static void fit(@TempDir Path shared) throws IOException {
        model = Ferries.fit(shared, 40);
        fitted = SettingsSource.of("model=" + model);
    }

    @Test
    void aKnownRouteBeatsTheHeadingAndItsForecastRoundsTheHeadland() {
        List<Observation> voyage = Ferries.voyage("f0", 99, Ferries.NORTH, 5);
        Settings cold = SettingsSource.of("preset=vessel", "destinations=" + model.resolveSibling("ports.csv"));
        assertThat(Ferries.first(Ferries.outlook(cold, voyage, 0.3))).isEqualTo("east");

        Outlook outlook = Ferries.outlook(fitted, voyage, 0.3);
        assertThat(Ferries.first(outlook)).isEqualTo("north");
        assertThat(outlook.account().basis()).containsExactly(Outlook.Basis.values());
        assertThat(outlook.account().offRoute()).isLessThan(0.1);
        Place later = outlook.situation()
                .frame()
                .toPlace(outlook.forecast(900).position().mean());
        assertThat(later.distanceTo(voyage.get((int) (0.3 * voyage.size()) + 29).position()))
                .isLessThan(600);
    }

    @Test
    void withNoModelAFastTargetsArrivalFollowsItsOwnSpeed() {
        Settings cold = SettingsSource.of("preset=vessel", "destinations=" + model.resolveSibling("ports.csv"));
        List<Observation> racer = IntStream.range(0, 21)
                .mapToObj(i -> Observation.at("r", 10_000L * i, Place.xy(180.0 * i, 0, Double.NaN)))
                .toList();
        Outlook outlook = Ferries.outlook(cold, racer, 1);
        int east = outlook.ranking()[0];
        assertThat(Ferries.first(outlook)).isEqualTo("east");
        double truth = (8000 - 300 - 3600) / 18.0;
        double bridgeAlone =
                new BayesPredictor(0).predict(outlook.situation()).arrival(east).quantile(0.5);
        assertThat(Math.abs(outlook.arrival(east).quantile(0.5) - truth)).isLessThan(Math.abs(bridgeAlone - truth) / 2);
    }

    @Test
    void aDestinationThatTheModelNeverSawIsStillPredicted() {
        Outlook outlook = Ferries.outlook(fitted, Ferries.voyage("new", 99, Ferries.WEST, 5), 0.6);
        assertThat(Ferries.first(outlook)).isEqualTo("west");
        assertThat(outlook.account().basis()).containsExactly(Outlook.Basis.MOTION);
        assertThat(outlook.account().offRoute()).isGreaterThan(0.8);
    }

    @Test
    void aChangeOfMindIsFollowed() {
        List<Observation> voyage = Ferries.voyage("f0", 99, new double[] {0, 0, 4000, 0, 4000, 1500, 8000, 0}, 5);
        int turn = 6 + (4000 + 1500) / 180;
        assertThat(Ferries.first(Ferries.outlook(fitted, voyage, (turn - 1.0) / voyage.size())))
                .isEqualTo("north");
        assertThat(Ferries.first(Ferries.outlook(fitted, voyage, (turn + 10.0) / voyage.size())))
                .isEqualTo("east");
    }

    @Test
    void noneRisesForATargetBoundSomewhereUnlisted() {
        assertThat(Ferries.outlook(fitted, Ferries.voyage("new", 99, new double[] {0, 0, -1000, -15_000}, 5), 0.7)
                        .none())
                .isGreaterThan(0.5);
        assertThat(Ferries.outlook(fitted, Ferries.voyage("f1", 99, Ferries.EAST, 5), 0.7)
                        .none())
                .isLessThan(0.05);
    }

    @Test
    void evaluateRanksTheModelAboveItsBaselines() throws IOException {
        Cli cli = Cli.succeed(
                "evaluate",
                "--model",
                model,
                "--input",
                Ferries.archive(folder.resolve("new.csv"), 20, 2),
                "--out",
                folder);
        JsonNode scores =
                new ObjectMapper().readTree(folder.resolve("evaluation.json").toFile());
        assertThat(cli.out()).contains("nearest", "bearing", "dead reckoning");
        assertThat(scores.path("arrived").asInt()).isEqualTo(20);
        assertThat(scores.at("/methods/0/accuracy").asDouble()).isGreaterThan(0.95);
        assertThat(scores.path("methods").valueStream().skip(1))
                .hasSize(3)
                .allMatch(method -> method.path("accuracy").asDouble() < 0.9);
        assertThat(scores.path("arrivalCoverage90").asDouble()).isBetween(0.75, 1.0);
        assertThat(scores.at("/forecasts/1/meanError").asDouble())
                .isLessThan(scores.at("/forecasts/1/deadReckoningError").asDouble() / 3);
        assertThat(scores.at("/alerts/0/warned").asInt()).isEqualTo(20);
    }

    @Test
    void aTargetThatFallsSilentAtItsDestinationIsScoredAsStayingThere() throws IOException {
        List<Observation> whole = Ferries.voyage("f0", 99, Ferries.NORTH, 5);

        // The voyage takes about half an hour. One that ends in a stop may leave again at any time.
        assertThat(horizonsScored(whole, "stops")).contains(900.0).doesNotContain(3600.0);
        assertThat(horizonsScored(whole.subList(0, whole.size() - 6), "vanishes"))
                .contains(3600.0)
                .doesNotContain(10_800.0);
    }

    private List<Double> horizonsScored(List<Observation> voyage, String name) throws IOException {
        Path input = Ferries.write(folder.resolve(name + ".csv"), voyage);
        Cli.succeed("evaluate", "--model", model, "--input", input, "--out", folder.resolve(name));
        return new ObjectMapper()
                .readTree(folder.resolve(name + "/evaluation.json").toFile())
                .path("forecasts")
                .valueStream()
                .map(forecast -> forecast.path("seconds").asDouble())
                .toList();
    }

    @Test
    void aFerryThatGathersWayAtItsPierIsForecastToCarryOn() {
        List<Observation> leaving = IntStream.range(0, 64)
                .mapToObj(i -> Observation.at("f0", 10_000L * i, Place.xy(11.0 * Math.max(0, i - 59), 0, Double.NaN)))
                .toList();

        Outlook still = Ferries.outlook(fitted, leaving.subList(0, 60), 1);
        Outlook stirring = Ferries.outlook(fitted, leaving, 1);

        assertThat(stirring.situation().snapshot().voyage().stopped()).isTrue();
        assertThat(still.forecast(60).position().mean().x()).isBetween(-1.0, 1.0);
        assertThat(stirring.forecast(60).position().mean().x()).isBetween(80.0, 140.0);
        assertThat(stirring.forecast(3600).position().mean().x()).isLessThan(400);
    }

    @Test
    void cuttingTheInputShortChangesNoEarlierIntent() throws IOException {
        List<Observation> voyage = Ferries.voyage("f0", 99, Ferries.NORTH, 5);
        List<List<JsonNode>> runs = new ArrayList<>();
        for (int length : List.of(voyage.size(), 30)) {
            Path out = folder.resolve("out" + length);
            Cli.succeed(
                    "run",
                    "--model",
                    model,
                    "--set",
                    "intents.window=0s",
                    "--out",
                    out,
                    "--input",
                    Ferries.write(folder.resolve(length + ".csv"), voyage.subList(0, length)));
            runs.add(Cli.records(out, "intents"));
        }
        // The sudden start and the square corner each cost a fix.
        assertThat(runs.get(1)).hasSize(28).isEqualTo(runs.get(0).subList(0, 28));
    }

    @Test
    void theModelSaysHowManyVoyagesFromHereWentThere() {
        Outlook outlook = Ferries.outlook(fitted, Ferries.voyage("new", 99, Ferries.NORTH, 5), 0.3);
        assertThat(outlook.account().reasons().get())
                .map(Account.Reason::text)
                .contains("20 of 20 voyages from here went there");
    }

    @Test
    void weightsLearnedFromAnArchiveServeARunWithNoModel() throws IOException {
        Path settings = Files.writeString(
                folder.resolve("area.yaml"), "preset: vessel\ndestinations: " + model.resolveSibling("ports.csv"));
        Cli.succeed(
                "weights",
                "--archive",
                settings,
                model.resolveSibling("history.csv"),
                "--out",
                folder.resolve("own.weights"));
        Settings own = new SettingsSource(
                        settings, Map.of(), List.of("intents.weights=" + folder.resolve("own.weights")))
                .load();
        assertThat(Ferries.first(Ferries.outlook(own, Ferries.voyage("new", 99, Ferries.NORTH, 5), 0.3)))
                .as("the built-in weights say east")
                .isEqualTo("north");
    }

    @Test
    void destinationsAreDiscoveredFromWhereTargetsStop() throws IOException {
        Cli.succeed(
                "fit",
                "--preset",
                "vessel",
                "--input",
                Ferries.archive(folder.resolve("history.csv"), 12, 1),
                "--out",
                folder.resolve("found"));
        assertThat(SettingsSource.of("destinations=" + folder.resolve("found-destinations.csv"))
                        .places()
                        .destinations())
                .extracting(found -> Math.round(found.place().east() / 100) + " "
                        + Math.round(found.place().north() / 100))
                .containsExactlyInAnyOrder("0 60", "80 0");
    }

    @Test
    void tooLittleDataGivesNoModelAndNoOtherFileIsOverwritten() throws IOException {
        Path input = Ferries.archive(folder.resolve("history.csv"), 1, 1);
        Cli small = Cli.run("fit", "--preset", "vessel", "--input", input, "--out", folder.resolve("small"));
        assertThat(small.status() + small.err()).startsWith("2").contains("too small");
        assertThat(folder.resolve("small")).doesNotExist();
        assertThat(Cli.run("fit", "--input", input, "--out", input).err()).contains("is not a model");
        assertThat(Cli.run("run", "--input", input, "--model", input).err()).contains("is not a model");
    }

    @Test
    void theNoiseOfSimulatedTracksIsRecovered() {
        Cli.succeed("simulate", "harbours", "--tracks", 12, "--out", folder);
        Cli.succeed("fit", "--input", folder.resolve("detections.csv"), "--out", folder.resolve("model"));
        Map<String, Double> parameters =
                ModelFile.read(folder.resolve("model")).kinds().get("").parameters();
        // The scene has 0.043 m/s^1.5, to which bridging adds a little.
        assertThat(parameters.get("filter.motion.sigma")).isBetween(0.035, 0.055);
        assertThat(parameters.get("sensors.default.sigma.position")).isLessThan(4);
    }
}
