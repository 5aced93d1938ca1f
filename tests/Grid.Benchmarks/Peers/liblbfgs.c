/* liblbfgs on twelve problems in C. Arguments: n, the most iterations and the memory. Prints the seconds for each iteration. */
#include <lbfgs.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#define OBJECTIVE(name) static double name(const double *restrict x, double *restrict g, int n)

static double *scratch;

OBJECTIVE(raydan_1) {
  double f = 0;
  for (int i = 0; i < n; i++) {
    double e = exp(x[i]), weight = 0.1 * (i + 1);
    f += weight * (e - x[i]);
    g[i] = weight * (e - 1);
  }
  return f;
}

OBJECTIVE(diagonal_2) {
  double f = 0;
  for (int i = 0; i < n; i++) {
    double e = exp(x[i]), inverse = 1.0 / (i + 1);
    f += e - x[i] * inverse;
    g[i] = e - inverse;
  }
  return f;
}

OBJECTIVE(quadratic_qf2) {
  double f = 0;
  for (int i = 0; i < n; i++) {
    double t = x[i] * x[i] - 1;
    f += (i + 1) * t * t;
    g[i] = 2 * (i + 1) * t * x[i];
  }
  g[n - 1] -= 1;
  return f / 2 - x[n - 1];
}

OBJECTIVE(extended_rosenbrock) {
  double f = 0;
  for (int i = 0; i < n; i += 2) {
    double t = x[i + 1] - x[i] * x[i], u = 1 - x[i];
    f += 100 * t * t + u * u;
    g[i] = -400 * x[i] * t - 2 * u;
    g[i + 1] = 200 * t;
  }
  return f;
}

OBJECTIVE(extended_powell) {
  double f = 0;
  for (int i = 0; i < n; i += 4) {
    double p = x[i] + 10 * x[i + 1], q = x[i + 2] - x[i + 3], r = x[i + 1] - 2 * x[i + 2], s = x[i] - x[i + 3];
    double r3 = r * r * r, s3 = s * s * s;
    f += p * p + 5 * q * q + r3 * r + 10 * s3 * s;
    g[i] = 2 * p + 40 * s3;
    g[i + 1] = 20 * p + 4 * r3;
    g[i + 2] = 10 * q - 8 * r3;
    g[i + 3] = -10 * q - 40 * s3;
  }
  return f;
}

OBJECTIVE(engval1) {
  double f = 0, before = 0;
  for (int i = 0; i < n - 1; i++) {
    double t = x[i] * x[i] + x[i + 1] * x[i + 1];
    f += t * t - 4 * x[i] + 3;
    g[i] = 4 * x[i] * (t + before) - 4;
    before = t;
  }
  g[n - 1] = 4 * x[n - 1] * before;
  return f;
}

OBJECTIVE(fletchcr) {
  double f = 0, before = 0;
  for (int i = 0; i < n - 1; i++) {
    double t = x[i + 1] - x[i] + 1 - x[i] * x[i];
    f += t * t;
    g[i] = 200 * (before - t * (1 + 2 * x[i]));
    before = t;
  }
  g[n - 1] = 200 * before;
  return 100 * f;
}

OBJECTIVE(cosine) {
  double f = 0, before = 0;
  for (int i = 0; i < n - 1; i++) {
    double t = x[i] * x[i] - x[i + 1] / 2, s = sin(t);
    f += cos(t);
    g[i] = before / 2 - 2 * x[i] * s;
    before = s;
  }
  g[n - 1] = before / 2;
  return f;
}

OBJECTIVE(dixmaane) {
  double f = 1, unit = 1.0 / n;
  for (int i = 0, m = n / 3; i < m; i++) {
    double a = x[i], b = x[i + m], c = x[i + 2 * m], share = (i + 1) * unit, ab2 = a * b * b, bc2 = b * c * c;
    f += share * a * (a + 0.125 * c) + (share + 1.0 / 3) * b * b + (share + 2.0 / 3) * c * c + 0.125 * (ab2 * ab2 + bc2 * bc2);
    g[i] = share * (2 * a + 0.125 * c) + 0.25 * ab2 * b * b;
    g[i + m] = 2 * (share + 1.0 / 3) * b + 0.5 * ab2 * a * b + 0.25 * bc2 * c * c;
    g[i + 2 * m] = 2 * (share + 2.0 / 3) * c + 0.5 * bc2 * b * c + 0.125 * share * a;
  }
  return f;
}

