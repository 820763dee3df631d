// What the programs of the sweep share: one question, asked of several inputs in turn.
//
// The input is "question n is_field d count", then for d > 1 the d + 1 coefficients of a relation, and then `count`
// times the polynomials f, g, h and the constant c. Each is a length, and d integers for each coefficient from the
// lowest. A program prints the seconds for one call, or nothing if it has no routine. Converting is not timed.
#pragma once
#include <algorithm>
#include <array>
#include <chrono>
#include <iostream>
#include <string>
#include <vector>

using Integers = std::vector<std::string>;
const char *const EXPONENT = "515377520732011331036461129765621272702107522001";  // 3^100

struct Question {
    std::string name, n;
    bool is_field = false;
    size_t d = 1;
    Integers relation;
    std::vector<std::array<Integers, 4>> inputs;

    Question() {
        size_t count = 0, length = 0;
        std::cin >> name >> n >> is_field >> d >> count;
        relation.resize(d > 1 ? d + 1 : 0), inputs.resize(count);
        for (auto &c : relation) std::cin >> c;
        for (auto &input : inputs) {
            for (auto &f : input) {
                std::cin >> length, f.resize(length * d);
                for (auto &c : f) std::cin >> c;
            }
        }
    }

    // Prints the best of up to five means, each over 5 ms or more, if this is the question.
    template <class Call> void time(const char *wanted, Call call) const {
        using Clock = std::chrono::steady_clock;
        if (name != wanted) return;
        double best = 1e9, spent = 0;
        for (int turn = 0; turn < 5 && spent < 0.2; turn++) {
            double seconds = 0, calls = 0;
            for (auto start = Clock::now(); seconds < 0.005; calls += inputs.size()) {
                for (size_t i = 0; i < inputs.size(); i++) call(i);
                seconds = std::chrono::duration<double>(Clock::now() - start).count();
            }
            best = std::min(best, seconds / calls), spent += seconds;
        }
        std::cout << best << '\n';
    }
};
