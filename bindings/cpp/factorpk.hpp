// factorpk for C++17: the C ABI with RAII handles, exceptions and ranges. factorpk.h says what each call means.
#ifndef FACTORPK_HPP
#define FACTORPK_HPP

#include <factorpk.h>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <iterator>
#include <memory>
#include <new>
#include <optional>
#include <ostream>
#include <stdexcept>
#include <string>
#include <type_traits>
#include <utility>
#include <vector>

namespace factorpk {

class Error : public std::runtime_error {
  public:
    Error(fpk_status status, const std::string &message) : std::runtime_error(message), status_(status) {}
    fpk_status status() const noexcept { return status_; }

  private:
    fpk_status status_;
};

class Context;

// Copies share one handle.
template <class T> class Handle {
  public:
    // Takes over a handle from the C ABI.
    explicit Handle(T *owned) : handle_(owned, fpk_free) {}
    T *get() const noexcept { return handle_.get(); }
    std::string str() const { return c_str(); }
    std::string str(const Context &ctx) const;
    friend std::ostream &operator<<(std::ostream &out, const Handle &handle) { return out << handle.c_str(); }

  private:
    const char *c_str() const;

    std::shared_ptr<T> handle_;
};

class Context : public Handle<fpk_context> {
  public:
    Context() : Handle(fpk_context_new()) {
        if (!get()) throw std::bad_alloc();
    }

    // What this thread's calls use when they are given no other.
    static Context &current() { return in_life<0>(); }

    void set_budget(uint64_t steps) { check(fpk_context_set_budget(get(), steps)); }
    void set_seed(uint64_t seed) { check(fpk_context_set_seed(get(), seed)); }
    void set_threads(size_t threads) { check(fpk_context_set_threads(get(), threads)); }
    void set_time_limit(uint64_t microseconds) { check(fpk_context_set_time_limit(get(), microseconds)); }
    void set_memory_limit(size_t bytes) { check(fpk_context_set_memory_limit(get(), bytes)); }
    void set_poll(fpk_poll poll, void *data) { check(fpk_context_set_poll(get(), poll, data)); }
    void set_warning_handler(fpk_warning_handler handler, void *data) { check(fpk_context_set_warning_handler(get(), handler, data)); }
    // Any thread may call this.
    void cancel() const noexcept { fpk_context_cancel(get()); }

    void check(fpk_status status) const {
        if (status != FPK_OK) throw Error(status, fpk_context_error(get()));
    }

  private:
    // A thread's context is destroyed before static objects are, and before some of its other
    // thread-local ones. A call from their destructors gets a new context, with the default settings.
    // That is destroyed in its turn, and after so many turns the last one is kept.
    static constexpr int LIVES = 8;

    template <int Life> static Context &in_life() {
        if constexpr (Life == LIVES) {
            thread_local Context *kept = new Context;
            return *kept;
        } else {
            thread_local bool is_over = false;
            struct Mortal : Context {
                ~Mortal() { is_over = true; }
            };
            if (is_over) return in_life<Life + 1>();
            thread_local Mortal context;
            return context;
        }
    }
};

namespace detail {

// What a C function writes to its last argument.
template <class Out, class Function, class... In> Out result(const Context &ctx, Function function, In... in) {
    Out out{};
    ctx.check(function(ctx.get(), in..., &out));
    return out;
}

template <class Out, class Function, class... In> Out get(Function function, In... in) {
    return result<Out>(Context::current(), function, in...);
}

template <class Item, class Raw, class Count, class At, class Owner> std::vector<Item> list(Count count, At at, Owner owner) {
    std::vector<Item> items;
    for (size_t i = 0, n = get<size_t>(count, owner); i < n; i++) items.push_back(Item(get<Raw>(at, owner, i)));
    return items;
}

inline const char *c_text(const std::string &text) {
    if (text.find('\0') != std::string::npos) throw Error(FPK_ERROR_PARSE, "the text has a NUL character");
    return text.c_str();
}

// In strict ISO mode, the library's traits do not count the 128-bit integers.
template <class N> constexpr bool is_integer = std::is_integral_v<N>;
#ifdef __SIZEOF_INT128__
template <> inline constexpr bool is_integer<__int128_t> = true;
template <> inline constexpr bool is_integer<__uint128_t> = true;
#endif

template <class N> std::vector<uint64_t> words_of(N n) {
    if constexpr (N(-1) < N(0))
        if (n < 0) throw Error(FPK_ERROR_DOMAIN, "an fpk_int cannot be negative");
    if constexpr (sizeof(N) > sizeof(uint64_t)) return {uint64_t(n), uint64_t(n >> 64)};
    else return {uint64_t(n)};
}

} // namespace detail

template <class T> std::string Handle<T>::str(const Context &ctx) const { return get() ? detail::result<const char *>(ctx, fpk_text, get()) : ""; }
template <class T> const char *Handle<T>::c_str() const { return get() ? detail::get<const char *>(fpk_text, get()) : ""; }

class Int : public Handle<fpk_int> {
  public:
    using Handle::Handle;
    template <class N, class = std::enable_if_t<detail::is_integer<N>>> Int(N n) : Int(from_words(detail::words_of(n))) {}
    static Int parse(const std::string &text) { return Int(detail::get<fpk_int *>(fpk_int_parse, detail::c_text(text))); }
    static Int from_words(const std::vector<uint64_t> &words) { return Int(detail::get<fpk_int *>(fpk_int_from_words, words.data(), words.size())); }

