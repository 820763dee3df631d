// Checks the C++ header, and then answers requests of four lines: op, modulus, polynomial, factor.
#include <factorpk.hpp>

#include <cassert>
#include <iostream>

using namespace factorpk;

template <class Task> fpk_status status_of(Task task) {
    try {
        task();
    } catch (const Error &error) {
        assert(*error.what());
        return error.status();
    }
    return FPK_OK;
}

static void check_the_header() {
    Ring nine(9), fifteen("15");
    Poly square = Poly::from_integers(nine, {0, 0, 1}), x(nine, "x");
    std::vector<std::string> members;
    for (const Poly &h : lifts(square, x)) members.push_back(h.str());
    assert((members == std::vector<std::string>{"x", "x + 3", "x + 6"}));
    assert(lifts(square, x).families().at(0).block() == x && Poly::from_words(nine, square.words(), 1) == square);
    assert((divisors(square).by_degree() == std::vector<Int>{1, 3, 1}) && multiplicity(square, Poly(nine, "3")) == 1);
    assert(roots(square).root_class(0).second.to_int64() == 3 && roots(square).contains(roots(square).sample()));
    assert(count_divisors(square) == divisors(square).count() && factorizations(square).count_by_length().at(0) == factorizations(square).count());
    assert(!factorizations(square).contains_factors({{square, 1}}));
    assert(factorizations(square).lengths().at(0) == 2 && factorizations(square).contains(factor(square)));
    assert(explain(square).factor() == x && !factor(square).monic() && (x * x).integers().at(2) == 1);
    assert(factor(Poly(fifteen, "x^2 - 1")).monic()->size() == 2 && factor(Poly(fifteen, "x")).components().size() == 2);
    assert(roots(Poly(Ring("2^400"), "x^2"))[Int::parse("2^100")] == Poly(Ring("2^400"), "2^300"));
    Ring galois = Ring::extension(Poly::from_integers(Ring::from_factors({{2, 1}, {4, 1}}), {1, 1, 1}).with_variable("w"));
    assert(galois.str() == "2^3, w^2 + w + 1" && roots(Poly(galois, "x^3 - 1")).contains(Poly(galois, "w")));
    assert(status_of([&] { Ring::extension(Poly(nine, "z^2")); }) == FPK_ERROR_MODULUS);
    assert(status_of([&] { Poly(nine, "x +"); }) == FPK_ERROR_PARSE);
    assert(status_of([&] { Poly(nine, std::string("x\0+1", 4)); }) == FPK_ERROR_PARSE);
    assert(status_of([&] { roots(square)[-1]; }) == FPK_ERROR_DOMAIN);
    assert(Int((__uint128_t(1) << 64) + 9) == Int::parse("2^64 + 9") && Int(__int128_t(1) << 100) == Int::parse("2^100"));
    assert(status_of([&] { Int(-(__int128_t(1) << 64)); }) == FPK_ERROR_DOMAIN && Int(UINT64_MAX) == Int::parse("2^64 - 1"));
    Context small;
    small.set_memory_limit(10000);
    assert(status_of([&] { Poly(nine, "(x + 1)^9000", small); }) == FPK_ERROR_TOO_LARGE && square.str(small) == "x^2");
    assert(status_of([&] { Int::parse("7^90000").str(small); }) == FPK_ERROR_TOO_LARGE);
    Poly one(nine, "1"), cubic(nine, "x^3 + 3*x + 1");
    assert(cubic / x * x + cubic % x == cubic && cubic(one) - one == Poly(nine, "4") && x.pow_mod(3, cubic) == Poly(nine, "-3x - 1"));
    assert(inverse(x, cubic) * x % cubic == one && !gcd(square, Poly(nine, "3x")).principal() && gcd(square, x).generators() == std::vector{x});
    auto [u, v] = bezout(square, cubic).cofactors();
    assert(u * square + v * cubic == bezout(square, cubic).reduced_resultant() && bezout(x, cubic).resultant() == one);
    Splitting parts = Splitting::from_factors({cubic, x});
    assert(parts.join(parts.split(square)) == square && parts.idempotent(1) == cubic && splitting(cubic * x).components().size() == 2);
    assert(cyclotomic_slots(nine, 8).exponent(1) == 5 && radicals(one, 2, Poly(nine, "-1")).count() == Int(2));
    assert(radicals(nine, "x^(3^100) = 1").contains(Poly(nine, "4")));
    assert(Ring::stated_in("x mod 9")->str() == "3^2" && !Ring::stated_in("x") && roots(square).least(2)[1] == Poly(nine, "3"));
    Context tight;
    tight.set_budget(1);
    assert(status_of([&] { factor(Poly(Ring("2^12"), "x^8 + 64"), tight); }) == FPK_ERROR_BUDGET);
}

