package io.montecell.accuracy;

import io.montecell.montecarlo.estimate.importance.RareEventCases;
import io.montecell.montecarlo.random.Seeds;
import io.montecell.sheet.DistributionCases;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Counts how often the 95% interval holds the true value, over random cases. It prints the table of
 * docs/accuracy.md, and then each case that is over three standard errors out.
 *
 * <p>Its arguments are the cases of each family and, optionally, a pattern in a family's name.
 */
public final class Sweep {
  private Sweep() {}

  static Map<String, Function<SplittableRandom, Case>> families() {
    Map<String, Function<SplittableRandom, Case>> families =
        new LinkedHashMap<>(PriceCases.families());
    families.putAll(TradeCases.families());
    families.putAll(SmileCases.families());
    families.putAll(GreekCases.families());
    families.put(
        "distributions and samplers",
        random -> {
          DistributionCases.Case mean = DistributionCases.of(random.nextInt(1_000_000));
          return new Case(mean.over(), mean.what(), mean.truth(), 1e-12 * Math.abs(mean.truth()));
        });
    families.put(
        "rare events and narrow peaks",
        random -> {
          RareEventCases.Kind[] kinds = RareEventCases.Kind.values();
          RareEventCases.Case mean =
              RareEventCases.of(kinds[random.nextInt(kinds.length)], random.nextInt(1_000_000));
          return new Case(mean.over(), mean.what(), mean.truth(), 0);
        });
    return families;
  }

  /** Runs on one seed would be wrong together, so every case of every family has its own. */
  static List<Trial> run(String family, int cases, String options) {
    Function<SplittableRandom, Case> maker = families().get(family);
    return IntStream.range(0, cases)
        .parallel()
        .mapToObj(
            i ->
                Trial.of(maker, Seeds.derive(family.hashCode(), i) >>> 16, "threads=1; " + options))
        .toList();
  }

  public static void main(String[] args) {
    System.out.println(
        "| Family | Intervals that hold | Worst error with no warning, in standard errors | Median standard error |");
    System.out.println("|---|---|---|---|");
    List<Trial> far = new ArrayList<>();
    for (String family : families().keySet()) {
      if (args.length < 2 || Pattern.compile(args[1]).matcher(family).find()) {
        List<Trial> trials = run(family, Integer.parseInt(args[0]), "");
        double median =
            trials.stream()
                .mapToDouble(Trial::relativeStderr)
                .sorted()
                .toArray()[trials.size() / 2];
        System.out.printf(
            Locale.ROOT,
            "| %s | %d of %d | %.1f | %.1g%% |%n",
            family,
            trials.stream().filter(Trial::covers).count(),
            trials.size(),
            trials.stream()
                .filter(trial -> !trial.warned())
                .mapToDouble(Trial::standardised)
                .max()
                .orElse(0),
            100 * median);
        trials.stream().filter(trial -> trial.standardised() > 3).forEach(far::add);
      }
    }
    far.forEach(System.out::println);
  }
}
