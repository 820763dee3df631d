using Factorpk
using Random
using Serialization
using Test

refusal(task) = try task() catch error; error.code end

@testset "answers, against a search" begin
    for n in (8, 9, 12, 25), f in ([-1, 0, 1], [0, 0, 1], [3, 1, 0, 2], [0])
        expected = [r for r in 0:n-1 if evalpoly(r, f) % n == 0]
        found = roots(f, n)
        @test members(found) == sort(collect(found)) == expected == filter(in(found), 0:n-1)
        @test length(found) == found.count == length(expected) && isempty(found) == isempty(expected)
    end
    f = Poly("3x^3 + 9x^2 + 9x + 3", 27)
    @test factor(f).unit * prod(g^m for (g, m) in factor(f)) == f
    @test divrem(f, Poly("x", 27)) == (Poly([9, 9, 3], 27), Poly(3, 27)) && f(1) == 24
    @test "2x + 2" in ideal("x^2 - 1", ["x + 1"], 4) && !(1 in ideal("x^2 - 1", [[1, 1]], 4))
    @test ideal("x^2 - 1", ["x + 1", 2], 4) == ideal("x^2 - 1", ["x - 1", 2], 4) != ideal("x^2 - 1", [], 4)
    @test Poly("x^2 - 1", 7) in Factorpk.gcd("x^2 + x", "x^3 + 1", 7)
    @test inverse("1 + 2x"; modulus=8) == inv(Poly([1, 2], [2 => 3])) == Poly([1, 2], 8)^-1
end

@testset "numbers cross exactly" begin
    p = big(2)^127 - 1
    @test members(roots([-4, 0, 1], p => 3)) == [2, p^3 - 2]
    @test coefficients(Poly([typemin(Int128), typemax(UInt64), 1//2], p)) == [p - 1, typemax(UInt64), (p + 1) ÷ 2]
    @test coefficients(Poly([[1, -1], [0, 1]], "GR(8, 2)")) == [[1, 7], [0, 1]]
    @test only(padic_roots([-2, 3], 9).roots).value == 2//3
    @test coefficients(zeta("x^2 - 1", 2).denominator) == [1, -1]
    @test coefficients(only(padic_factors("x^2 - z", "2^5, z^2 + 2").factors).poly) == [[0, 31], [0, 0], [1, 0]]
end

@testset "sets are lazy" begin
    set = roots("x^2", big(10)^60)
    @test set.count == big(10)^30 && set[end] in set && set[big(10)^25] % big(10)^30 == 0
    @test collect(Iterators.take(set, 3)) == set[1:3]
    @test rand(Xoshiro(1), set) == rand(Xoshiro(1), set) != rand(Xoshiro(2), set)
    @test_throws OverflowError length(set)
    @test_throws BoundsError set[0]
    @test refusal(() -> members(set)) == :too_large
    @test all(in(factorizations("x^2", 9)), factorizations("x^2", 9))
end

@testset "bad input is refused, and the session goes on" begin
    @test refusal(() -> factor("x^^2", 9)) == :parse
    @test refusal(() -> factor("x", 1)) == :modulus
    @test refusal(() -> factor([0], 9)) == :domain
    @test refusal(() -> factor(Poly("x", 9), 27)) == refusal(() -> factor("x")) == refusal(() -> factor(Ring(9), 9)) == :request
    @test refusal(() -> roots("x", (big(2)^127 - 1) * (big(2)^89 - 1); budget=10)) == :budget
    @test refusal(() -> factor("x^5000 + x + 3", 65521 => 4; memory_limit=10_000)) == :too_large
    @test refusal(() -> factor("x", 9).nothing_of_the_kind) == :request
    for bad in (1.5, [1.0, 2.0], [true, true], :x, [1 2; 3 4], ["1, 2"], "x\0 + 1", [1//0])
        @test_throws Union{ArgumentError,FactorpkError} factor(bad, 9)
    end
    @test_throws ArgumentError factor("x", 9.0)
    @test_throws ArgumentError factor("x", 9; poly="x^2")
    @test_throws ArgumentError factor("x", 9; limit=3)
    @test_throws ArgumentError factor("x", 9, 9)
    @test_throws ArgumentError ideal("x^2", "x", 9)
    @test_logs (:warn, r"characteristic") factor("x + 5", "GF(4)")
    @test string(factor("x^2", 9)) == "x^2"
end

@testset "handles are freed once" begin
    copies = [deepcopy(Poly([i, 1], 97)) for i in 1:2000]
    GC.gc()
    @test all(coefficients(f) == [i % 97, 1] for (i, f) in enumerate(copies))
    buffer = IOBuffer()
    serialize(buffer, copies[1])
    @test refusal(() -> factor(deserialize(seekstart(buffer)), 97)) == :request
    finalize(Factorpk.handle(copies[1]))
    @test refusal(() -> degree(copies[1])) == :request
    @test fetch.([Threads.@spawn roots("x^2 - 1", 8n + 8).count for n in 1:8]) == [count(r -> r^2 % n == 1, 1:n) for n in 16:8:72]
end
