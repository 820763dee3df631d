# Integers, rings and polynomials, into the library and back.

"What holds a handle. It prints as the library's text."
abstract type Value end

handle(value::Value)::Handle = getfield(value, :handle)
Base.show(io::IO, value::Value)::Nothing = print(io, text(handle(value)))
Base.broadcastable(value::Value)::Ref = Ref(value)

"""
    Ring(modulus)

Z/n for an integer or for pairs `p => k`, or the ring that a text names, such as `"GF(9)"` or `"Z[i]/(10)"`.
"""
struct Ring <: Value
    handle::Handle

    Ring(handle::Handle) = new(handle)
end

"""
    Poly(f, modulus)

A polynomial over a finite ring, from text, an integer or a vector of coefficients. Over an extension, a coefficient may be the
vector of its coordinates. It has `+`, `-`, `*`, `^`, `divrem` and `f(c)`.
"""
struct Poly <: Value
    handle::Handle
end

"A polynomial over Q, in the answer to a p-adic question."
struct RationalPoly <: Value
    handle::Handle
end

"A polynomial or an element over a local field."
struct LocalPoly <: Value
    handle::Handle
end

"These are all the numbers that are read. A `Bool` or a float is none."
const Whole = Union{Signed,Unsigned}
const Exact = Union{Whole,Rational{<:Whole}}

refuse(name::Symbol, wanted::String, value)::Union{} = throw(ArgumentError("$name must be $wanted, and not a $(typeof(value))"))

written(n::Whole)::String = string(n)
written(q::Rational)::String = "$(numerator(q))/$(denominator(q))"

modulus_text(modulus::AbstractString)::String = modulus
modulus_text(n::Whole)::String = written(n)
modulus_text((p, k)::Pair{<:Whole,<:Whole})::String = "($(written(p)))^($(written(k)))"
function modulus_text(pairs)::String
    is_table = pairs isa Union{AbstractDict,AbstractVector} && !isempty(pairs) && all(pair -> pair isa Pair{<:Whole,<:Whole}, pairs)
    return is_table ? Base.join(Iterators.map(modulus_text, pairs), "*") : refuse(:modulus, "an integer, text, pairs p => k or a Ring", pairs)
end

poly_text(::Symbol, f::AbstractString)::String = f
poly_text(::Symbol, c::Exact)::String = written(c)
function poly_text(name::Symbol, f)::String
    f isa AbstractVector && all(c -> c isa Exact, f) || refuse(name, "text, a Poly, or a vector of integers or fractions", f)
    return isempty(f) ? "0" : "[$(Base.join(Iterators.map(written, f), ", "))]"
end

Ring(modulus)::Ring = Ring(@out Handle ring_parse_unfactored(modulus_text(modulus)::Cstring))
Ring(ring::Ring)::Ring = ring

Poly(f, modulus)::Poly = Poly(@out Handle poly_parse(handle(Ring(modulus))::Raw, poly_text(:f, f)::Cstring))
function Poly(rows::AbstractVector{<:AbstractVector{<:Whole}}, modulus)::Poly
    over = Ring(modulus)
    all(row -> length(row) == rank(over), rows) || throw(ArgumentError("each coefficient must have $(rank(over)) coordinates"))
    n, size = characteristic(over), width(over)
    all_words = UInt64[word for row in rows for c in row for word in words(mod(big(c), n), size)]
    return Poly(@out Handle poly_from_words(handle(over)::Raw, all_words::Ptr{UInt64}, length(all_words)::Csize_t, size::Csize_t, C_NULL::Raw))
end

# GMP moves the words, the lowest first, in the machine's own order of bytes.
function words(n::BigInt, size::Integer)::Vector{UInt64}
    out = zeros(UInt64, size)
    @ccall Base.GMP.libgmp.__gmpz_export(out::Ptr{UInt64}, C_NULL::Raw, -1::Cint, 8::Csize_t, 0::Cint, 0::Csize_t, n::Ref{BigInt})::Raw
    return out
end

function integer(words::AbstractVector{UInt64})::BigInt
    n = BigInt()
    @ccall Base.GMP.libgmp.__gmpz_import(n::Ref{BigInt}, length(words)::Csize_t, -1::Cint, 8::Csize_t, 0::Cint, 0::Csize_t, words::Ptr{UInt64})::Cvoid
    return n
end

function integer(n::Handle)::BigInt
    out = zeros(UInt64, @out Csize_t int_word_count(n::Raw))
    @fpk int_get_words(n::Raw, out::Ptr{UInt64}, length(out)::Csize_t)
    return integer(out)
