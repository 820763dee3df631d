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
    // The same as the first, but Z/n is factored only when a question needs its primes. Until then it has no components.
    static Ring unfactored(const std::string &modulus, const Context &ctx = Context::current()) {
        return Ring(detail::result<fpk_ring *>(ctx, fpk_ring_parse_unfactored, detail::c_text(modulus)));
    }
    // The relation's ring with a root of it, which is named as its variable, and the same for several relations.
    static Ring extension(const Poly &relation, const Context &ctx = Context::current());
    static Ring quotient(const std::vector<Poly> &relations, const Context &ctx = Context::current());
    std::vector<Poly> relations() const;

    // The ring that the text of a polynomial states, if it does.
    static std::optional<Ring> stated_in(const std::string &text, const Context &ctx = Context::current()) {
        auto found = detail::result<fpk_ring *>(ctx, fpk_ring_stated_in, detail::c_text(text));
        return found ? std::optional(Ring(found)) : std::nullopt;
    }

    Int characteristic() const { return Int(detail::get<fpk_int *>(fpk_ring_characteristic, get())); }
    size_t rank() const { return detail::get<size_t>(fpk_ring_rank, get()); }
    size_t width() const { return detail::get<size_t>(fpk_ring_width, get()); }
    // While n is not factored, its coprime parts that are known.
    std::vector<Int> modulus_parts() const {
        std::unique_ptr<void, void (*)(void *)> list(detail::get<void *>(fpk_ring_modulus_parts, get()), fpk_free);
        std::vector<Int> parts;
        for (size_t i = 0, n = detail::get<size_t>(fpk_length, list.get()); i < n; i++)
            parts.emplace_back(static_cast<fpk_int *>(detail::get<void *>(fpk_item, list.get(), i)));
        return parts;
    }
    std::vector<Ring> components() const {
        std::vector<Ring> rings;
        for (size_t i = 0, n = detail::get<size_t>(fpk_ring_component_count, get()); i < n; i++)
            rings.emplace_back(detail::get<fpk_ring *>(fpk_ring_component, get(), i));
        return rings;
    }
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

class LocalPoly;

// Q_p, a finite extension of it, or F_q((t)), with the digits that are wanted.
class LocalField : public Handle<fpk_local_field> {
  public:
    using Handle::Handle;
    explicit LocalField(const std::string &modulus, const Context &ctx = Context::current())
        : Handle(detail::result<fpk_local_field *>(ctx, fpk_local_field_parse, detail::c_text(modulus))) {}
    explicit LocalField(const Ring &ring) : Handle(detail::get<fpk_local_field *>(fpk_local_field_of_ring, ring.get())) {}

    // A precision counts digits of the uniformizer.
    LocalField with_precision(size_t precision) const { return LocalField(detail::get<fpk_local_field *>(fpk_local_field_with_precision, get(), precision)); }
    size_t precision() const { return detail::get<size_t>(fpk_local_field_precision, get()); }
    Int prime() const { return Int(detail::get<fpk_int *>(fpk_local_field_prime, get())); }
    // 0 in characteristic p.
    size_t ramification_index() const { return detail::get<size_t>(fpk_local_field_ramification_index, get()); }
    size_t residue_degree() const { return detail::get<size_t>(fpk_local_field_residue_degree, get()); }
    LocalPoly uniformizer() const;
};

// A polynomial or a series over a local field, exact or with O-terms.
class LocalPoly : public Handle<fpk_local_poly> {
  public:
    using Handle::Handle;
    LocalPoly(const LocalField &field, const std::string &text, const Context &ctx = Context::current())
        : Handle(detail::result<fpk_local_poly *>(ctx, fpk_local_poly_parse, field.get(), detail::c_text(text))) {}
    LocalPoly(const LocalField &field, const RationalPoly &f) : Handle(detail::get<fpk_local_poly *>(fpk_local_poly_from_rational, field.get(), f.get())) {}

    LocalPoly known_to(size_t digits) const { return LocalPoly(detail::get<fpk_local_poly *>(fpk_local_poly_known_to, get(), digits)); }
    LocalField field() const { return LocalField(detail::get<fpk_local_field *>(fpk_local_poly_field, get())); }
    // -1 for 0.
    std::ptrdiff_t degree() const { return std::ptrdiff_t(detail::get<size_t>(fpk_local_poly_length, get())) - 1; }
    bool is_exact() const { return detail::get<bool>(fpk_local_poly_is_exact, get()); }
    // Those of the coefficients end to end, stride() for each. In characteristic p they are over the divisor, if there is one.
    RationalPoly coordinates() const { return RationalPoly(detail::get<fpk_rational_poly *>(fpk_local_poly_coordinates, get())); }
    size_t stride() const { return detail::get<size_t>(fpk_local_poly_stride, get()); }
    std::optional<LocalPoly> divisor() const {
        auto found = detail::get<fpk_local_poly *>(fpk_local_poly_divisor, get());
        return found ? std::optional(LocalPoly(found)) : std::nullopt;
    }
};

inline LocalPoly LocalField::uniformizer() const { return LocalPoly(detail::get<fpk_local_poly *>(fpk_local_field_uniformizer, get())); }

