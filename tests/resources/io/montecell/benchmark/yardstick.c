/* The benchmark's yardstick: plain paths in C that the compiler vectorises, on one thread.
   Each line of output is a workload, its nanoseconds a path-step and its price, from 65,536 paths
   of 252 steps in double precision. Yardstick.java compiles and runs it. */
#include <math.h>
#include <stdint.h>
#include <stdio.h>
#include <time.h>

enum { LANES = 512, BLOCKS = 128, STEPS = 252 };

static inline double uniform(uint64_t counter) {
  uint64_t z = counter * 0x9e3779b97f4a7c15u;
  z = (z ^ z >> 30) * 0xbf58476d1ce4e5b9u;
  z = (z ^ z >> 27) * 0x94d049bb133111ebu;
  return ((int64_t)((z ^ z >> 31) >> 11) + 0.5) * 0x1p-53;
}

/* Box-Muller, with the sine taken from the cosine. */
static void normals(uint64_t *counter, double *restrict z) {
  uint64_t from = *counter;
  for (int i = 0; i < LANES / 2; i++) {
    double radius = sqrt(-2 * log(uniform(from + i))), u = uniform(from + LANES / 2 + i);
    double c = cos(2 * M_PI * u);
    z[i] = radius * c;
    z[LANES / 2 + i] = radius * copysign(sqrt(1 - c * c), 0.5 - u);
  }
  *counter += LANES;
}

static double gbm(uint64_t counter, int accrual) {
  double total = 0, drift = 0.03 / STEPS, vol = 0.2 / sqrt(STEPS), s[LANES], sum[LANES], z[LANES];
  for (int block = 0; block < BLOCKS; block++) {
    for (int i = 0; i < LANES; i++) s[i] = 100, sum[i] = 0;
    for (int step = 0; step < STEPS; step++) {
      normals(&counter, z);
      for (int i = 0; i < LANES; i++) s[i] *= exp(drift + vol * z[i]);
      if (accrual) for (int i = 0; i < LANES; i++) sum[i] += s[i] > 90 && s[i] < 110 ? 1 : 0;
      else for (int i = 0; i < LANES; i++) sum[i] += s[i];
    }
    for (int i = 0; i < LANES; i++) total += accrual ? sum[i] : fmax(sum[i] / STEPS - 100, 0);
  }
  return exp(-0.05) * total / LANES / BLOCKS;
}

static double asian(uint64_t counter) { return gbm(counter, 0); }
static double accrual(uint64_t counter) { return gbm(counter, 1); }

/* Andersen's QE with the martingale correction, both branches on every lane. */
static double heston(uint64_t counter) {
  const double r = 0.02, kappa = 1.5, theta = 0.04, xi = 0.6, rho = -0.7, dt = 1.0 / STEPS, decay = exp(-kappa * dt);
  const double scale = xi * xi * (1 - decay) / kappa, pull = theta * (1 - decay);
  const double tilt = rho / xi + dt / 2 * (kappa * rho / xi - rho * rho / 2);
  double total = 0, s[LANES], v[LANES], sum[LANES], y[LANES], z[LANES];
  for (int block = 0; block < BLOCKS; block++) {
    for (int i = 0; i < LANES; i++) s[i] = 100, v[i] = 0.04, sum[i] = 0;
    for (int step = 0; step < STEPS; step++) {
      normals(&counter, y);
      normals(&counter, z);
      for (int i = 0; i < LANES; i++) {
        double mean = decay * v[i] + pull, c = 2 * mean * mean / (scale * (decay * v[i] + pull / 2));
        double wide = fmax(c, 1), b2 = wide - 1 + sqrt(wide * (wide - 1)), a = mean / (1 + b2);
        double root = sqrt(b2) + y[i], room = 1 - 2 * tilt * a, alive = 2 * c / (c + 2), size = mean / alive;
        double quadratic = c > 2 / 1.5 ? 1 : 0, far = fmax(log(alive / uniform(counter + i)), 0) * size;
        double next = quadratic * a * root * root + (1 - quadratic) * far;
        double moment = quadratic / sqrt(room) + (1 - quadratic) * (1 - alive + alive / (1 - tilt * size));
        double variance = (1 - rho * rho) * dt / 2 * (v[i] + next);
        s[i] *= exp(r * dt + tilt * (next - quadratic * a * b2 / room) - variance / 2 + sqrt(variance) * z[i]) / moment;
        v[i] = next;
        sum[i] += s[i];
      }
      counter += LANES;
    }
    for (int i = 0; i < LANES; i++) total += fmax(sum[i] / STEPS - 100, 0);
  }
  return exp(-r) * total / LANES / BLOCKS;
}

static void report(const char *name, double (*price)(uint64_t)) {
  double best = 1e9, value = 0;
  for (uint64_t round = 1; round <= 7; round++) {
    struct timespec from, to;
    clock_gettime(CLOCK_MONOTONIC, &from);
    value = price(round << 40);
    clock_gettime(CLOCK_MONOTONIC, &to);
    best = fmin(best, (to.tv_sec - from.tv_sec) * 1e9 + (to.tv_nsec - from.tv_nsec));
  }
  printf("%s %.3f %.4f\n", name, best / LANES / BLOCKS / STEPS, value);
}

int main(void) {
  report("asian", asian);
  report("accrual", accrual);
  report("heston", heston);
}