    int64_t to_int64() const { return detail::get<int64_t>(fpk_int_get_int64, get()); }
    std::vector<uint64_t> words() const {
        std::vector<uint64_t> words(detail::get<size_t>(fpk_int_word_count, get()));
        Context::current().check(fpk_int_get_words(Context::current().get(), get(), words.data(), words.size()));
        return words;
    }
    friend bool operator==(const Int &a, const Int &b) { return a.words() == b.words(); }
    friend bool operator!=(const Int &a, const Int &b) { return !(a == b); }
};

class Poly;

class Ring : public Handle<fpk_ring> {
  public:
    using Handle::Handle;
    explicit Ring(const std::string &modulus, const Context &ctx = Context::current())
        : Handle(detail::result<fpk_ring *>(ctx, fpk_ring_parse, detail::c_text(modulus))) {}
    explicit Ring(const Int &n, const Context &ctx = Context::current())
        : Handle(detail::result<fpk_ring *>(ctx, fpk_ring_from_words, n.words().data(), n.words().size())) {}
    // Z/n for n = the product of base^exponent.
    static Ring from_factors(const std::vector<std::pair<Int, size_t>> &factors, const Context &ctx = Context::current()) {
        std::vector<const fpk_int *> bases;
        std::vector<size_t> exponents;
        for (const auto &[base, exponent] : factors) bases.push_back(base.get()), exponents.push_back(exponent);
        return Ring(detail::result<fpk_ring *>(ctx, fpk_ring_from_factors, bases.data(), exponents.data(), factors.size()));
    }
    // The relation's ring Z/p^k with a root of it, which is named as its variable.
    static Ring extension(const Poly &relation, const Context &ctx = Context::current());

    // The ring that the text of a polynomial states, if it does.
    static std::optional<Ring> stated_in(const std::string &text, const Context &ctx = Context::current()) {
        auto found = detail::result<fpk_ring *>(ctx, fpk_ring_stated_in, detail::c_text(text));
        return found ? std::optional(Ring(found)) : std::nullopt;
    }

    Int characteristic() const { return Int(detail::get<fpk_int *>(fpk_ring_characteristic, get())); }
    size_t rank() const { return detail::get<size_t>(fpk_ring_rank, get()); }
    size_t width() const { return detail::get<size_t>(fpk_ring_width, get()); }
    std::vector<Ring> components() const { return detail::list<Ring, fpk_ring *>(fpk_ring_component_count, fpk_ring_component, get()); }
};

class Poly : public Handle<fpk_poly> {
  public:
    using Handle::Handle;
    Poly(const Ring &ring, const std::string &text, const Context &ctx = Context::current())
        : Handle(detail::result<fpk_poly *>(ctx, fpk_poly_parse, ring.get(), detail::c_text(text))) {}
    // Constant term first.
    static Poly from_integers(const Ring &ring, const std::vector<int64_t> &integers) {
        return Poly(detail::get<fpk_poly *>(fpk_poly_from_int64, ring.get(), integers.data(), integers.size()));
    }
    static Poly from_words(const Ring &ring, const std::vector<uint64_t> &words, size_t width) {
        return Poly(detail::get<fpk_poly *>(fpk_poly_from_words, ring.get(), words.data(), words.size(), width, nullptr));
    }

