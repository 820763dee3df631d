import doctest
import math
import multiprocessing
import pickle
import signal
import sys
import threading
from collections import Counter, deque
from types import MappingProxyType

import factorpk
import numpy
import pytest
import sympy
from conftest import ROOT, run, vectors

P = 2**127 - 1


def test_the_package_is_the_installed_one_and_needs_no_sage():
    assert "site-packages" in factorpk.__file__
    assert run(sys.executable, "-c", "import factorpk, sys; print('sage' in sys.modules)") == "False\n"
    assert f'version = "{factorpk.__version__}"' in (ROOT / "pyproject.toml").read_text()


def test_docstrings():
    tests = [
        test
        for name in factorpk.__all__
        if name[0] != "_"
        for test in doctest.DocTestFinder().find(getattr(factorpk, name), name, globs=vars(factorpk))
    ]
    results = [
        doctest.DocTestRunner().run(test) for test in tests + doctest.DocTestFinder(recurse=False).find(factorpk)
    ]
    assert sum(result.failed for result in results) == 0 and sum(result.attempted for result in results) > 15


def test_vectors():
    for request in vectors(5):
        f = factorpk.Poly(request["poly"], request["modulus"])
        arguments = [f.coefficients, *([request["factor"]] if "factor" in request else []), f.ring]
        found = getattr(factorpk, request["op"].replace("irreducible", "is_irreducible"))(*arguments)
        if request["op"] == "factor":
            assert math.prod((g for g, m in found for _ in range(m)), start=found.unit) == f
        elif request["op"] == "irreducible":
            assert found == request["expect"]["irreducible"]
        else:
            assert str(found.count) == request["expect"]["count"]
            assert all(member in found for member in found.items(3))


def test_a_large_prime():
    assert [list(g) for g, _ in factorpk.factor([0, -P, 1], P**4)] == [[0, 1], [P**4 - P, 1]]
    found = factorpk.lifts([0, P, 1], [0, 1], [(P, 4)])
    assert found.count == 2 * P and found.sample(1) == found.sample(1) and found[-1] in found and len(found[5:9]) == 4
    with pytest.raises(factorpk.TooLargeError):
        list(found)
    with pytest.raises(IndexError):
        found[2 * P]


def test_composite_moduli_and_extensions():
    roots = factorpk.roots("x^2 - 1", 24)
    assert roots.classes == [(1, 6), (5, 6)] and [part.count for part in roots.components] == [4, 2]
    assert [str(part) for part in factorpk.factor("x^2 - 1", 15).components] == [
        "(x + 1) * (x + 2)",
        "(x + 1) * (x + 4)",
    ]
    galois = factorpk.Ring(4).extend([1, 1, 1], "w")
    assert factorpk.roots([(0, -1), 1], galois).items() == [(0, 1)] and (0, 1) in factorpk.roots("x^3 - 1", galois)
    assert factorpk.lifts("x^2", "x", 9).families[0][0] == factorpk.Poly("x", 9)


@pytest.mark.parametrize(
    ("error", "f", "modulus"),
    [
        (factorpk.ParseError, "x +", 9),
        (factorpk.ParseError, "x\0 + 1", 9),
        (factorpk.ParseError, "x + \ud800", 9),
        (factorpk.DomainError, [9], 9),
        (factorpk.ModulusError, "x", -9),
        (factorpk.TooLargeError, "x", [(3, 10**30)]),
        (factorpk.RequestError, "x", None),
        (factorpk.RequestError, factorpk.Poly("x", 4), 9),
        (TypeError, [1.5, 1], 9),
        (TypeError, b"x", 9),
        (TypeError, "x", 9.0),
    ],
)
def test_errors(error, f, modulus):
    with pytest.raises(error):
        factorpk.factor(f, modulus)


def test_the_budget_belongs_to_one_call():
    with pytest.raises(factorpk.BudgetError, match="budget of 1 steps"):
        factorpk.factor("x^8 + 64", 2**12, budget=1)
    assert factorpk.factor("x^8 + 64", 2**12) == factorpk.factor("x^8 + 64", 2**12, budget=10**30, threads=2)


def test_what_sympy_prints():
    x = sympy.Symbol("x")
    f = sympy.expand((x / 2 - 3) ** 40)
    for text in (
        str(f),
        sympy.latex(f),
        str(sympy.Poly(f)),
        str(sympy.Eq(f + x, x, evaluate=False)),
        str(sympy.factor(f)),
        sympy.latex(sympy.factor(f)),
    ):
        assert factorpk.Poly(text, 625) == factorpk.Poly("(313*x - 3)^40", 625), text
    assert list(factorpk.Poly(str(sympy.Poly(x**2 + 6, modulus=7)), 7)) == [6, 0, 1]
    with pytest.raises(factorpk.DomainError):
        factorpk.Poly(str(sympy.Poly(x**2 + 6, modulus=7)), 49)


def test_ctrl_c_stops_a_long_call():
    threading.Timer(0.5, signal.raise_signal, [signal.SIGINT]).start()
    with pytest.raises(KeyboardInterrupt):
        factorpk.factor("x^300000 + x^3 + 5*x + 7", 65521**4)
    assert factorpk.roots("x^2", 9).count == 3


