package io.montecell.call.simulation;

import io.montecell.call.request.Request;
import io.montecell.call.request.Warned;
import io.montecell.montecarlo.estimate.Planner;
import io.montecell.montecarlo.estimate.importance.KernelProposal;

/** MC.KERNELS: the Gaussian kernels that importance sampling fits to a problem. */
public final class KernelTable {
  private KernelTable() {}

  /** A row for each kernel: its weight, and then its centre and width on each draw. */
  public static Object[][] of(Request request) {
    return request
        .execution()
        .uncached(
            () ->
                Warned.none(
                    table(
                        Planner.kernels(
                            request.problem(), request.methodOptions(), request.settings()))));
  }

  private static Object[][] table(KernelProposal kernels) {
    int axes = kernels.axes().size();
    Object[][] table = new Object[kernels.probabilities().length + 1][1 + 2 * axes];
    table[0][0] = "weight";
    for (int axis = 0; axis < axes; axis++) {
      table[0][1 + 2 * axis] = "centre " + (axis + 1);
      table[0][2 + 2 * axis] = "width " + (axis + 1);
    }
    for (int k = 0; k < kernels.probabilities().length; k++) {
      table[k + 1][0] = kernels.probabilities()[k];
      for (int axis = 0; axis < axes; axis++) {
        table[k + 1][1 + 2 * axis] = kernels.centres()[k][axis];
        table[k + 1][2 + 2 * axis] = kernels.widths()[k][axis];
      }
    }
    return table;
  }
}