    Ring ring() const { return Ring(detail::get<fpk_ring *>(fpk_poly_ring, get())); }
    Poly with_variable(const std::string &name) const { return Poly(detail::get<fpk_poly *>(fpk_poly_with_variable, get(), detail::c_text(name))); }
    // -1 for 0.
    std::ptrdiff_t degree() const { return std::ptrdiff_t(detail::get<size_t>(fpk_poly_length, get())) - 1; }
    std::vector<int64_t> integers() const { return read<int64_t>(fpk_poly_get_int64, 1); }
    std::vector<uint64_t> words() const { return read<uint64_t>(fpk_poly_get_words, ring().width()); }
    friend Poly operator*(const Poly &f, const Poly &g) { return Poly(detail::get<fpk_poly *>(fpk_poly_mul, f.get(), g.get())); }
    friend Poly operator+(const Poly &f, const Poly &g) { return Poly(detail::get<fpk_poly *>(fpk_poly_add, f.get(), g.get())); }
    friend Poly operator-(const Poly &f, const Poly &g) { return Poly(detail::get<fpk_poly *>(fpk_poly_sub, f.get(), g.get())); }
    // (quotient, remainder).
    std::pair<Poly, Poly> div_rem(const Poly &divisor, const Context &ctx = Context::current()) const {
        fpk_poly *quotient;
        Poly remainder(detail::result<fpk_poly *>(ctx, fpk_poly_div_rem, get(), divisor.get(), &quotient));
        return {Poly(quotient), remainder};
    }
    friend Poly operator/(const Poly &f, const Poly &g) { return f.div_rem(g).first; }
    friend Poly operator%(const Poly &f, const Poly &g) { return f.div_rem(g).second; }
    Poly pow_mod(const Int &exponent, const Poly &f, const Context &ctx = Context::current()) const {
        return Poly(detail::result<fpk_poly *>(ctx, fpk_poly_pow_mod, get(), exponent.get(), f.get()));
    }
    Poly operator()(const Poly &point) const { return Poly(detail::get<fpk_poly *>(fpk_poly_evaluate, get(), point.get())); }
    friend bool operator==(const Poly &f, const Poly &g) { return detail::get<bool>(fpk_poly_equal, f.get(), g.get()); }
    friend bool operator!=(const Poly &f, const Poly &g) { return !(f == g); }

  private:
    template <class Word, class Function> std::vector<Word> read(Function function, size_t width) const {
        std::vector<Word> out(size_t(degree() + 1) * ring().rank() * width);
        Context::current().check(function(Context::current().get(), get(), out.data(), out.size()));
        return out;
    }
};

inline Ring Ring::extension(const Poly &relation, const Context &ctx) {
    return Ring(detail::result<fpk_ring *>(ctx, fpk_ring_extend, relation.get()));
}

// A range of (factor, multiplicity).
class Factorization : public Handle<fpk_factorization> {
  public:
    explicit Factorization(fpk_factorization *owned) : Handle(owned) {
        for (size_t i = 0, n = detail::get<size_t>(fpk_factorization_length, get()); i < n; i++) {
            fpk_poly *factor;
            size_t multiplicity = detail::get<size_t>(fpk_factorization_get, get(), i, &factor);
            factors_.emplace_back(Poly(factor), multiplicity);
        }
    }