namespace detail {

template <class T> struct As {};
template <class T> T from(void *owned);

// Each of these takes over a handle from fpk_ask, or a part of one.
template <class T> T convert(void *owned, As<T>) { return T(static_cast<decltype(std::declval<T>().get())>(owned)); }
inline size_t convert(void *owned, As<size_t>) { return get<size_t>(fpk_size, Handle<void>(owned).get()); }
inline int64_t convert(void *owned, As<int64_t>) { return get<int64_t>(fpk_signed, Handle<void>(owned).get()); }
inline bool convert(void *owned, As<bool>) { return convert(owned, As<size_t>()); }
inline std::string convert(void *owned, As<std::string>) { return Handle<void>(owned).str(); }
template <class T> std::optional<T> convert(void *owned, As<std::optional<T>>) { return owned ? std::optional<T>(from<T>(owned)) : std::nullopt; }

template <class A, class B> std::pair<A, B> convert(void *owned, As<std::pair<A, B>>) {
    Handle<void> pair(owned);
    A first = from<A>(get<void *>(fpk_item, owned, size_t(0)));
    return {first, from<B>(get<void *>(fpk_item, owned, size_t(1)))};
}

template <class T> std::vector<T> convert(void *owned, As<std::vector<T>>) {
    Handle<void> list(owned);
    std::vector<T> items;
    for (size_t i = 0, n = get<size_t>(fpk_length, owned); i < n; i++) items.push_back(from<T>(get<void *>(fpk_item, owned, i)));
    return items;
}

template <class T> T from(void *owned) { return convert(owned, As<T>()); }

template <class T> T field(const Context &ctx, const void *record, const char *name) { return from<T>(result<void *>(ctx, fpk_field, record, name)); }

// An exponent: an Int, or a built-in integer of either sign.
struct Signed {
    Signed(const Int &n) : magnitude(n) {}
    template <class N, class = std::enable_if_t<is_integer<N>>>
    Signed(N n) : is_negative(sizeof(N) <= 8 && n < N(1) && n != N(0)), magnitude(is_negative ? Int(0 - uint64_t(n)) : Int(n)) {}

    bool is_negative = false;
    Int magnitude;
};

// The arguments of fpk_ask. They are borrowed until the end of the statement.
class Arguments {
  public:
    template <class T> Arguments &add(const char *name, const Handle<T> &value) { return push(name, value.get()); }
    Arguments &add(const char *name, size_t n) { return push(name, numbers_.emplace_back(n).get()); }
    Arguments &add(const char *name, const Signed &n) {
        if (!n.is_negative) return push(name, n.magnitude.get());
        return add(name, texts_.emplace_back(get<fpk_string *>(fpk_string_new, ("-" + n.magnitude.str()).c_str())));
    }
    template <class T> Arguments &add(const char *name, const std::vector<T> &list) {
        for (const T &entry : list) add(name, entry);
        return list.empty() ? push(name, nullptr) : *this;
    }
    template <class T> T ask(const Context &ctx, const char *question) const {
        return from<T>(result<void *>(ctx, fpk_ask, question, names_.data(), values_.data(), names_.size()));
    }

  private:
    Arguments &push(const char *name, const void *value) { return names_.push_back(name), values_.push_back(value), *this; }

    std::vector<const char *> names_;
    std::vector<const void *> values_;
    std::vector<Int> numbers_;
    std::vector<Handle<fpk_string>> texts_;
};

inline std::vector<const fpk_poly *> handles(const std::vector<Poly> &polys) {
    std::vector<const fpk_poly *> found;
    for (const Poly &g : polys) found.push_back(g.get());
    return found;
}

} // namespace detail

inline Ring Ring::quotient(const std::vector<Poly> &relations, const Context &ctx) {
    return Ring(detail::result<fpk_ring *>(ctx, fpk_ring_quotient, detail::handles(relations).data(), relations.size()));
}

inline std::vector<Poly> Ring::relations() const { return detail::from<std::vector<Poly>>(detail::get<fpk_polys *>(fpk_ring_relations, get())); }

// A lazy range, which may be far too long to finish.
template <class T, class Member> class Set : public Handle<T> {
    const fpk_set *set() const { return reinterpret_cast<const fpk_set *>(this->get()); }

  public:
    using Handle<T>::Handle;

    Int count() const { return Int(detail::get<fpk_int *>(fpk_set_count, set())); }
    Member operator[](const Int &index) const { return detail::from<Member>(detail::get<void *>(fpk_set_nth, set(), index.get())); }
    Member sample(const Context &ctx = Context::current()) const { return detail::from<Member>(detail::result<void *>(ctx, fpk_set_sample, set())); }
    bool contains(const Member &member) const { return detail::get<bool>(fpk_set_contains, set(), member.get()); }
    // The first limit members. Polynomials and roots ascend.
    std::vector<Member> list(size_t limit, const Context &ctx = Context::current()) const {
        return detail::from<std::vector<Member>>(detail::result<void *>(ctx, fpk_set_list, set(), limit));
    }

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

// A range of (polynomial, number).
template <class T, class First, auto Length, auto Get> class Pairs : public Handle<T> {
  public:
    explicit Pairs(T *owned) : Handle<T>(owned) {
        for (size_t i = 0, n = detail::get<size_t>(Length, owned); i < n; i++) {
            decltype(std::declval<First>().get()) poly;
            size_t number = detail::get<size_t>(Get, owned, i, &poly);
            pairs_.emplace_back(First(poly), number);
        }
    }

    auto begin() const { return pairs_.begin(); }
    auto end() const { return pairs_.end(); }
    size_t size() const { return pairs_.size(); }

  private:
    std::vector<std::pair<First, size_t>> pairs_;
};
