# Asking a question by name, and taking its answer apart.

"A record of the reference, such as `Answer{:bezout}`. Its fields are properties, and each is worked out when it is read."
struct Answer{kind} <: Value
    handle::Handle
    settings::Settings
end

"""
A set that is counted and not listed. It has `s.count`, `s[n]` for any n from 1, iteration, `in`, `rand` and [`members`](@ref).
`length` is the count, if that fits an `Int`.
"""
struct LazySet{kind} <: Value
    handle::Handle
    settings::Settings
end

const Record{kind} = Union{Answer{kind},LazySet{kind}}
settings(answer::Record)::Settings = getfield(answer, :settings)

"The Julia value of a part of an answer."
value(::Nothing, ::Settings)::Nothing = nothing
function value(part::Handle, settings::Settings)::Any
    name = kind(part)
    items() = [value(@out(Handle, item(part::Raw, (i - 1)::Csize_t), settings), settings) for i in 1:@out(Csize_t, length(part::Raw))]
    constant(f) = degree(f) < 0 ? zero(eltype(coefficients(f))) : only(coefficients(f))
    name == :flag && return @out(Csize_t, size(part::Raw)) != 0
    name == :size && return Int(@out Csize_t size(part::Raw))
    name == :signed && return @out Int64 signed(part::Raw)
    name == :int && return integer(part)
    name == :string && return text(part)
    name == :ring && return Ring(part)
    name == :element && rank(ring(Poly(part))) == 1 && return constant(Poly(part))
    name in (:poly, :element) && return Poly(part)
    name == :rational && return constant(RationalPoly(part))
    name == :rational_poly && return RationalPoly(part)
    name == :local_poly && return LocalPoly(part)
    name == :list && return items()
    name in TUPLES && return NamedTuple{FIELDS[name]}(Tuple(items()))
    return (name in SETS ? LazySet{name} : Answer{name})(part, settings)
end

string_handle(text::String)::Handle = @out Handle string_new(text::Cstring)

"The handles of one argument. A list has one for each entry, or NULL if it is empty."
function handles(name::Symbol, kind::Symbol, given)::Vector{Handle}
    if kind in (:Polys, :Integers)
        given isa Union{AbstractVector,Tuple} || refuse(name, "a vector", given)
        return isempty(given) ? [Handle(C_NULL)] : [only(handles(name, kind == :Polys ? :Poly : :Integer, entry)) for entry in given]
    end
    kind == :Flag && return given isa Bool ? [string_handle(string(given))] : refuse(name, "true or false", given)
    kind in (:Number, :Integer) && return given isa Whole ? [string_handle(written(given))] : refuse(name, "an integer", given)
    given isa Value && return [handle(given)]
    kind == :Answer && refuse(name, "an answer of the function $name", given)
    return [string_handle(kind == :Modulus ? modulus_text(given) : poly_text(name, given))]
end

"The first `positional` of the parameters may be given without their names."
function ask(question::String, parameters::NamedTuple, positional::Int, arguments::Tuple, keywords::NamedTuple)::Any
    length(arguments) <= positional || throw(ArgumentError("$question takes at most $positional arguments without names"))
    limits = filter(in(fieldnames(Settings)), keys(keywords))
    foreach(name -> keywords[name] isa Whole && keywords[name] >= 0 || refuse(name, "an integer of 0 or more", keywords[name]), limits)
    settings = Settings(; (name => min(keywords[name], typemax(Int)) for name in limits)...)
    names, values = String[], Handle[]
    for (name, given) in Iterators.flatten((zip(keys(parameters), arguments), pairs(keywords)))
        (name in limits || isnothing(given)) && continue
        haskey(parameters, name) || throw(ArgumentError("$question has no argument $name"))
        string(name) in names && throw(ArgumentError("$name is given twice"))
        own = handles(name, parameters[name], given)
        append!(values, own)
        append!(names, fill(string(name), length(own)))
    end
    pointers = [own.pointer for own in values]
    found = GC.@preserve values @out Handle ask(question::Cstring, names::Ptr{Cstring}, pointers::Ptr{Raw}, length(names)::Csize_t) settings
    return value(found, settings)