    auto begin() const { return factors_.begin(); }
    auto end() const { return factors_.end(); }
    size_t size() const { return factors_.size(); }
    Poly unit() const { return Poly(detail::get<fpk_poly *>(fpk_factorization_unit, get())); }
    std::vector<Factorization> components() const {
        return detail::list<Factorization, fpk_factorization *>(fpk_factorization_component_count, fpk_factorization_component, get());
    }
    std::optional<Factorization> monic() const {
        auto found = detail::get<fpk_factorization *>(fpk_factorization_monic, get());
        return found ? std::optional(Factorization(found)) : std::nullopt;
    }

  private:
    std::vector<std::pair<Poly, size_t>> factors_;
};

class Explanation : public Handle<fpk_explanation> {
  public:
    using Handle::Handle;
    bool is_irreducible() const { return detail::get<bool>(fpk_explanation_is_irreducible, get()); }
    std::optional<Poly> factor() const {
        auto found = detail::get<fpk_poly *>(fpk_explanation_factor, get());
        return found ? std::optional(Poly(found)) : std::nullopt;
    }
};

// A lazy range, which may be far too long to finish.
template <class T, class Member, auto Count, auto Nth, auto Sample, auto Contains> class Set : public Handle<T> {
    using Raw = decltype(std::declval<Member>().get());

  public:
    using Handle<T>::Handle;

    Int count() const { return Int(detail::get<fpk_int *>(Count, this->get())); }
    Member operator[](const Int &index) const { return Member(detail::get<Raw>(Nth, this->get(), index.get())); }
    Member sample(const Context &ctx = Context::current()) const { return Member(detail::result<Raw>(ctx, Sample, this->get())); }
    bool contains(const Member &member) const { return detail::get<bool>(Contains, this->get(), member.get()); }

    struct iterator {
        using iterator_category = std::input_iterator_tag;
        using value_type = Member;
        using difference_type = std::ptrdiff_t;
        using pointer = void;
        using reference = Member;

        const Set *set = nullptr;
        uint64_t index = 0;

        Member operator*() const { return (*set)[index]; }
        iterator &operator++() { return ++index, *this; }
        iterator operator++(int) { return {set, index++}; }
        bool operator==(const iterator &other) const { return index == other.index; }
        bool operator!=(const iterator &other) const { return index != other.index; }
    };

    iterator begin() const { return {this, 0}; }
    iterator end() const {
        std::vector<uint64_t> words = count().words();
        return {this, words.size() > 1 ? UINT64_MAX : words.empty() ? 0 : words[0]};
    }
};

class Family : public Handle<fpk_family> {
  public:
    using Handle::Handle;
    Poly block() const { return Poly(detail::get<fpk_poly *>(fpk_family_block, get())); }
};

class Lifts : public Set<fpk_lifts, Poly, fpk_lifts_count, fpk_lifts_nth, fpk_lifts_sample, fpk_lifts_contains> {
  public:
    using Set::Set;
    std::vector<Family> families() const { return detail::list<Family, fpk_family *>(fpk_lifts_family_count, fpk_lifts_family, get()); }
};

class Divisors : public Set<fpk_divisors, Poly, fpk_divisors_count, fpk_divisors_nth, fpk_divisors_sample, fpk_divisors_contains> {
  public:
    using Set::Set;
    std::vector<Int> by_degree() const {
        std::vector<Int> counts;
        for (size_t degree = 0, top = detail::get<size_t>(fpk_divisors_degree, get()); degree <= top; degree++)
            counts.push_back(Int(detail::get<fpk_int *>(fpk_divisors_count_of_degree, get(), degree)));
        return counts;
    }
};

class Roots : public Set<fpk_roots, Poly, fpk_roots_count, fpk_roots_nth, fpk_roots_sample, fpk_roots_contains> {
  public:
    using Set::Set;
    std::vector<Poly> least(size_t limit, const Context &ctx = Context::current()) const;
    Int class_count() const { return Int(detail::get<fpk_int *>(fpk_roots_class_count, get())); }
    // (residue, modulus).
    std::pair<Poly, Int> root_class(size_t index) const {
        fpk_poly *residue;
        Int modulus(detail::get<fpk_int *>(fpk_roots_class, get(), index, &residue));
        return {Poly(residue), modulus};
    }
    std::vector<Roots> components() const { return detail::list<Roots, fpk_roots *>(fpk_roots_component_count, fpk_roots_component, get()); }
};

class Factorizations : public Set<fpk_factorizations, Factorization, fpk_factorizations_count, fpk_factorizations_nth,
                                  fpk_factorizations_sample, fpk_factorizations_contains> {
  public:
    using Set::Set;
    std::vector<size_t> lengths() const { return detail::list<size_t, size_t>(fpk_factorizations_length_count, fpk_factorizations_length, get()); }
    std::vector<Int> count_by_length() const { return detail::list<Int, fpk_int *>(fpk_factorizations_length_count, fpk_factorizations_count_by_length, get()); }
    // Pairs of a factor and its multiplicity, in any order.
    bool contains_factors(const std::vector<std::pair<Poly, size_t>> &factors, const Context &ctx = Context::current()) const {
        std::vector<const fpk_poly *> polys;
        std::vector<size_t> multiplicities;
        for (const auto &[g, multiplicity] : factors) polys.push_back(g.get()), multiplicities.push_back(multiplicity);
        return detail::result<bool>(ctx, fpk_factorizations_contains_factors, get(), polys.data(), multiplicities.data(), factors.size());
    }
    Factorization shortest() const { return Factorization(detail::get<fpk_factorization *>(fpk_factorizations_shortest, get())); }
    Factorization longest() const { return Factorization(detail::get<fpk_factorization *>(fpk_factorizations_longest, get())); }
};

inline Factorization factor(const Poly &f, const Context &ctx = Context::current()) {
    return Factorization(detail::result<fpk_factorization *>(ctx, fpk_factor, f.get()));
}
inline bool is_irreducible(const Poly &f, const Context &ctx = Context::current()) {
    return detail::result<bool>(ctx, fpk_is_irreducible, f.get());
}
inline Explanation explain(const Poly &f, const Context &ctx = Context::current()) {
    return Explanation(detail::result<fpk_explanation *>(ctx, fpk_explain, f.get()));
}
inline Lifts lifts(const Poly &f, const Poly &g, const Context &ctx = Context::current()) {
    return Lifts(detail::result<fpk_lifts *>(ctx, fpk_lifts_new, f.get(), g.get()));
}
inline Divisors divisors(const Poly &f, const Context &ctx = Context::current()) {
    return Divisors(detail::result<fpk_divisors *>(ctx, fpk_divisors_new, f.get()));
}
inline Int count_divisors(const Poly &f, const Context &ctx = Context::current()) {
    return Int(detail::result<fpk_int *>(ctx, fpk_count_divisors, f.get()));
}
inline Roots roots(const Poly &f, const Context &ctx = Context::current()) {
    return Roots(detail::result<fpk_roots *>(ctx, fpk_roots_new, f.get()));
}
inline size_t multiplicity(const Poly &f, const Poly &root, const Context &ctx = Context::current()) {
    return detail::result<size_t>(ctx, fpk_root_multiplicity, f.get(), root.get());
}
inline Factorizations factorizations(const Poly &f, const Context &ctx = Context::current()) {
    return Factorizations(detail::result<fpk_factorizations *>(ctx, fpk_factorizations_new, f.get()));
}

namespace detail {

inline std::vector<Poly> polys(fpk_polys *owned) { return list<Poly, fpk_poly *>(fpk_polys_length, fpk_polys_get, Handle<fpk_polys>(owned).get()); }

inline std::vector<const fpk_poly *> handles(const std::vector<Poly> &polys) {
    std::vector<const fpk_poly *> found;
    for (const Poly &g : polys) found.push_back(g.get());
    return found;
}

} // namespace detail

inline std::vector<Poly> Roots::least(size_t limit, const Context &ctx) const {
    return detail::polys(detail::result<fpk_polys *>(ctx, fpk_roots_least, get(), limit));
}

// The texts of one question, which share their letters.
inline std::vector<Poly> parse_together(const Ring &ring, const std::vector<std::pair<std::string, fpk_role>> &texts, const Context &ctx = Context::current()) {
    std::vector<const char *> pointers;
    std::vector<fpk_role> roles;
    for (const auto &[text, role] : texts) pointers.push_back(detail::c_text(text)), roles.push_back(role);
    return detail::polys(detail::result<fpk_polys *>(ctx, fpk_polys_parse, ring.get(), pointers.data(), roles.data(), texts.size()));
}

class Bezout : public Handle<fpk_bezout> {
  public:
    using Handle::Handle;
    Poly resultant() const { return Poly(detail::get<fpk_poly *>(fpk_bezout_resultant, get())); }
    Poly reduced_resultant() const { return Poly(detail::get<fpk_poly *>(fpk_bezout_reduced_resultant, get())); }
    std::pair<Poly, Poly> cofactors() const {
        fpk_poly *u;
        Poly v(detail::get<fpk_poly *>(fpk_bezout_cofactors, get(), &u));
        return {Poly(u), v};
    }
};

class Gcd : public Handle<fpk_gcd> {
  public:
    using Handle::Handle;
    std::vector<Poly> generators() const { return detail::polys(detail::get<fpk_polys *>(fpk_gcd_generators, get())); }
    std::optional<Poly> principal() const {
        auto found = detail::get<fpk_poly *>(fpk_gcd_principal, get());
        return found ? std::optional(Poly(found)) : std::nullopt;
    }
    bool contains(const Poly &h) const { return detail::get<bool>(fpk_gcd_contains, get(), h.get()); }
};

class Splitting : public Handle<fpk_splitting> {
  public:
    using Handle::Handle;
    static Splitting from_factors(const std::vector<Poly> &factors, const Context &ctx = Context::current()) {
        return Splitting(detail::result<fpk_splitting *>(ctx, fpk_splitting_from_factors, detail::handles(factors).data(), factors.size()));
    }

