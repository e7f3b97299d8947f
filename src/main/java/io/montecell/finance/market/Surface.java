package io.montecell.finance.market;

import io.montecell.base.Numbers;
import io.montecell.base.Refusal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.hipparchus.util.FastMath;

/**
 * Quoted implied vols: Black's, on the forward for each expiry.
 *
 * @param smiles by increasing expiry
 * @param byTerm whether a quote keeps its term as time passes, and not its expiry date
 */
public record Surface(List<Smile> smiles, boolean byTerm) {
  /** The input that tilts every smile. */
  public static final String SKEW = "skew";

  /** The strike, as a share of the spot, whose vol moves by the whole of a shock to the skew. */
  private static final double SKEW_STRIKE = 0.9;

  /** The quotes of one expiry, by increasing strike. */
  public record Smile(double expiry, double[] strikes, double[] vols) {}

  /** Each quote, expiry by expiry. */
  public List<VolQuote> quotes(int asset) {
    List<VolQuote> quotes = new ArrayList<>();
    for (Smile smile : smiles) {
      for (int i = 0; i < smile.vols().length; i++) {
        // One vol cannot move far against its neighbours before the quotes allow arbitrage.
        Input input =
            new Input(
                VolQuote.name(quotes.size()),
                asset,
                smile.vols()[i] / 100,
                smile.vols()[i],
                Double.POSITIVE_INFINITY);
        quotes.add(new VolQuote(input, smile.expiry(), OptionalDouble.of(smile.strikes()[i])));
      }
    }
    return quotes;
  }

  /** Every vol, in the same order. */
  public double[] vols() {
    return smiles.stream().flatMapToDouble(smile -> Arrays.stream(smile.vols())).toArray();
  }

  /** A smile's vols under a market's shocks. The skew turns them about the quoted spot. */
  public double[] vols(Smile smile, Market market, int asset, double spot) {
    double skew = market.shift(SKEW, asset, 0);
    int before =
        smiles.subList(0, smiles.indexOf(smile)).stream()
            .mapToInt(each -> each.vols().length)
            .sum();
    double[] vols = new double[smile.vols().length];
    for (int i = 0; i < vols.length; i++) {
      vols[i] =
          smile.vols()[i]
              + market.shift(Input.VOL, asset, smile.vols()[i])
              + market.quoteShift(asset, before + i, smile.expiry(), smile.vols()[i])
              + skew * tilt(smile.strikes()[i], spot);
      if (vols[i] <= 0) {
        throw new Refusal(
            "the shock takes the vol at expiry %s and strike %s from %s to %s, which it cannot be: use a smaller one"
                .formatted(
                    Numbers.brief(smile.expiry()),
                    Numbers.brief(smile.strikes()[i]),
                    Numbers.brief(smile.vols()[i]),
                    Numbers.brief(vols[i])));
      }
    }
    return vols;
  }

  private static double tilt(double strike, double spot) {
    return FastMath.log(strike / spot) / FastMath.log(SKEW_STRIKE);
  }

  /** The input that moves every quote alike. */
  public Input level(int asset) {
    return Input.positive(Input.VOL, asset, Arrays.stream(vols()).min().orElseThrow());
  }

  public Input skew(int asset, double spot) {
    double steepest =
        smiles.stream()
            .flatMapToDouble(smile -> Arrays.stream(smile.strikes()))
            .map(strike -> Math.abs(tilt(strike, spot)))
            .reduce(1, Math::max);
    double room = level(asset).below() / steepest;
    return new Input(SKEW, asset, room / 20, room, room);
  }

  /** The quote nearest in strike, at the first expiry from a time on, or else the last. */
  public double nearestVol(double time, double strike) {
    Smile smile =
        smiles.stream()
            .filter(each -> each.expiry() >= time)
            .findFirst()
            .orElse(smiles.get(smiles.size() - 1));
    return smile
        .vols()[
        IntStream.range(0, smile.vols().length)
            .boxed()
            .min(Comparator.comparingDouble(i -> Math.abs(smile.strikes()[i] - strike)))
            .orElseThrow()];
  }
}