static void check_local_fields() {
    Ring four(4), ramified = Ring::quotient({Poly(four, "z^2 + 2"), Poly(four, "z^3")});
    assert(ramified.str() == "2^2, z^2 + 2, z^3" && ramified.relations().size() == 2);
    LocalField field("2^5, z^2 + 2"), threes("Qp(3, 20)");
    assert(field.ramification_index() == 2 && field.residue_degree() == 1 && field.precision() == 10 && field.uniformizer().str() == "z");
    auto eisenstein = padic_factors(LocalPoly(field, "x^2 - z")).factors().at(0);
    assert(eisenstein.e() == size_t(2) && eisenstein.slope() == "1/2" && eisenstein.poly().str() == "x^2 + 31*z");
    LocalPoly exact(threes, RationalPoly("x^2 - 9")), inexact = exact.known_to(10);
    assert(exact.is_exact() && !inexact.is_exact() && inexact.degree() == 2 && inexact.field().prime() == Int(3));
    assert(padic_factors(inexact).factors().at(1).precision() == 9 && padic_roots(inexact).roots().at(0).value().str() == "3");
    assert(padic_roots(LocalPoly(threes, "x^2 + O(3^10)")).undecided()->at(0).most() == 2);
    assert(status_of([&] { padic_irreducible(LocalPoly(threes, "x^2 + O(3^10)")); }) == FPK_ERROR_DOMAIN);
    assert(weierstrass(LocalPoly(threes, "3 + x + x^2 + O(x^3)")).poly().str() == "x + 12");
    assert(LocalPoly(LocalField("5, t^9"), "x/(1 + t)").divisor()->str() == "t + 1");
    assert(status_of([&] { LocalField("5^3, z^2 + 1"); }) == FPK_ERROR_MODULUS);
}

static void check_codes_and_slots() {
    Ring four(4);
    Poly f(four, "x^2 - 1"), x(four, "x");
    Ideal a = ideal(f, {Poly(four, "x + 1")}), b = a.dual();
    assert(a != b && (a + b).size() == Int(8) && (a * b).generators().empty() && (a & b) == (a + b).annihilator());
    assert(a.contains(Poly(four, "2*x + 2")) && a.matrix().at(0).at(1) == Poly(four, "1") && ideal(f, {}).size() == Int(1));
    for (const Ideal &code : ideals(f, true)) assert(code.dual() == code && ideals(f).contains(code));
    Splitting plan = cyclotomic_slots(four, 7, std::vector<Int>{6});
    assert(plan.encode(plan.decode(x)) == x && plan.automorphism(x, -1) == automorphism(7, x, 6) && plan.layout()->at(1) == 6);
    assert(Roots::of_system("x = 2 mod 3; x = 3 mod 5").least(1).at(0).str() == "8" && has_divisor(f, Poly(four, "x + 1")));
    Ring rsa = Ring::unfactored("2^1277 - 1");
    assert(rsa.components().empty() && rsa.modulus_parts().at(0) == rsa.characteristic());
    assert(gcd_cofactors(Poly(rsa, "x^2 + x"), Poly(rsa, "x^2")).u()->str() == "1");
}

int main() {
    check_the_header();
    check_codes_and_slots();
    check_local_fields();
    for (std::string op, modulus, poly, g; getline(std::cin, op), getline(std::cin, modulus), getline(std::cin, poly), getline(std::cin, g);) {
        Poly f(Ring(modulus), poly);
        if (op == "irreducible") std::cout << is_irreducible(f);
        if (op == "lifts") std::cout << lifts(f, Poly(f.ring(), g)).count();
        if (op == "divisors") std::cout << divisors(f).count();
        if (op == "roots") std::cout << roots(f).count();
        if (op == "factorizations") std::cout << factorizations(f).count();
        if (op == "factor") {
            Poly product = factor(f).unit();
            for (const auto &[h, times] : factor(f))
                for (size_t i = 0; i < times; i++) product = product * h;
            std::cout << (product == f);
        }
        std::cout << '\n';
    }
}
