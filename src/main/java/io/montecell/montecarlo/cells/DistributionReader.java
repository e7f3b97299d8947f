package io.montecell.montecarlo.cells;

import io.montecell.montecarlo.distribution.Univariate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Montecell's own descriptions of distributions, which a sheet draws from with MC.QUANTILE. */
public interface DistributionReader {
  Univariate read(String description);

  /** What MC.DIST gives for these arguments. */
  String describe(List<@Nullable Object> arguments);
}