    std::vector<Poly> components() const { return detail::polys(detail::get<fpk_polys *>(fpk_splitting_components, get())); }
    size_t exponent(size_t index) const { return detail::get<size_t>(fpk_splitting_exponent, get(), index); }
    Poly idempotent(size_t index, const Context &ctx = Context::current()) const {
        return Poly(detail::result<fpk_poly *>(ctx, fpk_splitting_idempotent, get(), index));
    }
    std::vector<Poly> split(const Poly &element, const Context &ctx = Context::current()) const {
        return detail::polys(detail::result<fpk_polys *>(ctx, fpk_split, get(), element.get()));
    }
    Poly join(const std::vector<Poly> &residues, const Context &ctx = Context::current()) const {
        return Poly(detail::result<fpk_poly *>(ctx, fpk_join, get(), detail::handles(residues).data(), residues.size()));
    }
};

using Radicals = Set<fpk_radicals, Poly, fpk_radicals_count, fpk_radicals_nth, fpk_radicals_sample, fpk_radicals_contains>;

inline Poly inverse(const Poly &a, const Poly &f, const Context &ctx = Context::current()) {
    return Poly(detail::result<fpk_poly *>(ctx, fpk_inverse, a.get(), f.get()));
}
inline Poly inverse(const Poly &a, const Context &ctx = Context::current()) {
    return Poly(detail::result<fpk_poly *>(ctx, fpk_poly_inverse, a.get()));
}
inline Bezout bezout(const Poly &f, const Poly &g, const Context &ctx = Context::current()) {
    return Bezout(detail::result<fpk_bezout *>(ctx, fpk_bezout_new, f.get(), g.get()));
}
inline Gcd gcd(const Poly &f, const Poly &g, const Context &ctx = Context::current()) {
    return Gcd(detail::result<fpk_gcd *>(ctx, fpk_gcd_new, f.get(), g.get()));
}
inline Splitting splitting(const Poly &f, const Context &ctx = Context::current()) {
    return Splitting(detail::result<fpk_splitting *>(ctx, fpk_splitting_new, f.get()));
}
// The name is not "slots", which Qt defines as a macro.
inline Splitting cyclotomic_slots(const Ring &ring, size_t m, const Context &ctx = Context::current()) {
    return Splitting(detail::result<fpk_splitting *>(ctx, fpk_slots, ring.get(), m));
}
// The roots of a*x^e + b.
inline Radicals radicals(const Poly &a, const Int &e, const Poly &b, const Context &ctx = Context::current()) {
    return Radicals(detail::result<fpk_radicals *>(ctx, fpk_radicals_new, a.get(), e.get(), b.get()));
}
inline Radicals radicals(const Ring &ring, const std::string &text, const Context &ctx = Context::current()) {
    return Radicals(detail::result<fpk_radicals *>(ctx, fpk_radicals_parse, ring.get(), detail::c_text(text)));
}

// An exact polynomial over Q, for the questions over Q_p.
class RationalPoly : public Handle<fpk_rational_poly> {
  public:
    using Handle::Handle;
    explicit RationalPoly(const std::string &text, const Context &ctx = Context::current())
        : Handle(detail::result<fpk_rational_poly *>(ctx, fpk_rational_poly_parse, detail::c_text(text))) {}
    // Constant term first.
    static RationalPoly from_integers(const std::vector<int64_t> &integers) {
        return RationalPoly(detail::get<fpk_rational_poly *>(fpk_rational_poly_from_int64, integers.data(), integers.size()));
    }
    static RationalPoly from_words(const std::vector<uint64_t> &words, size_t width, const std::vector<bool> &negative) {
        if (width == 0 || negative.size() != words.size() / width) throw Error(FPK_ERROR_REQUEST, "there must be one sign for each integer");
        auto flags = std::make_unique<bool[]>(negative.size());
        std::copy(negative.begin(), negative.end(), flags.get());
        return RationalPoly(detail::get<fpk_rational_poly *>(fpk_rational_poly_from_words, words.data(), words.size(), width, flags.get()));
    }

