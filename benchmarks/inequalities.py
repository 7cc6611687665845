"""How many of the listed inequalities `prove` decides, and how quickly, beside Z3.

`python -m benchmarks.inequalities [NUMBER ...]` runs some of them alone.
"""

import ast
import multiprocessing
import signal
import sys
import time
from functools import reduce
from statistics import median

import z3

from benchmarks.inequalities_list import inequalities
from benchmarks.timing import duration, print_table
from rcfif_sym.proof import kernel
from rcfif_sym.proof.search import prove

Z3_SECONDS = 5


def ask_z3(hypotheses, goal):
    """Z3's verdict, from a reading of the text that shares no formula with `prove`."""
    solver = z3.SolverFor("QF_NRA")

    def root(value):
        variable = z3.FreshReal()
        solver.add(variable >= 0, variable * variable == value)
        return variable

    functions = {
        "sqrt": root,
        "abs": z3.Abs,
        "max": lambda *values: reduce(lambda a, b: z3.If(a >= b, a, b), values),
        "min": lambda *values: reduce(lambda a, b: z3.If(a <= b, a, b), values),
    }

    def leaf(node):
        if isinstance(node, ast.Call):
            return functions[node.func.id](*(kernel.fold(part, leaf) for part in node.args))
        return z3.Real(node.id) if isinstance(node, ast.Name) else z3.RealVal(node.value)

    def relation(node):
        difference = kernel.fold(node.left, leaf) - kernel.fold(node.comparators[0], leaf)
        above, level, below = difference > 0, difference == 0, difference < 0
        signs = {">": above, "<": below, "==": level, ">=": z3.Not(below), "<=": z3.Not(above)}
        return signs[kernel.COMPARISONS[type(node.ops[0])]]

    *given, wanted = map(relation, kernel.parse(f"{hypotheses}, {goal}").elts)
    solver.add(*given, z3.Not(wanted))
    return {"unsat": "proved", "sat": "refuted"}.get(str(solver.check()), "undecided")


def timed(decide, hypotheses, goal):
    start = time.process_time()
    return decide(hypotheses, goal), time.process_time() - start


def z3_in_time(hypotheses, goal):
    """Z3 can overrun its own timeout, so it runs in a process that a CPU timer ends."""

    def work():
        signal.signal(signal.SIGPROF, signal.SIG_DFL)
        signal.setitimer(signal.ITIMER_PROF, Z3_SECONDS)
        answers.put(timed(ask_z3, hypotheses, goal))

    context = multiprocessing.get_context("fork")
    answers, child = context.SimpleQueue(), context.Process(target=work)
    child.start()
    child.join()
    if child.exitcode not in (0, -signal.SIGPROF):
        sys.exit(f"Z3 failed on {goal}")
    return ("undecided", Z3_SECONDS) if answers.empty() else answers.get()


def ours(hypotheses, goal):
    return prove(hypotheses, goal).verdict.value


def summary(name, results):
    verdicts, times = zip(*results, strict=True)
    counts = (str(verdicts.count(verdict)) for verdict in ("proved", "refuted", "undecided"))
    return name, *counts, *(duration(measure(times)) for measure in (median, max, sum))


def main(numbers=()):
    listed = [row for row in enumerate(inequalities(), 1) if not numbers or row[0] in numbers]
    ours("x >= 0", "x**4 - 3*x**3 + x + 8 > 0")  # loads the solvers
    mine = [timed(ours, *problem) for _, (_, *problem) in listed]
    theirs = [z3_in_time(*problem) for _, (_, *problem) in listed]
    rows = [
        (str(number), name, verdict, duration(seconds), other, duration(other_seconds))
        for (number, (name, *_)), (verdict, seconds), (other, other_seconds) in zip(
            listed, mine, theirs, strict=True
        )
    ]
    print_table(["number", "about", "prove", "time", "Z3", "time"], rows)
    print_table(
        ["", "proved", "refuted", "undecided", "median", "slowest", "total"],
        [summary("prove", mine), summary(f"Z3 {z3.get_version_string()}", theirs)],
    )
    if clashes := [row[0] for row in rows if {row[2], row[4]} == {"proved", "refuted"}]:
        sys.exit(f"the verdicts contradict each other on {', '.join(clashes)}")


if __name__ == "__main__":
    main([int(word) for word in sys.argv[1:]])