OBJECTIVE(liarwhd) {
  double f = 0, sum = 0;
  for (int i = 0; i < n; i++) {
    double t = x[i] * x[i] - x[0], u = x[i] - 1;
    f += 4 * t * t + u * u;
    sum += t;
    g[i] = 16 * t * x[i] + 2 * u;
  }
  g[0] -= 8 * sum;
  return f;
}

OBJECTIVE(extended_qp1) {
  double f = 0, excess = -0.5;
  for (int i = 0; i < n; i++)
    excess += x[i] * x[i];
  for (int i = 0; i < n - 1; i++) {
    double t = x[i] * x[i] - 2;
    f += t * t;
    g[i] = 4 * x[i] * (t + excess);
  }
  g[n - 1] = 4 * x[n - 1] * excess;
  return f + excess * excess;
}

OBJECTIVE(extended_trigonometric) {
  double f = 0, common = n, sum = 0, *restrict sines = scratch;
  for (int i = 0; i < n; i++) {
    sines[i] = sin(x[i]);
    common -= g[i] = cos(x[i]);
  }
  for (int i = 0; i < n; i++) {
    double t = common + (i + 1) * (1 - g[i]) - sines[i];
    f += t * t;
    sum += t;
    g[i] = 2 * t * ((i + 1) * sines[i] - g[i]);
  }
  for (int i = 0; i < n; i++)
    g[i] += 2 * sum * sines[i];
  return f;
}

/* A period of 0 stands for the start 1 / i. */
static struct problem {
  const char *name;
  double (*objective)(const double *restrict, double *restrict, int);
  int period;
  double start[4];
  int iterations;
} problems[] = {
  {"raydan-1", raydan_1, 1, {1}}, {"diagonal-2", diagonal_2, 0}, {"quadratic-qf2", quadratic_qf2, 1, {0.5}},
  {"extended-rosenbrock", extended_rosenbrock, 2, {-1.2, 1}}, {"extended-powell", extended_powell, 4, {3, -1, 0, 1}},
  {"engval1", engval1, 1, {2}}, {"fletchcr", fletchcr, 1, {0}}, {"cosine", cosine, 1, {1}}, {"dixmaane", dixmaane, 1, {2}},
  {"liarwhd", liarwhd, 1, {4}}, {"extended-qp1", extended_qp1, 1, {1}}, {"extended-trigonometric", extended_trigonometric, 1, {0.2}},
};

static double evaluate(void *problem, const double *x, double *g, int n, double step) {
  return ((struct problem *)problem)->objective(x, g, n);
}

static int progress(void *problem, const double *x, const double *g, double f, double x_norm, double g_norm, double step, int n, int k, int trials) {
  ((struct problem *)problem)->iterations = k;
  return g_norm <= 1e-6;
}

static void write_start(const struct problem *problem, double *x, int n) {
  for (int i = 0; i < n; i++)
    x[i] = problem->period ? problem->start[i % problem->period] : 1.0 / (i + 1);
}

int main(int count, char **arguments) {
  int n = atoi(arguments[1]);
  lbfgs_parameter_t settings;
  lbfgs_parameter_init(&settings);
  settings.max_iterations = atoi(arguments[2]);
  settings.m = atoi(arguments[3]);
  settings.epsilon = 0;
  double *x = lbfgs_malloc(n), *g = lbfgs_malloc(n);
  scratch = lbfgs_malloc(n);

  for (struct problem *problem = problems; problem < problems + sizeof problems / sizeof *problems; problem++) {
    double best = INFINITY, squared_norm = 0;
    for (clock_t end = clock() + 0.3 * CLOCKS_PER_SEC; clock() < end;) {
      write_start(problem, x, n);
      clock_t began = clock();
      lbfgs(n, x, NULL, evaluate, progress, problem, &settings);
      best = fmin(best, (double)(clock() - began) / CLOCKS_PER_SEC / problem->iterations);
    }
    write_start(problem, x, n);
    double value = problem->objective(x, g, n);
    for (int i = 0; i < n; i++)
      squared_norm += g[i] * g[i];
    printf("%c\"%s\": {\"value\": %.17g, \"squared_norm\": %.17g, \"seconds\": %g}", problem == problems ? '{' : ',', problem->name, value, squared_norm, best);
  }
  puts("}");
}
