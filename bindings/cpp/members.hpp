// What the classes of factorpk.hpp have besides a method for each field, and then the rest of that header.

class Factorization : Pairs<fpk_factorization, Poly, fpk_factorization_length, fpk_factorization_get> {
};

class Explanation {
    bool is_irreducible() const { return irreducible(); }
};

class Roots {
    // Of congruences such as "x^2 = 1 mod 8, x = 2 mod 3".
    static Roots of_system(const std::string &text, const Context &ctx = Context::current()) {
        return Roots(detail::result<fpk_roots *>(ctx, fpk_roots_of_system, detail::c_text(text)));
    }
    std::vector<Poly> least(size_t limit, const Context &ctx = Context::current()) const {
        return detail::from<std::vector<Poly>>(detail::result<fpk_polys *>(ctx, fpk_roots_least, get(), limit));
    }
    Int class_count() const { return Int(detail::get<fpk_int *>(fpk_roots_class_count, get())); }
    // (residue, modulus).
    std::pair<Poly, Int> root_class(size_t index) const {
        fpk_poly *residue;
        Int modulus(detail::get<fpk_int *>(fpk_roots_class, get(), index, &residue));
        return {Poly(residue), modulus};
    }
};

class Factorizations {
    std::vector<Int> count_by_length() const { return by_length(); }
    // Pairs of a factor and its multiplicity, in any order.
    bool contains_factors(const std::vector<std::pair<Poly, size_t>> &factors, const Context &ctx = Context::current()) const {
        std::vector<const fpk_poly *> polys;
        std::vector<size_t> multiplicities;
        for (const auto &[g, multiplicity] : factors) polys.push_back(g.get()), multiplicities.push_back(multiplicity);
        return detail::result<bool>(ctx, fpk_factorizations_contains_factors, get(), polys.data(), multiplicities.data(), factors.size());
    }
};

class PadicFactorization : Pairs<fpk_padic_factorization, RationalPoly, fpk_padic_factorization_length, fpk_padic_factorization_get> {
    // (e, f).
    std::pair<size_t, size_t> field(size_t index) const {
        size_t e, f = detail::get<size_t>(fpk_padic_factorization_field, get(), index, &e);
        return {e, f};
    }
};

class PadicRoots : Pairs<fpk_padic_roots, RationalPoly, fpk_padic_roots_length, fpk_padic_roots_get> {
    std::vector<size_t> counts_by_class(const Roots &classes) const {
        std::vector<size_t> counts(size_t(classes.components().empty() ? classes.class_count().to_int64() : 0));
        Context::current().check(fpk_padic_roots_get_counts_by_class(Context::current().get(), get(), classes.get(), counts.data(), counts.size()));
        return counts;
    }
};

class IntegralBasis : Pairs<fpk_integral_basis, RationalPoly, fpk_integral_basis_length, fpk_integral_basis_get> {
};

class Zeta {
    std::pair<RationalPoly, RationalPoly> series() const { return {numerator(), denominator()}; }
    std::pair<RationalPoly, RationalPoly> igusa() const { return {igusa_numerator(), igusa_denominator()}; }
    // (the expression, the least k for which it holds).
    std::pair<std::string, size_t> formula() const { return {detail::field<std::string>(Context::current(), get(), "formula"), formula_start()}; }
};

class Bezout {
    std::pair<Poly, Poly> cofactors() const { return {u(), v()}; }
};

class Gcd {
    bool contains(const Poly &h) const { return detail::get<bool>(fpk_gcd_contains, get(), h.get()); }
};

class Splitting {
    static Splitting from_factors(const std::vector<Poly> &factors, const Context &ctx = Context::current()) {
        return Splitting(detail::result<fpk_splitting *>(ctx, fpk_splitting_from_factors, detail::handles(factors).data(), factors.size()));
    }
    size_t exponent(size_t index) const { return detail::get<size_t>(fpk_splitting_exponent, get(), index); }
    Poly idempotent(size_t index, const Context &ctx = Context::current()) const {
        return Poly(detail::result<fpk_poly *>(ctx, fpk_splitting_idempotent, get(), index));
    }
    std::vector<Poly> split(const Poly &element, const Context &ctx = Context::current()) const {
        return detail::from<std::vector<Poly>>(detail::result<fpk_polys *>(ctx, fpk_split, get(), element.get()));
    }
    Poly join(const std::vector<Poly> &residues, const Context &ctx = Context::current()) const {
        return Poly(detail::result<fpk_poly *>(ctx, fpk_join, get(), detail::handles(residues).data(), residues.size()));
    }
    // These three are for slots.
    std::vector<Poly> decode(const Poly &element, const Context &ctx = Context::current()) const {
        return detail::from<std::vector<Poly>>(detail::result<fpk_polys *>(ctx, fpk_decode, get(), element.get()));
    }
    Poly encode(const std::vector<Poly> &values, const Context &ctx = Context::current()) const {
        return Poly(detail::result<fpk_poly *>(ctx, fpk_encode, get(), detail::handles(values).data(), values.size()));
    }
    Poly automorphism(const Poly &element, int64_t exponent, const Context &ctx = Context::current()) const {
        return Poly(detail::result<fpk_poly *>(ctx, fpk_splitting_automorphism, get(), element.get(), exponent));
    }
};

class Ideal {
    bool contains(const Poly &h) const { return detail::get<bool>(fpk_ideal_contains, get(), h.get()); }
    friend bool operator==(const Ideal &a, const Ideal &b) { return detail::get<bool>(fpk_ideal_equal, a.get(), b.get()); }
    friend bool operator!=(const Ideal &a, const Ideal &b) { return !(a == b); }
    friend Ideal operator+(const Ideal &a, const Ideal &b) { return Ideal(detail::get<fpk_ideal *>(fpk_ideal_sum, a.get(), b.get())); }
    friend Ideal operator*(const Ideal &a, const Ideal &b) { return Ideal(detail::get<fpk_ideal *>(fpk_ideal_product, a.get(), b.get())); }
    friend Ideal operator&(const Ideal &a, const Ideal &b) { return Ideal(detail::get<fpk_ideal *>(fpk_ideal_intersection, a.get(), b.get())); }
};

// From text such as "x^(10^100) = 5".
inline Radicals radicals(const Ring &ring, const std::string &text, const Context &ctx = Context::current()) {
    return Radicals(detail::result<fpk_radicals *>(ctx, fpk_radicals_parse, ring.get(), detail::c_text(text)));
}

// The texts of one question, which share their letters.
inline std::vector<Poly> parse_together(const Ring &ring, const std::vector<std::pair<std::string, fpk_role>> &texts, const Context &ctx = Context::current()) {
    std::vector<const char *> pointers;
    std::vector<fpk_role> roles;
    for (const auto &[text, role] : texts) pointers.push_back(detail::c_text(text)), roles.push_back(role);
    return detail::from<std::vector<Poly>>(detail::result<fpk_polys *>(ctx, fpk_polys_parse, ring.get(), pointers.data(), roles.data(), texts.size()));
}

// One line of the batch protocol, and its answer.
inline std::string batch(const std::string &line, const Context &ctx = Context::current()) {
    return Handle<fpk_string>(detail::result<fpk_string *>(ctx, fpk_batch, detail::c_text(line))).str();
}

} // namespace factorpk

#endif
