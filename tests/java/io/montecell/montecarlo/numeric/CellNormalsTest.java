package io.montecell.montecarlo.numeric;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.montecell.montecarlo.points.Sobol;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;

class CellNormalsTest {
  private static final NormalDistribution NORMAL = NormalDistribution.of(0, 1);
  private static final int PLACES = 64;

  /** The middle of each of 64 equal parts of every cell, against Commons Statistics. */
  @Test
  void eachNormalHasTheProbabilityOfItsCellAndPlace() {
    int[] digits = new int[PLACES];
    double[] normals = new double[PLACES];
    double squares = 0;
    for (int cell = 4; cell < 1020; cell++) {
      for (int i = 0; i < PLACES; i++) {
        digits[i] = Integer.reverse(cell << 22) | (2 * i + 1 - PLACES) << 25;
      }
      new CellNormals().apply(digits, normals, PLACES);
      for (int i = 0; i < PLACES; i++) {
        double u = (cell + (i + 0.5) / PLACES) / 1024;
        assertThat(NORMAL.cumulativeProbability(normals[i])).isCloseTo(u, within(1e-6));
        squares += Math.pow(normals[i], 2) - Math.pow(NORMAL.inverseCumulativeProbability(u), 2);
      }
    }
    assertThat(squares / 1024 / PLACES).isCloseTo(0, within(1e-9));
  }

  @Test
  void theyLieInTheCellsOfTheUniformsAndMatchThemInTheTails() {
    Sobol sobol = new Sobol(9, true);
    double[] uniforms = new double[512];
    double[] normals = new double[512];
    int tails = 0;
    for (long first = 0; first < 4096; first += 512) {
      sobol.fill(0x1234_5678_9abcL, 0, 8, first, uniforms, new int[512], 512);
      int[] digits = new int[512];
      sobol.fillDigits(0x1234_5678_9abcL, 8, first, digits, 512);
      new CellNormals().apply(digits, normals, 512);
      for (int i = 0; i < 512; i++) {
        boolean tail = Math.abs(uniforms[i] - 0.5) > 0.5 - 1.0 / 256;
        tails += tail ? 1 : 0;
        assertThat(NORMAL.cumulativeProbability(normals[i]))
            .isCloseTo(uniforms[i], within(tail ? 1e-12 : 1.0 / 1024 + 1e-6));
      }
    }
    assertThat(tails).isEqualTo(32);
  }
}