    RationalPoly with_variable(const std::string &name) const {
        return RationalPoly(detail::get<fpk_rational_poly *>(fpk_rational_poly_with_variable, get(), detail::c_text(name)));
    }
    friend RationalPoly operator/(const RationalPoly &f, const Int &n) {
        return RationalPoly(detail::get<fpk_rational_poly *>(fpk_rational_poly_over, f.get(), n.get()));
    }
    // -1 for 0.
    std::ptrdiff_t degree() const { return std::ptrdiff_t(detail::get<size_t>(fpk_rational_poly_length, get())) - 1; }
    Int denominator() const { return Int(detail::get<fpk_int *>(fpk_rational_poly_denominator, get())); }
    // The numerators: their magnitudes in width() words each, and their signs.
    size_t width() const { return detail::get<size_t>(fpk_rational_poly_width, get()); }
    std::vector<uint64_t> words() const {
        std::vector<uint64_t> words(size_t(degree() + 1) * width());
        Context::current().check(fpk_rational_poly_get_words(Context::current().get(), get(), words.data(), words.size()));
        return words;
    }
    std::vector<bool> negative() const {
        size_t len = size_t(degree() + 1);
        auto flags = std::make_unique<bool[]>(len);
        Context::current().check(fpk_rational_poly_get_signs(Context::current().get(), get(), flags.get(), len));
        return std::vector<bool>(flags.get(), flags.get() + len);
    }
};

// A range of (polynomial, number).
template <class T, auto Length, auto Get> class Pairs : public Handle<T> {
  public:
    explicit Pairs(T *owned) : Handle<T>(owned) {
        for (size_t i = 0, n = detail::get<size_t>(Length, owned); i < n; i++) {
            fpk_rational_poly *poly;
            size_t number = detail::get<size_t>(Get, owned, i, &poly);
            pairs_.emplace_back(RationalPoly(poly), number);
        }
    }

    auto begin() const { return pairs_.begin(); }
    auto end() const { return pairs_.end(); }
    size_t size() const { return pairs_.size(); }

  private:
    std::vector<std::pair<RationalPoly, size_t>> pairs_;
};

// (b, j) stands for b/p^j.
using IntegralBasis = Pairs<fpk_integral_basis, fpk_integral_basis_length, fpk_integral_basis_get>;

// (factor, multiplicity).
class PadicFactorization : public Pairs<fpk_padic_factorization, fpk_padic_factorization_length, fpk_padic_factorization_get> {
  public:
    using Pairs::Pairs;
    RationalPoly unit() const { return RationalPoly(detail::get<fpk_rational_poly *>(fpk_padic_factorization_unit, get())); }
    // (e, f).
    std::pair<size_t, size_t> field(size_t index) const {
        size_t e, f = detail::get<size_t>(fpk_padic_factorization_field, get(), index, &e);
        return {e, f};
    }
    std::optional<size_t> discriminant_valuation() const { return invariant(fpk_padic_factorization_discriminant_valuation); }
    std::optional<size_t> index_valuation() const { return invariant(fpk_padic_factorization_index_valuation); }
    std::optional<size_t> stable_precision() const { return invariant(fpk_padic_factorization_stable_precision); }

