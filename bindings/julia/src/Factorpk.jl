"""
Factor polynomials modulo prime powers, and count their divisors and roots without listing them.

Each question is a function, such as [`factor`](@ref) or [`roots`](@ref). A polynomial is text, a vector of coefficients with
the constant term first, or a [`Poly`](@ref). A modulus is an integer, text such as `"GF(9)"`, pairs `p => k`, or a [`Ring`](@ref).
"""
module Factorpk

using Libdl: dlext
using Random: Random, AbstractRNG

export Answer, FactorpkError, LazySet, LocalPoly, Poly, RationalPoly, Ring, characteristic, coefficients, degree, members, ring

include("call.jl")
include("values.jl")
include("answers.jl")
include("questions.jl")

__init__()::Nothing = isfile(LIBRARY) ? nothing : error("the library is not built; run `import Pkg; Pkg.build(\"Factorpk\")`")

end
