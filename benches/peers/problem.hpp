// What the three peers share: the input format and the clock.
//
// Each line is "factor|roots p k n c_0 ... c_(n-1)". A peer prints the seconds that it spent modulo p
// and in lifting, or -1 for a lifting that it cannot do. Reading and converting are not timed.
#pragma once
#include <chrono>
#include <iostream>
#include <string>
#include <vector>

struct Problem {
    std::string op, p;
    long k = 0;
    std::vector<std::string> coefficients;
};

struct Times {
    double modulo_p = 0, lifting = 0;
    bool can_lift = true;
};

template <class Task> double timed(Task task) {
    auto start = std::chrono::steady_clock::now();
    task();
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

template <class Solver> int run(Solver solve) {
    Times times;
    Problem problem;
    for (size_t n; std::cin >> problem.op >> problem.p >> problem.k >> n;) {
        problem.coefficients.resize(n);
        for (auto &c : problem.coefficients) std::cin >> c;
        solve(problem, times);
    }
    std::cout << times.modulo_p << ' ' << (times.can_lift ? times.lifting : -1) << '\n';
    return 0;
}