  private:
    template <class Function> std::optional<size_t> invariant(Function function) const {
        int64_t n = detail::get<int64_t>(function, get());
        return n < 0 ? std::nullopt : std::optional(size_t(n));
    }
};

// (root, multiplicity).
class PadicRoots : public Pairs<fpk_padic_roots, fpk_padic_roots_length, fpk_padic_roots_get> {
  public:
    using Pairs::Pairs;
    std::vector<size_t> counts_by_class(const Roots &classes) const {
        std::vector<size_t> counts(size_t(classes.components().empty() ? classes.class_count().to_int64() : 0));
        Context::current().check(fpk_padic_roots_get_counts_by_class(Context::current().get(), get(), classes.get(), counts.data(), counts.size()));
        return counts;
    }
};

class PadicExplanation : public Handle<fpk_padic_explanation> {
  public:
    using Handle::Handle;
    std::string svg() const { return Handle<fpk_string>(detail::get<fpk_string *>(fpk_padic_explanation_svg, get())).str(); }
};

class Zeta : public Handle<fpk_zeta> {
  public:
    using Handle::Handle;
    // (numerator, denominator).
    std::pair<RationalPoly, RationalPoly> series() const { return quotient(fpk_zeta_series); }
    std::pair<RationalPoly, RationalPoly> igusa() const { return quotient(fpk_zeta_igusa); }
    // (the expression, the least k for which it holds).
    std::pair<std::string, size_t> formula() const {
        fpk_string *text;
        size_t start = detail::get<size_t>(fpk_zeta_formula, get(), &text);
        return {Handle<fpk_string>(text).str(), start};
    }