end

integers(words::Vector{UInt64}, size::Integer)::Vector{BigInt} = map(integer, Iterators.partition(words, size))
runs(entries::Vector, size::Integer)::Vector = size == 1 ? entries : map(collect, Iterators.partition(entries, size))

"The least n > 0 that is 0 in the ring."
characteristic(over::Ring)::BigInt = integer(@out Handle ring_characteristic(handle(over)::Raw))
rank(over::Ring)::Int = @out Csize_t ring_rank(handle(over)::Raw)
width(over::Ring)::Int = @out Csize_t ring_width(handle(over)::Raw)

"The ring of a polynomial, a set, a splitting or an ideal."
ring(f::Poly)::Ring = Ring(@out Handle poly_ring(handle(f)::Raw))

"The degree, which is -1 for 0."
degree(f::Poly)::Int = Int(@out Csize_t poly_length(handle(f)::Raw)) - 1
degree(f::RationalPoly)::Int = Int(@out Csize_t rational_poly_length(handle(f)::Raw)) - 1
degree(f::LocalPoly)::Int = Int(@out Csize_t local_poly_length(handle(f)::Raw)) - 1

"The coefficients, with the constant term first. Over an extension, each is the vector of its coordinates at 1, z, z², …"
function coefficients(f::Poly)::Vector
    over = ring(f)
    out = zeros(UInt64, (degree(f) + 1) * rank(over) * width(over))
    @fpk poly_get_words(handle(f)::Raw, out::Ptr{UInt64}, length(out)::Csize_t)
    return runs(integers(out, width(over)), rank(over))
end

function coefficients(f::RationalPoly)::Vector{Rational{BigInt}}
    size, below = Int(@out Csize_t rational_poly_width(handle(f)::Raw)), integer(@out Handle rational_poly_denominator(handle(f)::Raw))
    out, negative = zeros(UInt64, (degree(f) + 1) * size), zeros(Bool, degree(f) + 1)
    @fpk rational_poly_get_words(handle(f)::Raw, out::Ptr{UInt64}, length(out)::Csize_t)
    @fpk rational_poly_get_signs(handle(f)::Raw, negative::Ptr{Bool}, length(negative)::Csize_t)
    return [(is_negative ? -n : n) // below for (n, is_negative) in zip(integers(out, size), negative)]
end

function coefficients(f::LocalPoly)::Vector
    isnothing(@out Handle local_poly_divisor(handle(f)::Raw)) || throw(ArgumentError("its coefficients are no polynomials in the generator"))
    flat, stride = coefficients(RationalPoly(@out Handle local_poly_coordinates(handle(f)::Raw))), Int(@out Csize_t local_poly_stride(handle(f)::Raw))
    return runs([flat; zeros(Rational{BigInt}, mod(-length(flat), stride))], stride)
end

Base.:(==)(a::Ring, b::Ring)::Bool = string(a) == string(b)
Base.:(==)(f::Poly, g::Poly)::Bool = ring(f) == ring(g) && coefficients(f) == coefficients(g)
Base.:(==)(f::RationalPoly, g::RationalPoly)::Bool = coefficients(f) == coefficients(g)
Base.hash(over::Ring, seed::UInt)::UInt = hash(string(over), seed)
Base.hash(f::Union{Poly,RationalPoly}, seed::UInt)::UInt = hash(coefficients(f), seed)

for (operator, name) in ((:+, :poly_add), (:-, :poly_sub), (:*, :poly_mul))
    @eval Base.$operator(f::Poly, g::Poly)::Poly = Poly(@out Handle $name(handle(f)::Raw, handle(g)::Raw))
    @eval Base.$operator(f::Poly, c::Exact)::Poly = $operator(f, Poly(c, ring(f)))
    @eval Base.$operator(c::Exact, f::Poly)::Poly = $operator(Poly(c, ring(f)), f)
end
Base.:-(f::Poly)::Poly = 0 - f
Base.one(f::Poly)::Poly = Poly(1, ring(f))
Base.iszero(f::Poly)::Bool = degree(f) < 0
Base.copy(f::Poly)::Poly = f
Base.inv(f::Poly)::Poly = inverse(f)
Base.:^(f::Poly, n::Whole)::Poly = Base.power_by_squaring(n < 0 ? inv(f) : f, abs(big(n)))
Base.divrem(f::Poly, g::Poly)::Tuple{Poly,Poly} = Tuple(divide(f, g))
(f::Poly)(point)::Union{BigInt,Poly} = evaluate(f, point)