def results():
    return [
        factorpk.Ring("2, (w^2+w+1)^3"),
        factorpk.Poly("w*t^2 + 1", "8, w^2+w+1"),
        factorpk.factor("t^2 - 1", 15),
        factorpk.explain("x^2", 9),
        factorpk.lifts([0, P, 1], "x", P**2),
        factorpk.divisors("x^4 - 1", 4),
        factorpk.roots("x^2", 2**100),
        factorpk.factorizations("x^4", 4),
    ]


def test_pickles():
    for result in results():
        copy = pickle.loads(pickle.dumps(result))
        assert copy == result and repr(copy) == repr(result)
    for method in ("fork", "spawn"):
        with multiprocessing.get_context(method).Pool(2) as pool:
            assert [found[1] for found in pool.starmap(factorpk.roots, [("x^2", 9), ("x^2", 81)])] == [3, 9]
            with pytest.raises(factorpk.DomainError):
                pool.apply(factorpk.factor, ("0", 9))


def test_released_pickles_open():
    assert pickle.loads((ROOT / "tests/released/python.pickle").read_bytes()) == results()


def test_typesetting():
    assert factorpk.factor("a_b^12", 4)._repr_latex_() == r"$\mathit{a\_b}^{12}$"
    assert factorpk.roots("x^2", 9)._repr_latex_() == r"$\left\{0, 3, 6\right\}$"


def test_the_memory_limit_belongs_to_one_call():
    for question in (factorpk.factor, factorpk.is_irreducible, factorpk.roots, factorpk.divisors):
        with pytest.raises(factorpk.TooLargeError, match="memory limit of 50000 bytes"):
            question("(x + 1)^20000 + x", 65521**4, memory_limit=50_000)
    assert factorpk.roots("x^2", 9, memory_limit=50_000).items() == [0, 3, 6]


def test_an_iterable_is_not_always_a_list_of_coefficients():
    whole = numpy.array([-4, 1], dtype=object)
    lists = [(-4, 1), iter([-4, 1]), range(-4, 2, 5), deque([-4, 1]), numpy.array([-4, 1]), [numpy.int8(-4), True]]
    for f in [*lists, numpy.poly1d([1, -4]), numpy.polynomial.Polynomial(whole)]:
        assert factorpk.roots(f, 27).items() == [4], f
    series = [getattr(numpy.polynomial, name)(whole) for name in ("Chebyshev", "Legendre", "Hermite", "Laguerre")]
    shifted = numpy.polynomial.Polynomial(whole, domain=[0, 1])
    for f in [*series, shifted, MappingProxyType({0: -4, 1: 1}), {0: -4, 1: 1}.keys(), Counter([1, 2])]:
        with pytest.raises(TypeError, match="constant term first"):
            factorpk.roots(f, 27)
        with pytest.raises(TypeError):
            factorpk.roots([f, 1], "4, z^2 + z + 1")


def test_residues_of_another_ring_are_not_lifted():
    with pytest.raises((factorpk.DomainError, TypeError)):
        factorpk.roots([sympy.GF(3)(2), 1], 27)
    with pytest.raises(factorpk.DomainError):
        factorpk.roots([factorpk.Poly("z + 1", 2), 1], "4, z^2 + z + 1")


def test_the_generator_is_not_taken_for_the_variable():
    ring = "4, x^2 + x + 1"
    with pytest.raises(factorpk.ParseError, match="generator"):
        factorpk.roots("x^3 - 1", ring)
    assert "x^5" in factorpk.roots("y^3 - 1", ring) and factorpk.Poly("x^3", ring) == factorpk.Poly("1", ring)


def test_a_long_call_runs_once_and_survives_a_handler_that_asks_too():
    polls, calls = [], []

    def function(ctx, *arguments):
        calls.append(threading.current_thread())
        return factorpk._abi.lib.fpk_factor(ctx, *arguments)

    def handler(*_):
        polls.append(factorpk.roots("x^2", 9).count)
        if len(polls) == 3:
            raise TimeoutError
        signal.setitimer(signal.ITIMER_REAL, 0.06)

    f, before = factorpk.Poly("x^300000 + x^3 + 5*x + 7", 65521**4), signal.signal(signal.SIGALRM, handler)
    try:
        with pytest.raises(TimeoutError):
            signal.setitimer(signal.ITIMER_REAL, 0.06)
            factorpk._abi.new(function, f._handle)
    finally:
        signal.signal(signal.SIGALRM, before)
    assert polls == [3, 3, 3] and calls == [threading.main_thread()]


def test_every_function_has_the_prototype_of_the_header():
    import ctypes
    import re

    from conftest import ROOT
    from factorpk._abi import lib

    names = re.findall(r"(?m)^\w[\w ]*[ *](fpk_\w+)\(", (ROOT / "include/factorpk.h").read_text())
    assert len(names) > 80 and all(getattr(lib, name).argtypes is not None for name in names)
    with pytest.raises(ctypes.ArgumentError):
        lib.fpk_poly_length(None, None, ctypes.byref(ctypes.c_bool()))


def test_membership_of_a_factorization_lists_nothing():
    p = 2**127 - 1
    found = factorpk.factorizations([0, 0, 0, 2], p**2)
    assert found.sample(1) in found and found[found.count - 1] in found and sum(found.by_length) == found.count
    assert [[p, 1], [-p, 1], "x"] in found and [("x", 3), 2] in found
    assert [("x", 3), 3] not in found and ["x^2", "x"] not in found and 5 not in found
    assert factorpk.factor("x^3", p**2) not in found and factorpk.factor("2*x^3", 9) not in found