  private:
    template <class Function> std::pair<RationalPoly, RationalPoly> quotient(Function function) const {
        fpk_rational_poly *numerator;
        RationalPoly denominator(detail::get<fpk_rational_poly *>(function, get(), &numerator));
        return {RationalPoly(numerator), denominator};
    }
};

inline PadicFactorization padic_factors(const RationalPoly &f, const Ring &ring, const Context &ctx = Context::current()) {
    return PadicFactorization(detail::result<fpk_padic_factorization *>(ctx, fpk_padic_factor, f.get(), ring.get()));
}
inline PadicRoots padic_roots(const RationalPoly &f, const Ring &ring, const Context &ctx = Context::current()) {
    return PadicRoots(detail::result<fpk_padic_roots *>(ctx, fpk_padic_roots_new, f.get(), ring.get()));
}
inline IntegralBasis integral_basis(const RationalPoly &f, const Ring &ring, const Context &ctx = Context::current()) {
    return IntegralBasis(detail::result<fpk_integral_basis *>(ctx, fpk_integral_basis_new, f.get(), ring.get()));
}
inline PadicExplanation padic_explain(const RationalPoly &f, const Ring &ring, const Context &ctx = Context::current()) {
    return PadicExplanation(detail::result<fpk_padic_explanation *>(ctx, fpk_padic_explain, f.get(), ring.get()));
}
inline Zeta zeta(const RationalPoly &f, const Ring &ring, const Context &ctx = Context::current()) {
    return Zeta(detail::result<fpk_zeta *>(ctx, fpk_zeta_new, f.get(), ring.get()));
}

// One line of the batch protocol, and its answer.
inline std::string batch(const std::string &line, const Context &ctx = Context::current()) {
    return Handle<fpk_string>(detail::result<fpk_string *>(ctx, fpk_batch, detail::c_text(line))).str();
}

} // namespace factorpk

#endif