end

Base.propertynames(::Record{kind}) where {kind} = FIELDS[kind]
Base.getproperty(answer::Record, name::Symbol)::Any =
    value(@out(Handle, field(handle(answer)::Raw, string(name)::Cstring), settings(answer)), settings(answer))
ring(answer::Record)::Ring = Ring(@out Handle ring_of(handle(answer)::Raw))

# A factorization is the sequence of its factors, each with its multiplicity.
const Factorization = Union{Answer{:factorization},Answer{:padic_factorization},Answer{:local_factorization}}
Base.length(found::Factorization)::Int = length(found.factors)
function Base.iterate(found::Factorization, (factors, i)::Tuple{Vector,Int}=(found.factors, 1))::Union{Nothing,Tuple}
    return i > length(factors) ? nothing : ((poly=factors[i].poly, multiplicity=factors[i].multiplicity), (factors, i + 1))
end

Base.:(==)(a::Answer{:ideal}, b::Answer{:ideal})::Bool = a.poly == b.poly && a.generators == b.generators
Base.hash(ideal::Answer{:ideal}, seed::UInt)::UInt = hash(ideal.generators, seed)
function Base.in(f, ideal::Answer{:ideal})::Bool
    return @out Bool ideal_contains(handle(ideal)::Raw, handle(f isa Poly ? f : Poly(f, ring(ideal)))::Raw) settings(ideal)
end
Base.in(f::Poly, ideal::Answer{:gcd})::Bool = @out Bool gcd_contains(handle(ideal)::Raw, handle(f)::Raw) settings(ideal)

Base.length(set::LazySet)::Int = (count = set.count) <= typemax(Int) ? count : throw(OverflowError("the set is too large for length; read its count"))
Base.isempty(set::LazySet)::Bool = iszero(set.count)
Base.firstindex(::LazySet)::Int = 1
Base.lastindex(set::LazySet)::BigInt = set.count
Base.IteratorSize(::Type{<:LazySet})::Base.SizeUnknown = Base.SizeUnknown()
Base.IteratorEltype(::Type{<:LazySet})::Base.EltypeUnknown = Base.EltypeUnknown()
Base.iterate(set::LazySet, n::Int=1)::Union{Nothing,Tuple} = n > set.count ? nothing : (set[n], n + 1)
Base.getindex(set::LazySet, numbers::AbstractVector{<:Whole})::Vector = [set[n] for n in numbers]
Random.rand(rng::AbstractRNG, set::Random.SamplerTrivial{<:LazySet})::Any = set[][rand(rng, 1:set[].count)]

function Base.getindex(set::LazySet, n::Whole)::Any
    1 <= n <= set.count || throw(BoundsError(set, n))
    digits = words(big(n) - 1, cld(ndigits(n; base=2), 64))
    index = @out Handle int_from_words(digits::Ptr{UInt64}, length(digits)::Csize_t)
    return value(@out(Handle, set_nth(handle(set)::Raw, index::Raw), settings(set)), settings(set))
end

Base.in(member, set::LazySet)::Bool = @out Bool set_contains(handle(set)::Raw, only(handles(:member, :Poly, member))::Raw) settings(set)

"""
    members(set, limit)

A vector of all the members, or of up to `limit`. Polynomials and roots ascend in it. A part of the roots are the least, or there is a warning.
"""
function members(set::LazySet, limit::Whole=typemax(Int))::Vector
    limit >= 0 || throw(ArgumentError("limit must be 0 or more"))
    return value(@out(Handle, set_list(handle(set)::Raw, min(limit, typemax(Int))::Csize_t), settings(set)), settings(set))
end
