package io.montecell.sheet;

import static org.assertj.core.api.Assertions.assertThat;

import io.montecell.call.request.GreekRequest;
import io.montecell.call.request.Problems;
import io.montecell.call.request.Request;
import io.montecell.host.Programs;
import io.montecell.montecarlo.engine.Estimate;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The same calls in other JVMs, which must print the very same numbers. */
class SameBitsTest {
  private static final List<String> CALLS =
      List.of(
          "gbm(100,0.05,0.2) asian(call,100,1,252) method=plain",
          "gbm(100,0.05,0.2) asian(call,100,1,12) method=auto",
          "gbm(100,0.05,0.2) european(call,250,1) method=auto",
          "gbm({100,90},0.05,0.2,0,0.5) basket(put,95,1,{0.5,0.5}) method=halton+control",
          "heston(100,0.05,0.04,1.5,0.05,0.4,-0.6) barrier(call,100,1,uo,130) steps=8",
          "merton(100,0.05,0.2,1,-0.1,0.15) lookback(put,floating,1) steps=4",
          "gbm(100,0.05,0.2) american(put,100,1,4) method=antithetic",
          "localvol(100,0.02,surface({0.5,1},{80,100,120},{0.26,0.25;0.2,0.21;0.18,0.19})) asian(put,100,1,4) steps=8",
          "sde(1,0,SIN(x),0.3*ABS(x)^0.7) payoff(LN(1+ST^2),1) steps=8",
          "region(-inf,inf,2) EXP(-SUMSQ(x)) proposal=histogram",
          "gamma(2,3) SQRT(x) method=stratified");

  @TempDir Path folder;

  /** With an argument, it first runs each call long enough for the JIT to compile it fully. */
  public static void main(String[] args) {
    if (args.length > 0) {
      var unused = bits("paths=300000");
    }
    bits("paths=1500; threads=" + (1 + args.length)).forEach(System.out::println);
  }

  /** Two tables of Greeks, by a sweep and on a lattice, and then each call. */
  private static List<String> bits(String options) {
    Stream<String> greeks =
        Stream.of("asian(call,100,1,12)", "european(call,100,1)")
            .map(product -> GreekRequest.all(Problems.price("gbm(100,0.05,0.2)", product), options))
            .map(
                table ->
                    Arrays.stream(table)
                        .skip(1)
                        .map(row -> Double.toHexString((Double) row[1]))
                        .toList()
                        .toString());
    Stream<String> calls =
        CALLS.stream()
            .map(call -> call.split(" ", -1))
            .map(
                call -> {
                  Estimate estimate =
                      Request.of(Problems.any(call[0], call[1]), call[2] + "; " + options)
                          .estimate();
                  return Double.toHexString(estimate.value())
                      + " "
                      + Double.toHexString(estimate.stderr());
                });
    return Stream.concat(greeks, calls).toList();
  }

  @Test
  @Tag("long")
  void inTheInterpreterWithNarrowerSimdAndOnEveryInstalledJdk() throws Exception {
    List<String> here = bits("paths=1500");
    assertThat(run(Programs.java(List.of("-Xint"), SameBitsTest.class))).isEqualTo(here);
    List<String> flags = List.of("-XX:+IgnoreUnrecognizedVMOptions", "-XX:UseAVX=2");
    assertThat(run(Programs.java(flags, SameBitsTest.class, "warm"))).isEqualTo(here);
    for (Path java : jdks()) {
      List<String> command = new ArrayList<>(Programs.java(List.of(), SameBitsTest.class, "warm"));
      command.set(0, java.toString());
      assertThat(run(command)).as("%s", java).isEqualTo(here);
    }
  }

  /**
   * The last three calls are left out, since libraries' functions may differ between processors.
   */
  @Test
  void bitsChangeOnlyWithTheVersion() {
    List<String> bits = bits("paths=1500");
    String digest = Integer.toHexString(bits.subList(0, bits.size() - 3).hashCode());
    assertThat(Reference.lines("/released/bits.txt"))
        .as("if seeded results changed, raise the version in pom.xml and add its line")
        .contains(System.getProperty("montecell.version") + " " + digest);
  }

  /** This JDK, and those beside it that are 17 or later. */
  private static Set<Path> jdks() throws IOException {
    Set<Path> found = new TreeSet<>();
    for (File home : new File(System.getProperty("java.home")).getParentFile().listFiles()) {
      Path release = home.toPath().resolve("release");
      Path java = home.toPath().resolve("bin/java");
      if (Files.isExecutable(java)
          && Files.exists(release)
          && Files.readString(release).matches("(?s).*JAVA_VERSION=\"(1[7-9]|[2-9]\\d).*")) {
        found.add(java.toRealPath());
      }
    }
    return found;
  }

  private List<String> run(List<String> command) throws Exception {
    return Programs.output(new ProcessBuilder(command), folder);
  }
}
