"""SciPy's CG on Grid's formulas, which SymPy turns into vectorised NumPy with exact gradients. Argument: a JSON file of problems."""
import json
import re
import sys
import time

import numpy as np
import sympy
import timing  # noqa: F401 (it tunes the allocator)
from scipy.optimize import minimize

INNERMOST_SUM = re.compile(r"sum\((\w+) = ([^.,]+)\.\.([^,]+),(?!.*sum\()")


def whole_power(base, exponent):
    """NumPy's own power calls pow() for each element."""
    half = base if exponent < 4 else whole_power(base, exponent // 2)
    return half * half * base if exponent % 2 else half * half


class Sum:
    """One sum of a formula. Its body may use entries of x and the values of other sums, which are called S0, S1 and so on."""

    def __init__(self, body, index, first, last, n):
        self.count, self.places = last - first + 1, {}

        def name_entry(match):
            start, following = (round(eval(match[1], {index: k, "n": n})) - 1 for k in (first, first + 1))
            place = start if start == following else (start, start + self.count * (following - start), following - start)
            return self.places.setdefault(place, f"x_{len(self.places)}")

        counter = sympy.Symbol(index, real=True)
        body = re.sub(r"x\[([^]]+)]", name_entry, body)
        self.inner = sorted(set(re.findall(r"\bS(\d+)", body)))
        inputs = [sympy.Symbol(name, real=True) for name in [*self.places.values(), *(f"S{k}" for k in self.inner)]]
        term = sympy.sympify(body, {"n": n, "abs": sympy.Abs, index: counter, **{str(symbol): symbol for symbol in inputs}})
        results = sympy.Tuple(term, *(term.diff(symbol) for symbol in inputs))

        # What depends on the index alone is computed once.
        fixed = {part: sympy.Dummy() for part in sympy.preorder_traversal(results) if part.free_symbols == {counter} and part.is_scalar}
        self.tables = [sympy.lambdify(counter, part)(np.arange(first, last + 1.0)) for part in fixed]
        results = results.xreplace(fixed).replace(lambda e: e.is_Pow and e.exp.is_Integer and e.exp > 2, lambda e: sympy.Function("whole_power")(*e.args))
        self.function = sympy.lambdify([*inputs, *fixed.values()], list(results), [{"whole_power": whole_power}, "numpy"], cse=True)
        self.entries = [place if isinstance(place, int) else slice(*place) for place in self.places]

    def total(self, terms):
        return terms.sum() if isinstance(terms, np.ndarray) else terms * self.count


def compile_formula(text, let, n):
    for name, formula in reversed(let.items()):
        text = re.sub(rf"\b{name}\b", f"({formula})", text)
    sums = []
    while match := INNERMOST_SUM.search(text):
        end = next(k for k in range(match.end(), len(text)) if text.count(")", match.start(), k + 1) == text.count("(", match.start(), k + 1))
        first, last = (round(eval(bound, {"n": n})) for bound in match.group(2, 3))
        sums.append(Sum(text[match.end():end], match[1], first, last, n))
        text = f"{text[:match.start()]}S{len(sums) - 1}{text[end + 1:]}"
    sums.append(Sum(text, "i", 1, 1, n))

    def objective(x):
        values, partials = [], []
        for each in sums:
            terms, *slopes = each.function(*(x[entry] for entry in each.entries), *(values[int(k)] for k in each.inner), *each.tables)
            values.append(each.total(terms))
            partials.append(slopes)
        gradient, weights = np.zeros(n), [0] * (len(sums) - 1) + [1]
        for k, each in reversed(list(enumerate(sums))):
            for entry, slope in zip(each.entries, partials[k]):
                slope = each.total(slope) if isinstance(entry, int) else slope
                gradient[entry] += slope if weights[k] == 1 else weights[k] * slope
            for inner, slope in zip(each.inner, partials[k][len(each.entries):]):
                weights[int(inner)] += weights[k] * each.total(slope)
        return values[-1], gradient

    return objective


def measure(problem):
    start = np.array(problem["start"], float)
    objective, seconds = compile_formula(problem["f"], problem["let"], len(start)), []
    while len(seconds) < 3 and sum(seconds) < 0.1:
        began = time.process_time()
        answer = minimize(objective, start, jac=True, method="CG", options={"gtol": 1e-6, "norm": 2, "maxiter": 2000}).x
        seconds.append(time.process_time() - began)
    value, gradient = objective(start)
    solved = bool(np.linalg.norm(objective(answer)[1]) <= 1e-6)
    return {"value": value, "squared_norm": gradient @ gradient, "solved": solved, "seconds": min(seconds)}


with open(sys.argv[1], encoding="utf-8") as file, np.errstate(all="ignore"):
    print(json.dumps([measure(problem) for problem in json.load(file)]))
