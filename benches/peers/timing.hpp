// The least time of seven runs.
#pragma once

#include <algorithm>
#include <chrono>

template <class Work> double best_seconds(Work work) {
    double best = 1e9;
    for (int i = 0; i < 7; i++) {
        auto start = std::chrono::steady_clock::now();
        work();
        best = std::min(best, std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count());
    }
    return best;
}
